import { isOperatorName } from "../../syntax/names.js";

function escaped(name: string): string {
  return name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/**
 * The source of a regular expression that finds every use of a name, and little else. A quote or a digit may
 * come before a name (`'f`, `1f`); any symbol may come before an operator (`M.+`).
 */
export function namePattern(name: string): string {
  return isOperatorName(name) ? escaped(name) : String.raw`(?<![\p{L}_])${escaped(name)}(?![\p{L}\p{N}_'])`;
}

/** Whether a text may use a name. It never misses a use, and is quick when there is none. */
export function mentions(text: string, name: string): boolean {
  return text.includes(name) && new RegExp(namePattern(name), "u").test(text);
}

/** Whether a text may hold the list item `parent (..)`. */
export function mayListMembers(text: string, parent: string): boolean {
  return (
    text.includes(parent) &&
    new RegExp(String.raw`${namePattern(parent)}[\s)>]*(?:[(#]|--|\{-)`, "u").test(text)
  );
}

/** Whether a text may hold the export `module M`, which is to say the keyword twice. */
export function mayReexportModules(text: string): boolean {
  return /\bmodule\s[^]*?\bmodule\s+(?:\p{Lu}|--|\{-|[#>])/u.test(text.slice(0, endOfHeader(text)));
}

/** An export list ends before the first import. A comment may have a line like an import, so take the last. */
function endOfHeader(text: string): number {
  const lastImport = text.lastIndexOf("\nimport ");
  return lastImport < 0 ? text.length : lastImport;
}

/** The first words of some code, without comments, pragmas and CPP lines. */
function firstWords(code: string, count: number): string[] {
  const inCode = /\{-|--.*|^\uFEFF?#(?:.*\\\r?\n)*.*|[\p{L}\p{N}_'.]+|\S/gmu;
  const inComment = /\{-|-\}/g;
  const words: string[] = [];
  for (let offset = 0, depth = 0; words.length < count;) {
    const pattern = depth > 0 ? inComment : inCode;
    pattern.lastIndex = offset;
    const token = pattern.exec(code)?.[0];
    if (!token) break;
    offset = pattern.lastIndex;
    if (token === "{-") depth++;
    else if (token === "-}") depth--;
    else if (!/^(?:--|\uFEFF?#)/.test(token)) words.push(token);
  }
  return words;
}

/** The name in a module's header, found without parsing. */
export function declaredModuleName(code: string): string {
  const [keyword, name = "Main"] = firstWords(code, 2);
  return keyword === "module" || keyword === "signature" ? name : "Main";
}
