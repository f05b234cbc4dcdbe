import * as T from "../../lexer/tokens.js";
import type {
  ConDecl,
  CType,
  DataDefinition,
  Decl,
  DerivingStrategy,
  HsContext,
  HsDerivingClause,
  Type,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { toConstructor, toHead } from "../convert/heads.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  option,
  or,
  type Production,
  rule,
  type ProductionWith,
  take,
  takeText,
} from "../dsl.js";
import { finish, here, NONE } from "../spans.js";
import { dataFamily } from "./families.js";
import { block, items, repeated, separated, whereBlock } from "./lists.js";
import { constructorNames, identifier, stringLiteral } from "./names.js";
import { closePragma } from "./pragma-parts.js";
import { context, kindedType, kindedTypes, operatorType, optionalForall, signature } from "./types.js";

export interface Contextual {
  readonly context?: HsContext;
  readonly head: Type;
}

// C a => T a    T a
export const contextualHead: Production<Contextual> = rule(() => {
  const leading = operatorType();
  const constraints = option(0, () => context(leading));
  return constraints ? { context: constraints, head: operatorType() } : { head: leading };
});

// forall a. C a => K a Int
export function plainConstructor(): ConDecl {
  const first = here();
  const binders = optionalForall();
  const { context: constraints, head } = contextualHead();
  const shape = toConstructor(head);
  return { kind: "ConDeclH98", span: finish(first), binders, context: constraints, ...shape };
}

// K, L :: a -> T a
export function signedConstructor(): ConDecl {
  const first = here();
  const names = constructorNames();
  const type = signature();
  return { kind: "ConDeclGADT", span: finish(first), names, type };
}

const plainConstructors = separated(plainConstructor, T.Bar);
const signedConstructors = block(items(signedConstructor));

// stock    anyclass    newtype
export const strategy: Production<DerivingStrategy | undefined> = rule(() => {
  contextual(T.Stock);
  contextual(T.Anyclass);
  const keyword = (): string =>
    or(
      0,
      "a strategy",
      [T.Stock, T.Anyclass, T.Newtype].map((token) => () => takeText(token)),
    );
  return option(0, keyword) as DerivingStrategy | undefined;
});

// via T
export const viaType: Production<Type | undefined> = rule(() => {
  contextual(T.Via);
  return option(0, () => {
    take(T.Via);
    return kindedType();
  });
});

// deriving stock (Eq, Ord)    deriving C via T
export const derivingClause: Production<HsDerivingClause> = rule(() => {
  const first = take(T.Deriving);
  const chosen = strategy();
  const parenthesized = cursor.next === T.OpenParen.id || undefined;
  const classes = or<readonly Type[]>(0, "a class", [
    () => {
      const name = identifier();
      return [{ kind: "HsTyVar", span: name.span, name }];
    },
    () => {
      take(T.OpenParen);
      const listed = option(0, kindedTypes) ?? NONE;
      take(T.CloseParen);
      return listed;
    },
  ]);
  const via = viaType();
  return { kind: "HsDerivingClause", span: finish(first), strategy: chosen, classes, parenthesized, via };
});

const derivingClauses = repeated(derivingClause);

// {-# CTYPE "header.h" "name" #-}
const cTypePragma: Production<CType> = rule(() => {
  const first = take(T.CTypePragma);
  const leading = stringLiteral();
  const second = option(0, stringLiteral);
  closePragma();
  return { kind: "CType", span: finish(first), header: second && leading, name: second ?? leading };
});

type Body = Pick<DataDefinition, "kindSignature" | "constructors" | "derivings">;

// :: k = A | B deriving Eq    :: k where ...
const dataBody: Production<Body> = rule(() => {
  const kindSignature = option(0, signature);
  const plain = option(1, () => {
    take(T.Equals);
    return plainConstructors();
  });
  return {
    kindSignature,
    constructors: plain ?? whereBlock(2, signedConstructors),
    derivings: derivingClauses(),
  };
});

export const dataKeyword: Production<DataDefinition["keyword"]> = choice("‘data’", () =>
  [T.Data, T.Newtype].map((token) => () => takeText(token) as DataDefinition["keyword"]),
);

/** A declaration whose opening keywords have been read. */
export interface Opening {
  readonly first: number;
  readonly keyword: DataDefinition["keyword"];
  readonly isTypeData?: true;
  readonly omitsInstance?: true;
  readonly omitsFamily?: true;
}

const checkNewtype = action((decl: Decl & DataDefinition): Decl => {
  if (decl.keyword === "newtype" && decl.constructors.length > 1) {
    refuse("a newtype can have only one constructor", decl.constructors[1].span);
  }
  return decl;
});

export const dataType: ProductionWith<Opening, Decl> = rule(({ first, keyword, isTypeData }: Opening) => {
  const cType = option(0, cTypePragma);
  const { context: constraints, head } = contextualHead();
  const declared = toHead(head);
  const body = dataBody();
  return checkNewtype({
    kind: "DataDecl",
    span: finish(first),
    isTypeData,
    keyword,
    cType,
    context: constraints,
    ...declared,
    ...body,
  });
});

export const dataInstance: ProductionWith<Opening, Decl> = rule(
  ({ first, keyword, omitsInstance }: Opening) => {
    const cType = option(0, cTypePragma);
    const binders = optionalForall();
    const head = contextualHead();
    const body = dataBody();
    return checkNewtype({
      kind: "DataFamInstDecl",
      span: finish(first),
      keyword,
      omitsInstance,
      cType,
      binders,
      ...head,
      ...body,
    });
  },
);

// data T a = ...    data instance D Int = ...    data family D a
export const dataDeclaration: Production<Decl> = rule(() => {
  const opening = { first: here(), keyword: dataKeyword() };
  if (opening.keyword === "data") contextual(T.Family);
  const family = (): Decl => {
    take(T.Family);
    return dataFamily(opening);
  };
  const instance = (): Decl => {
    take(T.Instance);
    return dataInstance(opening);
  };
  return or(0, "the name of a type", [family, instance, () => dataType(opening)]);
});
