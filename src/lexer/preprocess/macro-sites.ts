// Finds the uses of macros in code, and decides which the parser sees expanded.

import { Class, classAt } from "../characters.js";
import { Expander } from "./expander.js";
import type { MacroTable } from "./macro-table.js";
import { fillsLines, type Range, startsIn, type Substitution } from "./masked.js";
import { Traced } from "./traced.js";

/** Overrules the choice for the uses that start within some ranges. */
export interface Overrides {
  readonly expanded: readonly Range[];
  /** These win. */
  readonly kept: readonly Range[];
}

export const NO_OVERRIDES: Overrides = { expanded: [], kept: [] };

const LITERAL = /"(?:[^"\\]|\\.)*"|(?<![\w'])'(?:[^'\\]|\\.[^']*)'/g;
const BRACKETED = /[([{][^()[\]{}]*[)\]}]/g;
const RESERVED =
  /(?<![\w'.])(?:case|class|data|default|deriving|do|else|forall|foreign|if|import|in|infix[lr]?|instance|let|module|newtype|of|pattern|qualified|then|type|where)(?![\w'])/;
const OPERATOR = /[!#$%&*+./<=>?@\\^|~:-]+/g;
const RESERVED_OPERATOR = /^(?:[=|\\]|::|=>|<-|\.\.|--+)$/;
/** Before a word of the syntax, a precedence, a module's name, or a name that is being declared. */
const BEFORE_SYNTAX =
  /(?:(?<![\w'])(?:infix[lr]?|import|export|module|qualified|as|ccall|capi|stdcall|(?:un)?safe|instance|class|data|newtype|type|family|deriving)\s+|\{-#(?!\s*RULES)[^}]*)$/;
const LOOK_BEHIND = 60;
const DECLARES = /[^\n]*?\s(?:=|::)\s/y;

/** Whether an expansion is a whole expression, pattern or type, so that the macro's name can stand for it. */
function isTerm(expansion: string): boolean {
  let outline = expansion.replace(LITERAL, "x").trim();
  if (outline.includes("{-#")) return false;
  for (let before = ""; before !== outline;) [before, outline] = [outline, outline.replace(BRACKETED, "x")];
  if (!/^-?[\p{L}\p{N}_'][^()[\]{},;]*$/u.test(outline) || !/[\p{L}\p{N}_']#*$/u.test(outline)) return false;
  return !RESERVED.test(outline) && !outline.match(OPERATOR)?.some((each) => RESERVED_OPERATOR.test(each));
}

/** Whether the place of a use calls for more than a term, or makes a term a binder. */
function standsInSyntax(code: string, start: number, takesArguments: boolean): boolean {
  const before = code.slice(Math.max(start - LOOK_BEHIND, 0), start);
  if (/(?:^|\n)$/.test(before) || BEFORE_SYNTAX.test(before)) return true;
  DECLARES.lastIndex = start;
  return !takesArguments && /(?:\n|\b(?:let|where))[ \t]+$/.test(before) && DECLARES.test(code);
}

/** The whole token that a macro's name is a part of: `M.NAME`, `NAME.x`, `NAME'` or `{-# NAME`. */
function tokenAround(code: string, use: Range): Range {
  const before = code.slice(Math.max(use.start - LOOK_BEHIND, 0), use.start);
  const lead = /(?:\{-#\s*|(?<![\w'])(?:\p{Lu}[\w']*\.)+)$/u.exec(before)?.[0] ?? "";
  let { end } = use;
  while (classAt(code, end) <= Class.Tail || (code[end] === "." && classAt(code, end + 1) <= Class.Upper))
    end++;
  return { start: use.start - lead.length, end };
}

/** Places where a word in capitals can only be a macro, and what it stands for if its header is not at hand. */
const CUSTOMARY: readonly (readonly [RegExp, string])[] = [
  [/\bforeign\s+(?:import|export)\s+(_*[A-Z][A-Z\d_]+)\b/g, "ccall"],
  [/\bforeign\s+import\s+\w+\s+(_*[A-Z][A-Z\d_]+)(?=\s+")/g, "safe"],
  [/\binstance\s+(_*(?:OVERLAP|INCOHERENT)[A-Z_]*)(?=\s)/g, "{-# OVERLAPS #-}"],
];

function customarySites(code: string, table: MacroTable): Substitution[] {
  return CUSTOMARY.flatMap(([place, meaning]) =>
    [...code.matchAll(place)]
      .map(({ 0: lead, 1: name, index }) => ({ name, start: index + lead.length - name.length }))
      .filter(({ name, start }) => !table.at(start, name))
      .map(({ name, start }): Substitution => ({
        start,
        end: start + name.length,
        kind: "expansion",
        expansion: Traced.made(meaning),
      })),
  );
}

/**
 * A macro that stands for a term reads as a name or a call, so that its value, which a build may change, decides no
 * edit. Any other is expanded.
 */
export function macroSites(
  code: string,
  table: MacroTable,
  overrides: Overrides,
): { readonly uses: Range[]; readonly substitutions: Substitution[] } {
  const customary = customarySites(code, table);
  const uses: Range[] = [...customary];
  const substitutions = customary.filter(({ start }) => !startsIn(overrides.kept, start));
  const names = table.names.filter((name) => code.includes(name));
  if (names.length === 0) return { uses, substitutions };
  const text = Traced.written(code, 0);
  const expander = new Expander(code.length);
  for (const { 0: name, index } of code.matchAll(new RegExp(String.raw`\b(?:${names.join("|")})\b`, "g"))) {
    const macro = table.at(index, name);
    const use = macro && expander.use(macro, text, index + name.length, (each) => table.at(index, each));
    if (!use) continue;
    const range = tokenAround(code, { start: index, end: use.end });

    uses.push(range);
    if (startsIn(overrides.kept, index) || startsIn(overrides.kept, range.start)) continue;
    const expansion = Traced.join([
      text.slice(range.start, index),
      use.expansion,
      text.slice(use.end, range.end),
    ]);
    if (/^\s*(?:--(?:\s[^]*)?|\{-(?!#)[^}]*-\}\s*)?$/.test(expansion.text)) {
      substitutions.push({ ...range, kind: "nothing", isMacro: true, isLine: fillsLines(code, range) });
    } else if (
      startsIn(overrides.expanded, index) ||
      range.start < index ||
      range.end > use.end ||
      !isTerm(expansion.text) ||
      standsInSyntax(code, index, macro.parameters !== undefined)
    ) {
      substitutions.push({ ...range, kind: "expansion", expansion });
    }
  }
  return { uses, substitutions };
}
