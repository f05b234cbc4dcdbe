import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfFiles, type FileRefactoring } from "../../change/refactoring/index.js";
import { RuleError } from "../../change/rewriting/rules/rule.js";
import type { ProjectFiles } from "../../project/files.js";
import { filesAround, filesInMemory } from "../../project/memory-tree.js";
import type { ProjectSource } from "../../project/source.js";
import { Model } from "../../semantics/model.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type RewriteOptions, Rewriter, type RewriteResult } from "../../change/rewriting/rewriter.js";
import { RuleSet } from "../../change/rewriting/rule-set.js";
import { searchFile, type SearchMatch } from "./searcher.js";
import { locateDeclaration, type RewriteRule, type RuleSource } from "../../change/rewriting/sources.js";

export type { RewriteResult, RewriteOptions } from "../../change/rewriting/rewriter.js";
export { RuleError };
export type { SearchMatch } from "./searcher.js";
export type { DeclarationRule, RewriteRule } from "../../change/rewriting/sources.js";

type Rules = RewriteRule | readonly RewriteRule[];

export interface RewriteRequest extends RewriteOptions, Pick<ParseOptions, "extensions" | "fixities"> {
  readonly sources: readonly RuleSource[];
}

export const refactoring: FileRefactoring<RewriteRequest> = {
  eachFile({ model }, request) {
    const rewriter = orFault(() => new Rewriter(new RuleSet(model, request.sources, request), request));
    if (rewriter instanceof SourceError) throw new RuleError(rewriter.reason, rewriter.span);
    return { mayChange: rewriter.rules.mayMatch, edit: (file, onParse) => rewriter.rewrite(file, onParse) };
  },
};

function sourcesOf(model: Model, rules: Rules): RuleSource[] {
  return [rules]
    .flat()
    .map((rule) => (typeof rule === "string" ? { text: rule } : locateDeclaration(rule, model)));
}

function rewriterFor(files: ProjectFiles, rules: Rules, settings: RewriteOptions & ParseOptions): Rewriter {
  const model = new Model(files);
  return new Rewriter(new RuleSet(model, sourcesOf(model, rules), settings), settings);
}

function searchFiles(model: Model, pattern: string, options?: ParseOptions): SearchMatch[] {
  const rules = new RuleSet(model, [{ text: pattern, isSearch: true }], options);
  return model.files.given.flatMap((file) => searchFile(rules, file));
}

/**
 * Applies rules such as `forall f xs. concat (map f xs) = concatMap f xs` to a project's files, in every CPP
 * branch. Throws `RuleError` for a bad rule, and `ParseError` if a file that might match does not parse.
 */
export function rewrite(project: Project, rules: Rules, options?: RewriteOptions): ProjectChange;
/** The same for the text of one module. */
export function rewrite(text: string, rules: Rules, options?: RewriteOptions & ParseOptions): RewriteResult;
export function rewrite(
  subject: Project | string,
  rules: Rules,
  options: RewriteOptions & ParseOptions = {},
): ProjectChange | RewriteResult {
  const { imports, iterate, checkTypes, pruneImports, ...parseOptions } = options;
  if (typeof subject !== "string")
    return changeOfFiles(refactoring, subject, {
      imports,
      iterate,
      checkTypes,
      pruneImports,
      sources: sourcesOf(subject.model, rules),
    });
  const files = filesAround(subject, parseOptions);
  return rewriterFor(files, rules, options).rewrite(files.given[0]);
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

/** Finds a pattern such as `forall x. fromJust x` in a project's files or in a module's text, as `rewrite` would match it. */
export function search(
  subject: Project | string,
  pattern: string,
  options: ParseOptions = {},
): SearchMatch[] {
  return searchFiles(
    typeof subject === "string" ? new Model(filesAround(subject, options)) : subject.model,
    pattern,
    options,
  );
}

/** As `search`, for files that share their fixities and definitions. The span of a match names its file. */
export function searchProject(project: readonly ProjectSource[], pattern: string): SearchMatch[] {
  return searchFiles(new Model(filesInMemory(project)), pattern);
}
