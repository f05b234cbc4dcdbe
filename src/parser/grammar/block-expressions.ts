import { Mark } from "../../annotations/token-table.js";
import type { Decl, Expr, GRHS, Match, Pat } from "../../syntax/nodes/index.js";
import { unexpected } from "../complaints.js";
import { toCommand } from "../convert/commands.js";
import { toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  isRecording,
  option,
  or,
  type Production,
  rule,
  type ProductionWith,
  take,
} from "../dsl.js";
import { finish, firstOf, here, markLoose } from "../spans.js";
import { atomicType } from "./atomic-types.js";
import { alternativeSide, guardedAlternatives } from "./bindings.js";
import { moreAlternatives } from "./brackets.js";
import { localDeclarations } from "./declarations.js";
import { argument, expression } from "./expressions.js";
import { block, braced, items, repeated } from "./lists.js";
import { plainWord, takeValue } from "./names.js";
import { closePragma } from "./pragma-parts.js";
import { statementBlock } from "./statements.js";
import * as T from "../../lexer/tokens.js";

/** The expressions that begin with a keyword and reach as far right as they can. */
export function blockExpressions(): Production<Expr>[] {
  return [
    lambda,
    conditional,
    letExpression,
    caseExpression,
    () => doBlock(T.Do),
    () => doBlock(T.Mdo),
    procedure,
    costCentre,
  ];
}

// x    (Just y)    @a
const argumentPattern: Production<Pat> = choice<Pat>("a pattern", () => [
  () => toPattern(argument()),
  () => {
    const first = take(T.PrefixAt);
    const type = atomicType();
    return { kind: "InvisPat", span: finish(first), type };
  },
]);

const argumentPatterns = repeated(argumentPattern);

// p -> e    p | g -> e
export const alternative: Production<Match> = rule(() => {
  const leading = toPattern(expression());
  const pattern = option(0, () => moreAlternatives(leading), cursor.source.extensions.OrPatterns) ?? leading;
  const { rhs, decls } = alternativeSide();
  return { kind: "Match", span: finish(firstOf(pattern)), patterns: [pattern], rhs, decls };
});

// p q -> e
function casesAlternative(): Match {
  const first = here();
  const patterns = argumentPatterns();
  const { rhs, decls } = alternativeSide();
  return { kind: "Match", span: finish(first), patterns, rhs, decls };
}

const alternatives = block(items(alternative));
const casesAlternatives = block(items(casesAlternative));

/** `\cases -> e` binds a variable, as it did before `cases` was a keyword. */
function seeCases(): void {
  const after = here() + 1;
  const type = cursor.typeAt(after);
  const opensBlock = cursor.tokens.hasMark(after, Mark.LineStart) || type === T.OpenBrace || type === T.Bar;
  if (type !== T.RightArrow ? opensBlock || cursor.source.extensions.LambdaCase : opensBlock)
    contextual(T.Cases);
}

const demand = action((found: readonly unknown[], what: string) => found.length > 0 || unexpected(what));

function lambdaCase(first: number, keyword: T.Token, body: Production<readonly Match[]>): Expr {
  take(keyword);
  const matches = body();
  return { kind: "HsLamCase", span: finish(first), keyword: keyword === T.Case ? "case" : "cases", matches };
}

// case ...    cases ...    if one of them follows the backslash
const byCases: ProductionWith<number, Expr | undefined> = rule((first: number) => {
  seeCases();
  return (
    option(0, () => lambdaCase(first, T.Case, alternatives)) ??
    option(1, () => lambdaCase(first, T.Cases, casesAlternatives))
  );
});

// \x y -> e    \case ...    \cases ...
function lambda(): Expr {
  const first = take(T.Backslash);
  const special = byCases(first);
  if (special && !isRecording()) return special;
  const patterns = argumentPatterns();
  demand(patterns, "a pattern");
  take(T.RightArrow);
  const body = expression();
  return { kind: "HsLam", span: finish(first), patterns, body };
}

/** In a `do` block, `then` and `else` may follow a semicolon. */
function branch(occurrence: number, keyword: T.Token): Expr {
  if (cursor.typeAt(here()) === keyword) cursor.skipNextItem();
  option(occurrence, () => markLoose(take(T.Semicolon)), cursor.typeAt(here() + 1) === keyword);
  if (cursor.typeAt(here()) === keyword) cursor.skipNextItem();
  take(keyword);
  return expression();
}

// if c then a else b    if | c -> a
const conditional: Production<Expr> = rule(() => {
  const first = take(T.If);
  const rhs = option(0, multiWayBranches);
  if (rhs) return { kind: "HsMultiIf", span: finish(first), rhs };
  const condition = expression();
  const thenBranch = branch(1, T.Then);
  const elseBranch = branch(2, T.Else);
  return { kind: "HsIf", span: finish(first), condition, thenBranch, elseBranch };
});

/** The guards form a block, but one that has no semicolons. */
const multiWayBranches: Production<readonly GRHS[]> = choice("‘|’", () => [
  () => {
    const outer = cursor.enter(cursor.tokens.column(here()) * 2 - 1);
    const rhs = guardedAlternatives();
    cursor.leave(outer);
    return rhs;
  },
  () => {
    markLoose(here());
    const rhs = braced(guardedAlternatives);
    markLoose(here() - 1);
    return rhs;
  },
]);

// let x = 1 in e
function letExpression(): Expr {
  const first = take(T.Let);
  return letBody(first, localDeclarations());
}

export function letBody(first: number, decls: readonly Decl[]): Expr {
  take(T.In);
  const body = expression();
  return { kind: "HsLet", span: finish(first), decls, body };
}

// case e of p -> a
function caseExpression(): Expr {
  const first = take(T.Case);
  const scrutinee = expression();
  take(T.Of);
  const matches = alternatives();
  return { kind: "HsCase", span: finish(first), scrutinee, matches };
}

// do s    M.do s    mdo s
function doBlock(keyword: T.Token): Expr {
  const first = take(keyword);
  const statements = statementBlock();
  const flavour = keyword === T.Do ? "do" : "mdo";
  return { kind: "HsDo", span: finish(first), flavour, qualifier: cursor.qualifiers.get(first), statements };
}

// proc p -> command
function procedure(): Expr {
  const first = take(T.Proc);
  const pattern = toPattern(argument());
  take(T.RightArrow);
  const body = toCommand(expression());
  return { kind: "HsProc", span: finish(first), pattern, body };
}

// {-# SCC "label" #-} e
const costCentre: Production<Expr> = rule(() => {
  const first = take(T.SccPragma);
  const label = or(0, "a label", [() => takeValue(T.String), () => takeValue(T.Identifier)]);
  if (cursor.typeAt(label) === T.String) cursor.name(label, "AnnValStr");
  closePragma();
  const expr = expression();
  return { kind: "HsPragE", span: finish(first), label: plainWord(label), expr };
});
