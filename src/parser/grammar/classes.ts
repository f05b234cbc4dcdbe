import * as T from "../../lexer/tokens.js";
import type { Decl, InstanceHead, OverlapMode } from "../../syntax/nodes/index.js";
import { toHead } from "../convert/heads.js";
import { accept, choice, option, rule, type Production, take, takeText } from "../dsl.js";
import { finish, here, NONE } from "../spans.js";
import { localValue } from "./bindings.js";
import { contextualHead, dataInstance, dataKeyword, strategy, viaType } from "./data.js";
import { declarationBlock } from "./declaration-blocks.js";
import { commonDeclarations } from "./declarations.js";
import { associatedType, dataFamily, dependency } from "./families.js";
import { separated, whereBlock } from "./lists.js";
import { names } from "./names.js";
import { closePragma, warningText } from "./pragma-parts.js";
import { signature, type } from "./types.js";

function method(): Decl {
  const decl = localValue();
  return decl.kind === "TypeSig" ? { ...decl, kind: "ClassOpSig" } : decl;
}

// default f :: t
function defaultSignature(): Decl {
  const first = take(T.Default);
  const parts = { names: names(), type: signature() };
  return { kind: "ClassOpSig", span: finish(first), isDefault: true, ...parts };
}

// data D a :: k    in a class
const associatedDataFamily: Production<Decl> = rule(() => {
  const first = take(T.Data);
  return dataFamily({ first, keyword: "data", omitsFamily: accept(0, T.Family) ? undefined : true });
});

// data D Int = A    in an instance
const associatedDataInstance: Production<Decl> = rule(() =>
  dataInstance({
    first: here(),
    keyword: dataKeyword(),
    omitsInstance: accept(0, T.Instance) ? undefined : true,
  }),
);

function members(...particular: Production<Decl>[]): Production<readonly Decl[]> {
  return declarationBlock(
    choice("a declaration", () => [method, associatedType, ...commonDeclarations(), ...particular]),
    true,
  );
}

const classMembers = members(associatedDataFamily, defaultSignature);
const instanceMembers = members(associatedDataInstance);
const functionalDependencies = separated(() => dependency());

// class D a => C a b | a -> b where ...
export const classDeclaration: Production<Decl> = rule(() => {
  const first = take(T.Class);
  const { context, head } = contextualHead();
  const declared = toHead(head);
  const dependencies = option(0, () => {
    take(T.Bar);
    return functionalDependencies();
  });
  const decls = whereBlock(1, classMembers);
  return {
    kind: "ClassDecl",
    span: finish(first),
    context,
    ...declared,
    dependencies: dependencies ?? NONE,
    decls,
  };
});

// instance {-# OVERLAPPING #-} C a => C [a]
const instanceHead: Production<InstanceHead> = rule(() => {
  take(T.Instance);
  const warning = option(0, warningText);
  const overlap = option(1, () => {
    const mode = takeText(T.OverlapPragma) as OverlapMode;
    closePragma();
    return mode;
  });
  return { warning, overlap, type: type() };
});

export const instanceDeclaration: Production<Decl> = rule(() => {
  const first = here();
  const head = instanceHead();
  const decls = whereBlock(0, instanceMembers);
  return { kind: "ClsInstDecl", span: finish(first), ...head, decls };
});

// deriving via T instance C U
export function standaloneDeriving(): Decl {
  const first = take(T.Deriving);
  const parts = { strategy: strategy(), via: viaType(), ...instanceHead() };
  return { kind: "DerivDecl", span: finish(first), ...parts };
}
