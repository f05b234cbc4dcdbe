import * as T from "../../lexer/tokens.js";
import { numberValue } from "../../lexer/literals.js";
import { isConstructorName, qualifiedName } from "../../syntax/names.js";
import type { ModuleName, NamespaceKeyword, RdrName, StringLiteral } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  many,
  option,
  or,
  rule,
  type Production,
  take,
  takeText,
} from "../dsl.js";
import { finish, here, reclaim, spanOf } from "../spans.js";
import { separated } from "./lists.js";

export function nameAt(index: number, span: Span = spanOf(index)): RdrName {
  const name = cursor.texts[index];
  const { tokens } = cursor;
  const mayBeQualified = tokens.end(index) - tokens.start(index) > name.length || tokens.respellings.size > 0;
  const qualifier = mayBeQualified ? cursor.qualifiers.get(index) : undefined;
  return qualifier === undefined
    ? { kind: "RdrName", span, name }
    : { kind: "RdrName", span, name, qualifier };
}

/** The text of a word that can have no qualifier. */
export const plainWord = action((index: number): string => {
  if (cursor.qualifiers.has(index)) refuse("this word cannot have a qualifier", spanOf(index));
  return cursor.texts[index];
});

/** The value of a precedence or a phase. The tree drops its spelling, so the token keeps that. */
export const wholeNumber = action((index: number): number => {
  const text = cursor.texts[index];
  const value = numberValue(text);
  if (!Number.isSafeInteger(value)) refuse("expected a whole number", spanOf(index));
  const { respellings } = cursor.tokens;
  if (String(value) !== text)
    respellings.set(index, { means: String(value), written: respellings.get(index)?.written ?? text });
  return value;
});

/** Reads a token that the tree holds, and that GHC also records. */
export function takeValue(token: T.Token): number {
  const index = take(token);
  cursor.name(index, "AnnVal");
  reclaim(index);
  return index;
}

export function atName(): boolean {
  return cursor.next === T.Variable.id || cursor.next === T.Constructor.id;
}

export const variable = (): RdrName => nameAt(take(T.Variable));
export const identifier = (): RdrName => nameAt(take(T.Identifier));

// (+)
export function parenthesizedOperator(): RdrName {
  const first = take(T.OpenOperator);
  const index = takeValue(T.Operator);
  take(T.CloseParen);
  return nameAt(index, finish(first));
}

// `div`
export const backquoted: Production<RdrName> = rule(() => {
  const first = take(T.Backquote);
  const index = or(0, "a name", [() => takeValue(T.Identifier), () => takeValue(T.Wildcard)]);
  take(T.Backquote);
  return nameAt(index, finish(first));
});

/** A name whose brackets have been read: `()`, `[]`, `(,,)`, `(#|#)`, `(->)`. */
export function builtInName(first: number): RdrName {
  let name = "";
  for (let index = first; index < here(); index++) {
    name += cursor.typeAt(index).spelling;
    if (cursor.typeAt(index) === T.Comma) cursor.name(index, "AnnCommaTuple");
    if (index > first && index < here() - 1) reclaim(index);
  }
  return { kind: "RdrName", span: finish(first), name: name === "(->)" ? "->" : name };
}

const bracketName: Production<RdrName> = rule(() => {
  const first = here();
  const enclosing = (open: T.Token, close: T.Token) => (): void => {
    take(open);
    punctuation();
    take(close);
  };
  or(0, "a name", [
    enclosing(T.OpenParen, T.CloseParen),
    enclosing(T.OpenSquare, T.CloseSquare),
    enclosing(T.OpenUnboxed, T.CloseUnboxed),
  ]);
  return builtInName(first);
});

const punctuation: Production<void> = rule(() => {
  many(0, () => or(0, "‘,’", [() => take(T.Comma), () => take(T.Bar), () => take(T.RightArrow)]));
});

// f, Just, (+)
export const name: Production<RdrName> = choice("a name", () => [identifier, parenthesizedOperator]);

// f, (+), (,), []
export const anyName: Production<RdrName> = choice("a name", () => [
  identifier,
  parenthesizedOperator,
  bracketName,
]);

// +, `div`
export const infixName: Production<RdrName> = choice("an operator", () => [
  () => nameAt(take(T.Operator)),
  backquoted,
]);

export const names = separated(name);
export const anyNames = separated(anyName);

/** Notes a name that is declared here, since that decides its fixity. */
export const declared = action((named: RdrName): RdrName => {
  cursor.nesting.binders.push(named);
  return named;
});

export const asConstructor = action((named: RdrName): RdrName =>
  isConstructorName(named.name)
    ? named
    : refuse("expected the name of a constructor, with a capital letter", named.span),
);

export const asField = action((named: RdrName): RdrName =>
  isConstructorName(named.name)
    ? refuse("the name of a field cannot begin with a capital letter", named.span)
    : named,
);

export const constructorNames = separated(() => asConstructor(anyName()));
export const fieldNames = separated(() => declared(asField(name())));

// Data.List
export const moduleName: Production<ModuleName> = choice<ModuleName>("a module name", () => [
  () => {
    const named = nameAt(take(T.Constructor));
    return { kind: "ModuleName", span: named.span, name: qualifiedName(named) };
  },
]);

export function stringLiteral(): StringLiteral {
  const index = take(T.String);
  return { kind: "StringLiteral", span: spanOf(index), text: cursor.texts[index] };
}

/** Makes `pattern` a keyword if the name of a synonym follows it. */
function seePatternNamespace(): void {
  const next = cursor.typeAt(here() + 1);
  if (next === T.Constructor || next === T.OpenOperator) contextual(T.Pattern);
}

// type, data, pattern
export const namespace: Production<NamespaceKeyword | undefined> = rule(() => {
  seePatternNamespace();
  const keywords = (): string =>
    or(
      0,
      "a namespace",
      [T.Type, T.Data, T.Pattern, T.Default].map((token) => () => takeText(token)),
    );
  return option(0, keywords) as NamespaceKeyword | undefined;
});
