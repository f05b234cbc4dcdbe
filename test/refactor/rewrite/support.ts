import { rewrite, rewriteProject } from "../../../src/refactor/rewrite/index.js";

export { lines } from "../../support/editing.js";

/** The right side of `v = code` after a rewrite, below some declarations that must stay as they are. */
export function rewritten(rules, code: string, above = "", options = {}) {
  const prefix = `${above && `${above}\n`}v = `;
  const { text } = rewrite(`${prefix}${code}\n`, rules, { extensions: ["GHC2021"], ...options });
  if (!text.startsWith(prefix)) throw new Error(`the lines above changed:\n${text}`);
  return text.slice(prefix.length, -1);
}

export const projectOf = (files: Record<string, string>) =>
  Object.entries(files).map(([path, text]) => ({ path, text }));

/** The texts of a project after a rewrite, and its warnings. */
export function rewrittenProject(files: Record<string, string>, rules, settings = {}) {
  const results = rewriteProject(projectOf(files), rules, settings);
  return {
    texts: Object.fromEntries(results.map(({ path, text }) => [path, text])),
    warnings: results.flatMap(({ warnings }) => warnings.map(({ message }) => message)),
  };
}

export const forward = (use, name: string) => ({ use, name, direction: "forward" });
export const backward = (use, name: string) => ({ use, name, direction: "backward" });
