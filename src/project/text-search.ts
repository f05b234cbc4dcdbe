import { directivesIn } from "../lexer/preprocess/text-directives.js";
import { detached } from "../syntax/detached.js";
import { lazy } from "../syntax/lazy.js";
import { isConstructorName, isOperatorName } from "../syntax/names.js";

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

const patterns = new Map<string, RegExp>();
const PATTERNS_KEPT = 5000;

function patternFor(name: string): RegExp {
  const known = patterns.get(name);
  if (known) return known;
  if (patterns.size >= PATTERNS_KEPT) patterns.clear();
  const pattern = new RegExp(namePattern(name), "u");
  patterns.set(detached(name), pattern);
  return pattern;
}

/** Whether a text may use a name. It never misses a use, and is quick when there is none. */
export function mentions(text: string, name: string): boolean {
  return text.includes(name) && patternFor(name).test(text);
}

/** Right of its `=`, a declaration can bind a name at the top level only as a field. */
function mayBind(declaration: string, name: string, hasMacros: boolean): boolean {
  if (!mentions(declaration, name)) return false;
  if (/^import\s/.test(declaration)) return false;
  // A macro may make a field of its argument.
  if (hasMacros && /^(?:data|newtype|instance|[^a-z(])/.test(declaration)) return true;
  const [left] = declaration.split(/\s=\s/, 1);
  if (left.includes("{") || mentions(left, name)) return true;
  const following = declaration.split(patternFor(name)).slice(1);
  return following.some((after) => /^\s*(?:$|[:∷,%#]|--|\{-)/.test(after));
}

/** A type or a constructor comes after a keyword. What is cut off by a comment or a directive may follow any. */
function mayDeclare(declaration: string, name: string): boolean {
  return (
    mentions(declaration, name) &&
    /^(?:class|type|pattern)\b|^[^a-z(]|\b(?:data|newtype)\b|;|-\}|\|\]/.test(declaration)
  );
}

/** Whether a text may define a name at its top level. It never misses a definition. */
export function mayDefine(text: string, name: string): boolean {
  if (!mentions(text, name)) return false;
  // An import in the first column shows that each declaration begins there.
  if (isOperatorName(name) || !/^import\s/m.test(text.replace(/\{-[^]*?-\}/g, " "))) return true;
  const directives = text.includes("\n#") ? directivesIn(text) : undefined;
  const hasMacros = directives !== undefined && (directives.has("define") || directives.has("include"));
  if (isConstructorName(name))
    return hasMacros || text.split(/\n(?=\S)/).some((declaration) => mayDeclare(declaration, name));
  return (
    !/^\p{Ll}/u.test(name) ||
    text.split(/\n(?=\S)|;/).some((declaration) => mayBind(declaration, name, hasMacros))
  );
}

/** Whether GHC is to run a program of the user's over a file before it reads it. */
export function isPreprocessed(text: string): boolean {
  return text.includes("-pgmF") && /\{-#\s*OPTIONS[^#]*-pgmF/.test(text);
}

/** Whether a text may hold the `..` of a record. */
export function mayHoldWildcard(text: string): boolean {
  return /\.\.[\s>]*(?:\}|--|\{-|#)/.test(text);
}

/** Whether a text may export what it does not spell: by `module M`, which is the keyword twice, or by `T (..)`. */
export function mayExportUnspelt(text: string): boolean {
  // An export list ends before the first import. A comment may have a line like an import, so take the last.
  const lastImport = Math.max(text.lastIndexOf("\nimport "), text.lastIndexOf("\n> import "));
  const header = lastImport < 0 ? text : text.slice(0, lastImport);
  return /\bmodule\s[^]*?(?:\bmodule\s+(?:\p{Lu}|--|\{-|[#>])|[(,\s]\.\.[\s,)])/u.test(header);
}

const importPattern = lazy(
  () =>
    /^>?[ \t]*import\s+(?:(?:safe|qualified|"[^"]*"|\{-#.*?#-\})\s+)*(\p{Lu}[\p{L}\p{N}_'.]*)(.*(?:\r?\n>?[ \t#].*)*?(?=\r?\n(?:>?[ \t]*import\s|[^ \t#>]|$)|$(?![^])))?/gmu,
);

/** The modules that a text seems to import, each with the rest of its declaration. */
export function importsInText(text: string): [module: string, rest: string][] {
  return Array.from(text.matchAll(importPattern()), ([, module, rest = ""]) => [
    detached(module),
    detached(rest),
  ]);
}

/** The names in the list of an import, among other words. Any run of symbols may be an operator. */
export function wordsInList(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}_']+#*|(?:(?![(),;{}[\]`_"'])[\p{S}\p{P}])+/gu) ?? [];
}

export function importedModuleNames(text: string): string[] {
  return importsInText(text).map(([module]) => module);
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
  return keyword === "module" || keyword === "signature" ? detached(name) : "Main";
}

/** What is wrong with the line ends of a module, if anything. With CR alone, its first `--` hides all the rest. */
export function lineEndFault(text: string): string | undefined {
  return !text.includes("\n") && text.trimEnd().includes("\r")
    ? "the lines end in CR alone, which GHC reads as a space: convert them to LF or CRLF"
    : undefined;
}
