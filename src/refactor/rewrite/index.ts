import type { ProjectFiles } from "../../project/files.js";
import { filesAround, filesInMemory } from "../../project/memory-tree.js";
import type { ProjectSource } from "../../project/source.js";
import { Model } from "../../semantics/model.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type RewriteOptions, Rewriter, type RewriteResult } from "../../change/rewriting/rewriter.js";
import { RuleSet } from "../../change/rewriting/rule-set.js";
import { searchFile, type SearchMatch } from "./searcher.js";
import { locateDeclaration, type RewriteRule } from "../../change/rewriting/sources.js";

export type { RewriteResult, RewriteOptions } from "../../change/rewriting/rewriter.js";
export { RuleError } from "../../change/rewriting/rules/rule.js";
export type { SearchMatch } from "./searcher.js";
export type { DeclarationRule, RewriteRule } from "../../change/rewriting/sources.js";

type Rules = RewriteRule | readonly RewriteRule[];

function rewriterFor(files: ProjectFiles, rules: Rules, settings: RewriteOptions & ParseOptions): Rewriter {
  const model = new Model(files);
  const sources = [rules]
    .flat()
    .map((rule) => (typeof rule === "string" ? { text: rule } : locateDeclaration(rule, model)));
  return new Rewriter(new RuleSet(model, sources, settings), settings);
}

function searchFiles(files: ProjectFiles, pattern: string, options?: ParseOptions): SearchMatch[] {
  const rules = new RuleSet(new Model(files), [{ text: pattern, isSearch: true }], options);
  return files.given.flatMap((file) => searchFile(rules, file));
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
  const files = filesAround(text, parseOptions);
  return rewriterFor(files, rules, { ...parseOptions, imports, iterate }).rewrite(files.given[0]);
}

/** As `rewrite`, for files that share their fixities and definitions. It gives a result for each, in order. */
export function rewriteProject(
  project: readonly ProjectSource[],
  rules: Rules,
  settings: RewriteOptions = {},
): (RewriteResult & { readonly path: string })[] {
  const files = filesInMemory(project);
  const rewriter = rewriterFor(files, rules, settings);
  return project.map(({ path, text }) => {
    const file = files.given.find((each) => each.path === path);
    return { path, ...(file ? rewriter.rewrite(file) : { text, count: 0, warnings: [] }) };
  });
}

/** Finds a pattern such as `forall x. fromJust x` in the text of a module, as `rewrite` would match it. */
export function search(text: string, pattern: string, options: ParseOptions = {}): SearchMatch[] {
  return searchFiles(filesAround(text, options), pattern, options);
}

/** As `search`, for files that share their fixities and definitions. The span of a match names its file. */
export function searchProject(project: readonly ProjectSource[], pattern: string): SearchMatch[] {
  return searchFiles(filesInMemory(project), pattern);
}
