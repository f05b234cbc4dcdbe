import { createProject, inline } from "../../../src/index.js";
import { Source } from "../../../src/syntax/source.js";

export { lines } from "../../support/editing.js";

/** Inlines the name after the « in one of the files, and gives their texts afterwards and the warnings. */
export function inlining(marked: Record<string, string>, options = {}) {
  const [path, text] = Object.entries(marked).find(([, text]) => text.includes("«")) ?? ["", ""];
  const source = new Source(text, undefined, undefined);
  const place = { path, line: source.lineAt(text.indexOf("«")), column: source.columnAt(text.indexOf("«")) };
  const files = Object.entries(marked).map(([path, text]) => ({ path, text: text.replace("«", "") }));
  const { changes, warnings } = inline(createProject(files), place, options);
  return {
    texts: Object.fromEntries([...files, ...changes].map(({ path, text }) => [path, text])),
    warnings: warnings.map(({ message }) => message),
  };
}

export const inlined = (marked: string) => inlining({ "M.hs": marked }).texts["M.hs"];
