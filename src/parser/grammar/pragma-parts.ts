import * as T from "../../lexer/tokens.js";
import type { Activation, StringLiteral, WarningTxt } from "../../syntax/nodes/index.js";
import { cursor } from "../cursor.js";
import { option, or, rule, type Production, take, takeText } from "../dsl.js";
import { finish, here, NONE, spanOf } from "../spans.js";
import { separated } from "./lists.js";
import { stringLiteral, takeValue, wholeNumber } from "./names.js";

/** `#-}` is often written at the margin. */
export function closePragma(): void {
  if (cursor.typeAt(here()) === T.ClosePragma) cursor.skipNextItem();
  take(T.ClosePragma);
}

// [1]    [~1]    [~]
const phaseControl: Production<Activation> = rule(() => {
  const first = take(T.OpenSquare);
  if (cursor.next === T.Symbol.id && cursor.texts[here()] === "~" && !cursor.qualifiers.has(here()))
    cursor.next = T.PrefixTilde.id;
  const before = option(0, () => take(T.PrefixTilde)) === undefined ? undefined : true;
  const phase = option(1, () => wholeNumber(takeValue(T.Number)));
  const last = take(T.CloseSquare);
  return { kind: "Activation", span: spanOf(first, last), before, phase };
});

/** A bracket here may also begin an expression. The keywords go to the pragma, as in GHC. */
export function activation(occurrence: number): Activation | undefined {
  const second = here() + 1;
  return option(occurrence, phaseControl, cursor.typeAt(second) === T.Number || cursor.texts[second] === "~");
}

// in "x-partial"
export function warningCategory(): StringLiteral {
  take(T.In);
  return stringLiteral();
}

const stringLiterals = separated(stringLiteral);

// "text"    ["a", "b"]
export const messages: Production<Pick<WarningTxt, "messages" | "bracketed">> = rule(() =>
  or<Pick<WarningTxt, "messages" | "bracketed">>(0, "a message in quotes", [
    () => ({ messages: [stringLiteral()] }),
    () => {
      take(T.OpenSquare);
      const texts = option(0, stringLiterals) ?? NONE;
      take(T.CloseSquare);
      return { messages: texts, bracketed: true };
    },
  ]),
);

// {-# DEPRECATED "text" #-}
export const warningText: Production<WarningTxt> = rule(() => {
  const first = here();
  const pragma = takeText(T.WarningPragma) as WarningTxt["pragma"];
  const category = option(0, warningCategory);
  const { messages: texts, bracketed } = messages();
  closePragma();
  return { kind: "WarningTxt", span: finish(first), pragma, category, messages: texts, bracketed };
});
