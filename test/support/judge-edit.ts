// Judges a random edit. It counts comments by itself, so as not to depend on the printer's own account of them.
import { allComments, sourceOf } from "../../src/annotations/index.js";
import { printChecked, UnsafeEditError } from "../../src/edit/safety/index.js";
import { haddockComments } from "../../src/edit/tree/comments.js";
import { groupBy } from "../../src/syntax/collections.js";
import { findAll } from "../../src/traverse/find.js";
import { parseModule } from "../../src/parser/index.js";
import type { HsModule, Node } from "../../src/syntax/nodes/index.js";
import { children, descendants } from "../../src/traverse/index.js";
import { sortOf } from "../../src/traverse/sorts.js";
import type { Edit, Site } from "./random-edits.js";

export interface Fault {
  readonly reason: string;
  /** What was printed, if anything was. */
  readonly text: string | undefined;
}

/** The comments of a node's source that begin between two offsets, without their layout. */
function commentsBetween(node: Node, from = 0, to = Infinity): string[] {
  const anns = sourceOf(node)?.anns;
  return [...(anns ? allComments(anns) : [])]
    .filter(({ span }) => from <= span.startOffset && span.startOffset < to)
    .map(({ text }) => text.replace(/\s*(\n>?)\s*/g, "\n").trim());
}

const OWNERS_OF_COMMENTS = ["declaration", "ImportDecl", "Match", "data constructor", "ConDeclField"];

/** Only a declaration or an import takes comments with it, and only from between its neighbours. */
function expendable({ node, parent }: Site): string[] {
  const siblings = children(parent);
  const at = siblings.indexOf(node);
  const near = commentsBetween(node, siblings[at - 1]?.span.endOffset, siblings[at + 1]?.span.startOffset);
  if (descendants(node).some((each) => OWNERS_OF_COMMENTS.includes(sortOf(each)))) return near;
  // An argument's type takes its documentation with it.
  return sortOf(node) === "type" && near.some((text) => /^(-- |\{- ?)[|^]/.test(text)) ? near : [];
}

/** The items of a list that another does not account for, one for one. */
function without(items: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}

function commentFault(original: HsModule, { deleted, adopted }: Edit, printed: HsModule): string | undefined {
  const [before, after] = [commentsBetween(original), commentsBetween(printed)];
  const brought = adopted ? commentsBetween(adopted, adopted.span.startOffset, adopted.span.endOffset) : [];
  const [lost] = without([...before, ...brought], [...after, ...(deleted ? expendable(deleted) : [])]);
  if (lost !== undefined) return `lost the comment ${JSON.stringify(lost)}`;
  const [extra] = without(after, [...before, ...(adopted ? commentsBetween(adopted) : [])]);
  return extra === undefined ? undefined : `doubled the comment ${JSON.stringify(extra)}`;
}

/** The documentation of each constructor and field that has any, by its name. */
function documentation(module: HsModule): Map<string, string[]> {
  const docs = findAll(module, ["ConDeclH98", "ConDeclGADT", "ConDeclField"]).map((node) => ({
    name: (node.kind === "ConDeclH98" ? node.name : node.names[0]).name,
    text: haddockComments(node)[0]?.text.replace(/\s+/g, " ").trim() ?? "",
    // After its last argument, a comment may be that argument's.
    isPlain:
      node.kind === "ConDeclField" ||
      commentsBetween(node, node.span.startOffset, node.span.endOffset).length === 0,
  }));
  const byName = groupBy(
    docs.filter(({ isPlain }) => isPlain),
    ({ name }) => name,
  );
  return new Map(Array.from(byName, ([name, all]) => [name, all.map(({ text }) => text)]));
}

function haddockFault(original: HsModule, printed: HsModule): string | undefined {
  const after = documentation(printed);
  for (const [name, [text, ...namesakes]] of documentation(original)) {
    if (text !== "" && namesakes.length === 0 && after.get(name)?.includes(text) === false)
      return `${name} lost its documentation ${JSON.stringify(text)}`;
  }
  return undefined;
}

/** What is wrong with the printed edit, if it does not parse back to the edited tree with each comment once. */
export function judgeEdit(original: HsModule, edit: Edit): Fault | undefined {
  try {
    const text = printChecked(edit.module);
    const printed = parseModule(text, sourceOf(original)?.options).ast;
    const reason = commentFault(original, edit, printed) ?? haddockFault(original, printed);
    return reason === undefined ? undefined : { reason, text };
  } catch (error) {
    if (error instanceof UnsafeEditError) return { reason: error.message, text: error.text };
    return { reason: String(error instanceof Error ? error.stack : error), text: undefined };
  }
}
