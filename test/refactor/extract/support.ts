import { createProject, extract } from "../../../src/index.js";
import { Source } from "../../../src/syntax/source.js";

export { lines } from "../../support/editing.js";

/** Extracts what stands between « and » in M.hs, and gives its new text and the warnings. */
export function extraction(marked: string, options = {}, name = "part", others: Record<string, string> = {}) {
  const text = marked.replace(/[«»]/g, "");
  const source = new Source(text, undefined, undefined);
  const [start, end] = [marked.indexOf("«"), marked.indexOf("»") - 1].map((offset) => ({
    line: source.lineAt(offset),
    column: source.columnAt(offset),
  }));
  const files = Object.entries({ "M.hs": text, ...others }).map(([path, text]) => ({ path, text }));
  const { changes, warnings } = extract(createProject(files), { path: "M.hs", start, end }, name, options);
  return { text: changes[0].text, warnings: warnings.map(({ reason }) => reason) };
}

export const local = (marked: string, options = {}) => extraction(marked, options).text;
export const top = (marked: string, options = {}) => extraction(marked, { to: "top", ...options }).text;
