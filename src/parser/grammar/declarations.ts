import * as T from "../../lexer/tokens.js";
import type { Decl, FixitySig, ForeignImport, RdrName } from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import { action, choice, contextual, option, or, rule, type Production, take } from "../dsl.js";
import { finish, here, NONE, spanOf } from "../spans.js";
import { linearBinding, localValue, topLevelValue } from "./bindings.js";
import { classDeclaration, instanceDeclaration, standaloneDeriving } from "./classes.js";
import { dataDeclaration } from "./data.js";
import { declarationBlock, seeDeclarationKeyword } from "./declaration-blocks.js";
import { typeDeclaration } from "./families.js";
import { separated } from "./lists.js";
import {
  declared,
  identifier,
  infixName,
  name,
  namespace,
  plainWord,
  stringLiteral,
  takeValue,
  wholeNumber,
} from "./names.js";
import { patternSynonym } from "./pattern-synonyms.js";
import { signaturePragma, topLevelPragma } from "./pragmas.js";
import { kindedTypes, signature } from "./types.js";

const operators = separated(
  choice<RdrName>("an operator", () => [
    infixName,
    () => ({ kind: "RdrName", span: finish(take(T.RightArrow)), name: "->" }),
  ]),
);

// infixl 6 +, -
const fixityDeclaration: Production<Decl> = rule(() => {
  const first = take(T.Infix);
  const digits = option(0, () => takeValue(T.Number));
  const precedence = digits === undefined ? undefined : wholeNumber(digits);
  if (digits !== undefined && !/^\d$/.test(String(precedence)))
    refuse("a precedence must be from 0 to 9", spanOf(digits));
  const space = namespace();
  const names = operators();
  const keyword = cursor.texts[first] as FixitySig["keyword"];
  return { kind: "FixitySig", span: finish(first), keyword, precedence, namespace: space, names };
});

// default (Int, Double)    default C (T)
const defaultDeclaration: Production<Decl> = rule(() => {
  const first = take(T.Default);
  const className = option(0, identifier);
  take(T.OpenParen);
  const types = option(1, kindedTypes) ?? NONE;
  take(T.CloseParen);
  return { kind: "DefaultDecl", span: finish(first), className, types };
});

const CONVENTIONS = ["ccall", "capi", "stdcall", "prim", "javascript", "cplusplus", "dotnet", "jvm"];

const callingConvention = action((index: number): string => {
  const convention = plainWord(index);
  if (CONVENTIONS.includes(convention)) return convention;
  return refuse(`expected a calling convention such as ‘ccall’, but found ‘${convention}’`, spanOf(index));
});

// foreign import ccall unsafe "sin" c_sin :: t    foreign export ccall f :: t
const foreignDeclaration: Production<Decl> = rule(() => {
  const first = take(T.Foreign);
  contextual(T.Export);
  const imports = cursor.next === T.Import.id;
  or(0, "‘import’ or ‘export’", [() => take(T.Import), () => take(T.Export)]);
  const convention = callingConvention(take(T.Variable));
  const hasSafety =
    imports &&
    /^(safe|unsafe|interruptible)$/.test(cursor.texts[here()]) &&
    cursor.typeAt(here() + 1) !== T.DoubleColon;
  const safety = option(0, () => plainWord(take(T.Variable)), hasSafety) as ForeignImport["safety"];
  const entity = option(1, stringLiteral);
  const parts = { convention, entity, name: declared(name()), type: signature() };
  const span = finish(first);
  return imports
    ? { kind: "ForeignImport", span, safety, ...parts }
    : { kind: "ForeignExport", span, ...parts };
});

/** The declarations that may stand in any block. */
export function commonDeclarations(): Production<Decl>[] {
  return [fixityDeclaration, signaturePragma, patternSynonym, linearBinding];
}

const topLevelForm: Production<Decl> = choice("a declaration", () => [
  topLevelValue,
  ...commonDeclarations(),
  dataDeclaration,
  typeDeclaration,
  classDeclaration,
  instanceDeclaration,
  standaloneDeriving,
  defaultDeclaration,
  foreignDeclaration,
  topLevelPragma,
  () => {
    const index = take(T.Rules);
    return { kind: "Unparsed", span: spanOf(index), text: cursor.texts[index] };
  },
]);

export function topLevelDeclaration(): Decl {
  seeDeclarationKeyword();
  return topLevelForm();
}

function local(block: Production<readonly Decl[]>): Production<readonly Decl[]> {
  return () => {
    cursor.localBlocks++;
    const decls = block();
    cursor.localBlocks--;
    return decls;
  };
}

export const localDeclarations: Production<readonly Decl[]> = local(
  declarationBlock(choice("a declaration", () => [localValue, ...commonDeclarations()])),
);

export const quotedDeclarations: Production<readonly Decl[]> = local(declarationBlock(topLevelForm));
