import * as T from "../../lexer/tokens.js";
import type { Expr, Quotation, Splice } from "../../syntax/nodes/index.js";
import { refuse, warn } from "../complaints.js";
import { toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import { action, choice, type Production, take } from "../dsl.js";
import { finish, spanOf } from "../spans.js";
import { quotedDeclarations } from "./declarations.js";
import { atom, expression } from "./expressions.js";
import { anyName, variable } from "./names.js";
import { kindedType } from "./types.js";

function dollar(token: T.Token, kind: "HsUntypedSplice" | "HsTypedSplice"): Splice {
  const first = take(token);
  const expr = atom();
  return { kind, span: finish(first), expr };
}

// [quoter|text|]
function quasiQuote(): Splice {
  const first = take(T.QuasiOpen);
  const quoter = variable();
  const text = cursor.texts[take(T.QuasiText)].slice("|".length, -"|]".length);
  return { kind: "HsQuasiQuote", span: finish(first), quoter, text };
}

// $x    $$(e)    [quoter|text|]
export const splice: Production<Splice> = choice("a splice", () => [
  () => dollar(T.PrefixDollar, "HsUntypedSplice"),
  () => dollar(T.PrefixDollars, "HsTypedSplice"),
  quasiQuote,
]);

function enclosed<Content>(
  open: T.Token,
  content: Production<Content>,
  close = T.CloseQuote,
): [number, Content] {
  const first = take(open);
  const inside = content();
  take(close);
  return [first, inside];
}

function expressionQuote(open: T.Token, close: T.Token, hasE?: true): Production<Quotation> {
  return () => {
    const [first, expr] = enclosed(open, expression, close);
    return { kind: close === T.CloseQuote ? "ExpBr" : "TExpBr", span: finish(first), hasE, expr };
  };
}

/** Without Template Haskell, `'ab'` is a slip of the pen, and `'a` may be one. */
const checkNameQuote = action((tick: number): void => {
  if (cursor.source.extensions.TemplateHaskellQuotes) return;
  const span = spanOf(tick, cursor.index - 1);
  if (cursor.typeAt(tick) === T.Tick && cursor.texts[tick + 1].endsWith("'"))
    refuse("a character literal must hold exactly one character", span);
  warn("this is read as a quoted name, which needs the TemplateHaskell extension", span);
});

function nameQuote(tick: T.Token, isType?: true): Production<Quotation> {
  return () => {
    const first = take(tick);
    const name = anyName();
    checkNameQuote(first);
    return { kind: "VarBr", span: finish(first), isType, name };
  };
}

const quotation: Production<Quotation> = choice<Quotation>("a quotation", () => [
  expressionQuote(T.OpenQuote, T.CloseQuote),
  expressionQuote(T.OpenExpressionQuote, T.CloseQuote, true),
  expressionQuote(T.OpenTypedQuote, T.CloseTypedQuote),
  expressionQuote(T.OpenTypedExpressionQuote, T.CloseTypedQuote, true),
  () => {
    const [first, expr] = enclosed(T.OpenPatternQuote, expression);
    return { kind: "PatBr", span: finish(first), pattern: toPattern(expr) };
  },
  () => {
    const [first, type] = enclosed(T.OpenTypeQuote, kindedType);
    return { kind: "TypBr", span: finish(first), type };
  },
  () => {
    const [first, decls] = enclosed(T.OpenDeclarationQuote, quotedDeclarations);
    return { kind: "DecBrL", span: finish(first), decls };
  },
  nameQuote(T.Tick),
  nameQuote(T.DoubleTick, true),
]);

// [| e |]    [t| T |]    'f
export function bracket(): Expr {
  const quoted = quotation();
  return { kind: "HsBracket", span: quoted.span, quotation: quoted };
}
