import type { ParseOptions } from "../../syntax/options.js";
import { optionsOf, type ProjectSource } from "../project/source.js";
import { type RewriteResult, Rewriter, type RewriteOptions } from "./rewriter.js";
import { RuleSet, surveyProject } from "./rule-set.js";
import { type SearchMatch, searchText } from "./searcher.js";
import { locateDeclaration, type RewriteRule } from "./sources.js";

export type { RewriteResult, RewriteOptions } from "./rewriter.js";
export { RuleError } from "./rules/rule.js";
export type { SearchMatch } from "./searcher.js";
export type { DeclarationRule, RewriteRule } from "./sources.js";

type Rules = RewriteRule | readonly RewriteRule[];

function soleSource(text: string, options: ParseOptions): ProjectSource {
  return { path: options.file ?? "", text, options: { file: undefined, ...options } };
}

function rewriterFor(
  project: readonly ProjectSource[],
  rules: Rules,
  settings: RewriteOptions & ParseOptions,
): Rewriter {
  const sources = [rules]
    .flat()
    .map((rule) => (typeof rule === "string" ? { text: rule } : locateDeclaration(rule, project)));
  return new Rewriter(surveyProject(sources, project, settings), settings);
}

function patternFor(project: readonly ProjectSource[], pattern: string, options?: ParseOptions): RuleSet {
  return new RuleSet(surveyProject([{ text: pattern, isSearch: true }], project, options));
}

/**
 * Applies rules such as `forall f xs. concat (map f xs) = concatMap f xs` to the text of a module, in every CPP
 * branch. Throws `RuleError` for a bad rule, and `ParseError` if a text that might match does not parse.
 */
export function rewrite(
  text: string,
  rules: Rules,
  options: RewriteOptions & ParseOptions = {},
): RewriteResult {
  const { imports, iterate, ...parseOptions } = options;
  return rewriterFor([soleSource(text, parseOptions)], rules, { ...parseOptions, imports, iterate }).rewrite(
    text,
    parseOptions,
  );
}

/** As `rewrite`, for files that share their fixities and definitions. It gives a result for each, in order. */
export function rewriteProject(
  project: readonly ProjectSource[],
  rules: Rules,
  settings: RewriteOptions = {},
): (RewriteResult & { readonly path: string })[] {
  const rewriter = rewriterFor(project, rules, settings);
  return project.map((source) => ({
    path: source.path,
    ...rewriter.rewrite(source.text, optionsOf(source)),
  }));
}

/** Finds a pattern such as `forall x. fromJust x` in the text of a module, as `rewrite` would match it. */
export function search(text: string, pattern: string, options: ParseOptions = {}): SearchMatch[] {
  return searchText(patternFor([soleSource(text, options)], pattern, options), text, options);
}

/** As `search`, for files that share their fixities and definitions. The span of a match names its file. */
export function searchProject(project: readonly ProjectSource[], pattern: string): SearchMatch[] {
  const rules = patternFor(project, pattern);
  return project.flatMap((source) => searchText(rules, source.text, optionsOf(source)));
}
