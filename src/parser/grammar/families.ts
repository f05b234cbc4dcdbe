import * as T from "../../lexer/tokens.js";
import type {
  AbstractEquations,
  Decl,
  FamDecl,
  FamEqn,
  FunDep,
  RdrName,
  Type,
  TypeBinder,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { toBinder, toHead } from "../convert/heads.js";
import {
  action,
  choice,
  contextual,
  option,
  or,
  type Production,
  type ProductionWith,
  rule,
  take,
} from "../dsl.js";
import { finish, here, spanOf } from "../spans.js";
import { dataKeyword, dataType, type Opening } from "./data.js";
import { block, items, repeated } from "./lists.js";
import { anyName, plainWord, variable } from "./names.js";
import { kindedType, operatorType, optionalForall, signature } from "./types.js";

const variables = repeated(variable);

// a b -> c
export function dependency(): FunDep {
  const first = here();
  const from = variables();
  take(T.RightArrow);
  const to = variables();
  return { kind: "FunDep", span: finish(first), from, to };
}

function injectivity(): FunDep {
  take(T.Bar);
  return dependency();
}

function definition(): Type {
  take(T.Equals);
  return kindedType();
}

// forall a. F [a] = t
function equation(): FamEqn {
  const first = here();
  const binders = optionalForall();
  const head = operatorType();
  const type = definition();
  return { kind: "FamEqn", span: finish(first), binders, head, type };
}

const closedEquations = block(
  items(
    choice<FamEqn | AbstractEquations>("an equation", () => [
      equation,
      () => ({ kind: "AbstractEquations", span: finish(take(T.DotDot)) }),
    ]),
  ),
);

type Result = Pick<FamDecl, "kindSignature" | "resultBinder" | "injectivity" | "equations">;

function family(
  first: number,
  keyword: FamDecl["keyword"],
  head: Type,
  result: Result,
  omitsFamily?: true,
): Decl {
  const declared = toHead(head);
  return { kind: "FamDecl", span: finish(first), keyword, omitsFamily, ...declared, ...result };
}

// D a :: k
export const dataFamily: ProductionWith<Opening, Decl> = rule(({ first, omitsFamily }: Opening) =>
  family(first, "data", operatorType(), { kindSignature: option(0, signature) }, omitsFamily),
);

// family F a = r | r -> a where ...
const typeFamily: ProductionWith<number, Decl> = rule((first: number) => {
  take(T.Family);
  return family(first, "type", operatorType(), {
    kindSignature: option(0, signature),
    resultBinder: option(1, (): TypeBinder => toBinder(definition())),
    injectivity: option(2, injectivity),
    equations: option(3, () => {
      take(T.Where);
      return closedEquations();
    }),
  });
});

// instance F Int = t
function typeInstance(first: number): Decl {
  take(T.Instance);
  const defined = equation();
  return { kind: "TyFamInstDecl", span: finish(first), equation: defined };
}

const ROLES = ["nominal", "representational", "phantom", "_"];

const checkRole = action((index: number): string => {
  const role = plainWord(index);
  return ROLES.includes(role) ? role : refuse(`a role is one of ${ROLES.join(", ")}`, spanOf(index));
});

const roles = repeated(
  choice("a role", () => [T.Variable, T.Wildcard].map((token) => () => checkRole(take(token)))),
);

// role T nominal _
function roleAnnotation(first: number): Decl {
  take(T.Role);
  const name = anyName();
  const written = roles();
  return { kind: "RoleAnnotDecl", span: finish(first), name, roles: written };
}

const signedType = action((head: Type): RdrName => {
  const { name, parameters } = toHead(head);
  return parameters.length === 0
    ? name
    : refuse("a kind signature must have the form ‘type Name :: kind’", head.span);
});

// T a = t    T :: k
const synonym: ProductionWith<number, Decl> = rule((first: number) => {
  const head = operatorType();
  return or<Decl>(0, "‘=’", [
    () => {
      const parts = { type: definition(), ...toHead(head) };
      return { kind: "SynDecl", span: finish(first), ...parts };
    },
    () => {
      take(T.DoubleColon);
      const parts = { kindSignature: kindedType(), name: signedType(head) };
      return { kind: "StandaloneKindSig", span: finish(first), ...parts };
    },
  ]);
});

export const typeDeclaration: Production<Decl> = rule(() => {
  const first = take(T.Type);
  contextual(T.Family);
  contextual(T.Role);
  return or(0, "the name of a type", [
    () => synonym(first),
    () => typeFamily(first),
    () => typeInstance(first),
    () => roleAnnotation(first),
    () => dataType({ first, keyword: dataKeyword(), isTypeData: true }),
  ]);
});

/** In a class, `type F a = ...` declares a family only if an injectivity annotation follows. */
const bareAssociatedType: ProductionWith<number, Decl> = rule((first: number): Decl => {
  const start = here();
  const binders = optionalForall();
  const head = operatorType();
  const type = option(0, definition);
  const injective = option(1, injectivity, type !== undefined);
  if (!type) return family(first, "type", head, { kindSignature: option(2, signature) }, true);
  if (injective)
    return family(first, "type", head, { resultBinder: toBinder(type), injectivity: injective }, true);
  const defined: FamEqn = { kind: "FamEqn", span: finish(start), binders, head, type };
  return { kind: "TyFamInstDecl", span: finish(first), omitsInstance: true, equation: defined };
});

// type F a :: k    type F a = t    in a class or an instance
export const associatedType: Production<Decl> = rule(() => {
  const first = take(T.Type);
  contextual(T.Family);
  return or(0, "the name of a type", [
    () => bareAssociatedType(first),
    () => typeFamily(first),
    () => typeInstance(first),
  ]);
});
