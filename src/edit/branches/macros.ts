// A macro that stands for a term, and a hole of hsc2hs, is in the tree as a name or a literal. The text that a
// build puts in its place need not be an atom, and a macro's arguments have to follow its name.

import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { isHsc, type MacroDefinition, macroDefinitions } from "../../lexer/preprocess/index.js";
import type { Expr, HsModule, Node, Type } from "../../syntax/nodes/index.js";
import { generatedSpan, OffsetSpan } from "../../syntax/span.js";
import { children, descendants, transform } from "../../traverse/index.js";
import { printChecked, UnsafeEditError } from "../safety/index.js";

const TIGHT_PARENTS: ReadonlySet<string> = new Set(
  "HsApp HsAppType OpApp NegApp SectionL SectionR RecordUpd HsGetField HsAppTy HsOpTy HsFunTy HsBangTy".split(
    " ",
  ),
);
/** `#const` may be negative, and a hole without braces takes the rest of its line. */
const LOOSE_HOLE = /^#(?!\s*\{)|^#\s*\{\s*const\b/;

function isAtom({ body: { text } }: MacroDefinition): boolean {
  let outline = text.replace(/"(?:[^"\\]|\\.)*"/g, "x");
  for (let before = ""; before !== outline;)
    [before, outline] = [outline, outline.replace(/[([][^()[\]]*[)\]]/g, "x")];
  return /^[\w'.#]*$/.test(outline);
}

/** Puts in parentheses each such term that an edit has made an argument or an operand. */
function withTermsEnclosed(module: HsModule, edited: HsModule, isLoose: (node: Node) => boolean): HsModule {
  const placeOf = (parent: Node): string =>
    `${parent.kind} ${parent.span.generatedBy} ${parent.span.startOffset} ${parent.span.endOffset}`;
  const places = new Map(
    descendants(module).flatMap((parent) =>
      children(parent)
        .filter(isLoose)
        .map(({ span }) => [span, placeOf(parent)]),
    ),
  );
  if (places.size === 0) return edited;
  const span = generatedSpan("macro");
  return transform(edited, {
    up: (node, { parent, field }) => {
      if (!parent || !TIGHT_PARENTS.has(parent.kind) || field === "operator" || field === "fn")
        return undefined;
      if (!isLoose(node) || places.get(node.span) === placeOf(parent)) return undefined;
      return node.kind === "HsTyVar" || node.kind === "HsTyLit"
        ? { kind: "HsParTy", span, type: node as Type }
        : { kind: "HsPar", span, expr: node as Expr };
    },
  });
}

function checkCalls(source: ParsedSource, macros: readonly MacroDefinition[], text: string): void {
  for (const name of new Set(macros.filter(({ parameters }) => parameters).map(({ name }) => name))) {
    const uncalled = (code: string): number =>
      code.match(new RegExp(String.raw`\b${name}\b(?!\s*\()`, "g"))?.length ?? 0;
    if (!/^\w+$/.test(name) || !text.includes(name) || uncalled(text) <= uncalled(source.text)) continue;
    let changed = 0;
    while (changed < text.length && text[changed] === source.text[changed]) changed++;
    const span = new OffsetSpan(source, changed, changed);
    throw new UnsafeEditError(`the edit would part the macro ${name} from its arguments`, span, text);
  }
}

/** The safety net's refusal, put in terms of the macro if it is about an expansion. */
function explained(error: unknown, source: ParsedSource): unknown {
  if (!(error instanceof UnsafeEditError) || sourceOf(error) !== source) return error;
  const { startOffset } = error.span;
  const use = source.expansions.find(({ start, end }) => start <= startOffset && startOffset < end);
  const name = use && /\w+/.exec(source.text.slice(use.start, use.end))?.[0];
  if (!name) return error;
  return new UnsafeEditError(`the edit would change what ${name} expands to`, error.span, error.text);
}

/** As `printChecked`, with care for what a preprocessor will make of the text. */
export function printWithMacros(module: HsModule, edited: HsModule): string {
  const source = sourceOf(module);
  if (!source?.extensions.CPP) return printChecked(edited, { original: module });
  const macros = macroDefinitions(source.text, source.options);
  const loose = new Set(macros.filter((each) => !each.parameters && !isAtom(each)).map(({ name }) => name));
  const isLoose = (node: Node): boolean =>
    node.kind === "HsLit" || node.kind === "HsTyLit"
      ? LOOSE_HOLE.test(node.text)
      : (node.kind === "HsVar" || node.kind === "HsTyVar") && loose.has(node.name.name);
  try {
    const text = printChecked(
      loose.size > 0 || isHsc(source.options) ? withTermsEnclosed(module, edited, isLoose) : edited,
      { original: module },
    );
    checkCalls(source, macros, text);
    return text;
  } catch (error) {
    throw explained(error, source);
  }
}
