import { allComments, sourceOf } from "../annotations/index.js";
import type { ParsedSource } from "../annotations/parsed-source.js";
import { printWithComments } from "../exactprint/index.js";
import { parseModule } from "../parser/index.js";
import { ParseError, SourceError } from "../syntax/errors.js";
import type { HsModule, Node } from "../syntax/nodes/index.js";
import { OffsetSpan, type Span } from "../syntax/span.js";
import { fold } from "../traverse/index.js";
import { findDifference, type NodePair } from "./equality.js";
import { normalize } from "./safety/normalize.js";
import { respeltChains } from "./safety/operator-chains.js";

/** An edit whose printed text cannot be trusted. */
export class UnsafeEditError extends SourceError {
  override readonly name: string = "UnsafeEditError";

  constructor(
    reason: string,
    span: Span,
    /** The text that was refused, if it came to one. */
    readonly text?: string,
  ) {
    super(reason, span);
  }
}

/** Flags that the printer may overrule, since a node's place decides them. */
const DECIDED_BY_PLACE: ReadonlySet<string> = new Set(["bracketed", "omitsFamily", "omitsInstance", "bare"]);

function reread(text: string, module: HsModule): HsModule {
  try {
    return parseModule(text, sourceOf(module)?.options).ast;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new UnsafeEditError(`the edited text would not parse here: ${error.reason}`, error.span, text);
  }
}

/** The span of a node, or of the nearest node above it that has a place in the module's file. */
function placeOf(node: Node, root: Node): Span {
  const isOwn = (candidate: Node): boolean => sourceOf(candidate) === sourceOf(root);
  if (isOwn(node)) return node.span;
  return fold(root, root, (nearest, candidate, context) =>
    candidate === node ? (context.ancestors.find(isOwn) ?? root) : nearest,
  ).span;
}

function describeDifference([ours, theirs]: NodePair): string {
  const place = `${theirs.span.startLine}:${theirs.span.startCol} of the new text`;
  const other = ours.kind === theirs.kind ? `a different ${theirs.kind}` : theirs.kind;
  return `the edit would change meaning when printed: ${ours.kind} reads back as ${other} at ${place}`;
}

function checkTree(module: HsModule, parsed: HsModule, text: string): void {
  const comparison = { ignoreParentheses: true, ignoredFields: DECIDED_BY_PLACE };
  if (!findDifference(module, parsed, comparison)) return;
  // Rare, so only now is it worth rebuilding both trees.
  const fixities = sourceOf(parsed)?.fixities;
  const ours = normalize(module);
  const difference = findDifference(ours, normalize(parsed), {
    ...comparison,
    pairUp: fixities && respeltChains(fixities),
  });
  if (difference)
    throw new UnsafeEditError(describeDifference(difference), placeOf(difference[0], ours), text);
}

/** A moved comment may be re-indented, and takes the line ends and bird tracks of its new place. */
function wording(comment: string): string {
  return comment.includes("\n") ? comment.replace(/\s*\n>?\s*/g, "\n").trimEnd() : comment.trimEnd();
}

function checkComments(expected: readonly string[], module: HsModule, parsed: HsModule, text: string): void {
  const due = new Map<string, number>();
  for (const comment of expected.map(wording)) due.set(comment, (due.get(comment) ?? 0) + 1);
  for (const comment of commentsOf(parsed)) {
    const key = wording(comment.text);
    const count = due.get(key) ?? 0;
    if (count === 0)
      throw new UnsafeEditError(
        `the edit would repeat or alter the comment ${quote(key)}`,
        comment.span,
        text,
      );
    due.set(key, count - 1);
  }
  for (const [key, count] of due) {
    if (count === 0) continue;
    const { span } = commentsOf(module).find((comment) => wording(comment.text) === key) ?? module;
    throw new UnsafeEditError(`the edit would lose the comment ${quote(key)}`, span, text);
  }
}

type HiddenLine = ParsedSource["hidden"][number];

/** An inactive line shifts with the block that it lies in, so its indentation does not count. */
function contentOf({ start, end, kind }: HiddenLine, text: string): string {
  const line = text.slice(start, end);
  return kind === "inactive" ? line.replace(/^(>?)[ \t]+/, "$1") : line;
}

/** CPP directives, inactive branches and literate prose are not in the tree, and no edit may cost one. */
function checkHiddenLines(module: HsModule, parsed: HsModule, text: string): void {
  const source = sourceOf(module);
  if (!source) return;
  const kept = (sourceOf(parsed)?.hidden ?? []).map((hidden) => contentOf(hidden, text));
  let next = 0;
  for (const hidden of source.hidden) {
    const line = contentOf(hidden, source.text);
    next = kept.indexOf(line, next) + 1;
    if (next === 0) {
      throw new UnsafeEditError(
        `the edit would lose or move the line ${quote(line)}`,
        new OffsetSpan(source, hidden.start, hidden.end),
        text,
      );
    }
  }
}

function commentsOf(module: HsModule): { readonly text: string; readonly span: Span }[] {
  const anns = sourceOf(module)?.anns;
  return anns ? [...allComments(anns)] : [];
}

function quote(comment: string): string {
  return JSON.stringify(comment.length > 60 ? `${comment.slice(0, 57)}...` : comment);
}

/**
 * Prints an edited module, parses the text with the module's own options and compares the two trees. Throws
 * `UnsafeEditError` if they differ, or if a comment was lost or repeated.
 */
export function printChecked(module: HsModule): string {
  if (module?.kind !== "HsModule") throw new TypeError("printChecked takes an HsModule");
  const { text, comments } = printWithComments(module);
  const source = sourceOf(module);
  if (source?.root === module && text === source.text) return text;
  const parsed = reread(text, module);
  checkTree(module, parsed, text);
  checkComments(comments, module, parsed, text);
  checkHiddenLines(module, parsed, text);
  return text;
}
