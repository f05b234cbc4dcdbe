import { allComments } from "../../annotations/index.js";
import { parseModule, type ParseResult } from "../../parser/index.js";
import { ParseError } from "../../syntax/errors.js";
import type { HsModule, ImportDecl, Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { sameTree } from "../tree/equality.js";

/** The whole text as one configuration edited it. */
export interface Version {
  readonly options: ParseOptions;
  readonly text: string;
}

/**
 * A test of whether a text is, in some configuration, what that configuration made of it. It may also have
 * imports and extensions that only another configuration asked for, and have them in any order.
 */
export function mergeJudge(versions: readonly Version[]): (merged: string, configuration: number) => boolean {
  let wanted: ParseResult<HsModule>[] | undefined;
  return (merged, configuration) => {
    wanted ??= versions.map(({ text, options }) => parseModule(text, options));
    const actual = parseIfPossible(merged, versions[configuration].options);
    return actual !== undefined && fulfils(actual, wanted[configuration], wanted);
  };
}

export function parseIfPossible(text: string, options: ParseOptions): ParseResult<HsModule> | undefined {
  try {
    return parseModule(text, options);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function fulfils(
  actual: ParseResult<HsModule>,
  wanted: ParseResult<HsModule>,
  all: readonly ParseResult<HsModule>[],
): boolean {
  const { imports } = actual.ast;
  return (
    sameTree(body(actual.ast), body(wanted.ast)) &&
    wanted.ast.imports.every((needed) => imports.some((present) => importsAsMuch(present, needed))) &&
    imports.every((present) => all.some(({ ast }) => includesTree(ast.imports, present))) &&
    includesAll(extensionsOf(actual.ast), extensionsOf(wanted.ast)) &&
    includesAll(commentsOf(actual), commentsOf(wanted))
  );
}

function body(module: HsModule): HsModule {
  return { ...module, imports: [], pragmas: module.pragmas.filter(({ kind }) => kind !== "LanguagePragma") };
}

function importsAsMuch(present: ImportDecl, needed: ImportDecl): boolean {
  const has = present.importList;
  const needs = needed.importList;
  if (!has || !needs || has.hiding || needs.hiding) return sameTree(present, needed);
  return (
    sameTree({ ...present, importList: needs }, needed) &&
    needs.items.every((item) => includesTree(has.items, item))
  );
}

function includesTree(nodes: readonly Node[], node: Node): boolean {
  return nodes.some((each) => sameTree(each, node));
}

function extensionsOf({ pragmas }: HsModule): string[] {
  return pragmas
    .flatMap((pragma) => (pragma.kind === "LanguagePragma" ? pragma.extensions : []))
    .map(({ name }) => name);
}

/** Without white space, which changes when a block comment shifts. */
function commentsOf({ anns }: ParseResult<HsModule>): string[] {
  return Array.from(allComments(anns), ({ text }) => text.replace(/\s+/g, ""));
}

/** Counts repeats. */
function includesAll(present: readonly string[], needed: readonly string[]): boolean {
  const spare = new Map<string, number>();
  for (const text of present) spare.set(text, (spare.get(text) ?? 0) + 1);
  for (const text of needed) spare.set(text, (spare.get(text) ?? 0) - 1);
  return [...spare.values()].every((count) => count >= 0);
}
