import { ParseError } from "../syntax/errors.js";
import type { Decl, Expr, HsModule, ImportDecl, Node, Pat, Stmt, Type } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { BodyFault } from "./bodies.js";
import { refuse, unexpected } from "./complaints.js";
import { toPattern } from "./convert/patterns.js";
import type { Production } from "./dsl.js";
import { element } from "./grammar/brackets.js";
import { declarationBlock } from "./grammar/declaration-blocks.js";
import { topLevelDeclaration } from "./grammar/declarations.js";
import { expression } from "./grammar/expressions.js";
import { importDeclaration } from "./grammar/imports.js";
import { haskellModule, unparsedModule } from "./grammar/module.js";
import { statement, statementBlock } from "./grammar/statements.js";
import { kindedType } from "./grammar/types.js";
import { parseInferring } from "./inferred-extensions.js";
import { Failure, parseGenerously } from "./missing-extensions.js";
import { type ParseResult, run } from "./run.js";

export type { ParseResult };

export type Parser<Tree> = (text: string, options?: ParseOptions) => ParseResult<Tree>;

/** @internal */
export function parserOf<Tree extends Node | readonly Node[]>(start: Production<Tree>): Parser<Tree> {
  return (text, options = {}) => {
    const outcome = parseGenerously(text, options, (tried) => run(text, tried, start));
    if (outcome instanceof Failure) throw outcome.error;
    return outcome;
  };
}

/** Parses a whole file. Throws a `ParseError` at the first fault, unless `tolerant` is set. */
export function parseModule(text: string, options: ParseOptions = {}): ParseResult<HsModule> {
  if (options.bodiesOnDemand)
    return parseIfFaultless(text, options) ?? parseModule(text, { ...options, bodiesOnDemand: false });
  const quick = options.tolerant && options.skipsRetries ? parseWithoutRetries(text, options) : undefined;
  if (quick) return quick;
  const strict = options.tolerant ? { ...options, tolerant: false } : options;
  const outcome = parseInferring(text, strict, (given) =>
    parseGenerously(text, given, (tried) => run(text, tried, haskellModule)),
  );
  if (!(outcome instanceof Failure)) return outcome;
  if (!options.tolerant) throw outcome.error;
  return parseTolerantly(text, outcome);
}

/** The end of a right side that waits is found by its layout alone, so any fault may come of that. */
function parseIfFaultless(text: string, options: ParseOptions): ParseResult<HsModule> | undefined {
  const result = parseWithoutRetries(text, options);
  return result && result.errors.length + result.warnings.length === 0 ? result : undefined;
}

/** One tolerant parse, unless that gives up, or its warnings may call for an extension. */
function parseWithoutRetries(text: string, options: ParseOptions): ParseResult<HsModule> | undefined {
  try {
    const result = run(text, options, haskellModule);
    return result.errors.length > 0 || result.warnings.length === 0 ? result : undefined;
  } catch (error) {
    if (error instanceof ParseError || error instanceof BodyFault) return undefined;
    throw error;
  }
}

function parseTolerantly(text: string, { error: first, options: granted }: Failure): ParseResult<HsModule> {
  const options = { ...granted, tolerant: true };
  try {
    const result = run(text, options, haskellModule);
    // The strict parse may have named an extension, or met an unbalanced CPP conditional.
    const others = result.errors.filter(({ span }) => span.startOffset !== first.span.startOffset);
    return { ...result, errors: [first, ...others].sort((a, b) => a.span.startOffset - b.span.startOffset) };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ...run(text, options, unparsedModule), errors: [error] };
  }
}

const declarations = declarationBlock(topLevelDeclaration);

function onlyDeclaration(): Decl {
  const [first = unexpected("a declaration"), second] = declarations();
  if (second) refuse("expected one declaration, but here is a second", second.span);
  return first;
}

/** Parses one expression: `map f xs`. */
export const parseExpression: Parser<Expr> = parserOf(expression);
/** Parses one pattern: `Just (x : _)`. */
export const parsePattern: Parser<Pat> = parserOf(() => toPattern(element()));
/** Parses one type: `Eq a => a -> Bool`. */
export const parseType: Parser<Type> = parserOf(kindedType);
/** Parses one statement: `x <- getLine`. */
export const parseStatement: Parser<Stmt> = parserOf(statement);
/** Parses one declaration. The clauses of a function count as one. */
export const parseDeclaration: Parser<Decl> = parserOf(onlyDeclaration);
/** Parses one import: `import Data.List (sort)`. */
export const parseImport: Parser<ImportDecl> = parserOf(importDeclaration);

export const parseDeclarations: Parser<readonly Decl[]> = parserOf(declarations);
export const parseStatements: Parser<readonly Stmt[]> = parserOf(statementBlock);
