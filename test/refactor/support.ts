import { createProject, type Project, type ProjectChange } from "../../src/index.js";

export type Files = Record<string, string>;

/** A text without the margin of its first line, or the line end before that. */
export function text([raw]: TemplateStringsArray): string {
  const margin = /^\n( *)/.exec(raw)?.[1] ?? "";
  return raw.replaceAll(`\n${margin}`, "\n").slice(1).replace(/ *$/, "");
}

export const projectOf = (files: Files) =>
  createProject(Object.entries(files).map(([path, text]) => ({ path, text })));

/** The files that a refactoring changes, with their new texts. One that is gone has none. */
export function changed(files: Files, refactor: (project: Project) => ProjectChange) {
  const result: Record<string, string | undefined> = {};
  for (const change of refactor(projectOf(files)).changes) {
    if (change.kind === "move") result[change.from] = undefined;
    result[change.path] = change.kind === "delete" ? undefined : change.text;
  }
  return result;
}

export const library = (exposed: string, others = "") =>
  `name: p\nlibrary\n  default-language: Haskell2010\n  build-depends: base, containers\n  exposed-modules: ${exposed}\n${others && `  other-modules: ${others}\n`}`;
