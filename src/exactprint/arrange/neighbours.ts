// What the items of a block have to do with their neighbours.
import { sourceOf } from "../../annotations/parsed-source.js";
import { commentKind, isComment } from "../../annotations/trivia.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import { definedNames, describedNames, isSignature } from "../../traverse/declared-names.js";
import { hasSort } from "../../traverse/sorts.js";
import { bareSpace } from "../leads.js";
import type { Note } from "../model.js";
import { countBreaks } from "../whitespace.js";
import { isParsed, type ParsedNode } from "./twins.js";

export function isDeclaration(node: Node | undefined): node is Decl {
  return node !== undefined && hasSort(node, "declaration");
}

/** Whether a node takes its comments with it when it is deleted. */
export function ownsItsComments(node: Node): boolean {
  return node.kind === "ImportDecl" || node.kind === "Match" || isDeclaration(node);
}

function subjectsOf(node: Node): string[] {
  return isDeclaration(node) ? [...definedNames(node), ...describedNames(node)] : [];
}

export function identityOf(node: Node): string | undefined {
  const subject = node.kind === "ImportDecl" ? node.moduleName.name : subjectsOf(node).join();
  return subject ? `${node.kind} ${subject}` : undefined;
}

/** Whether two declarations are about one name, as a signature and its binding are. */
export function areRelated(a: Node, b: Node): boolean {
  const subjects = subjectsOf(a);
  return subjectsOf(b).some((name) => subjects.includes(name));
}

export function isSignatureOf(a: Node, b: Node | undefined): boolean {
  return isDeclaration(a) && isSignature(a) && b !== undefined && areRelated(a, b);
}

function kinship(a: Node | undefined, b: Node): number {
  if (a?.kind !== "ImportDecl" || b.kind !== "ImportDecl") return -1;
  const [ours, theirs] = [a.moduleName.name.split("."), b.moduleName.name.split(".")];
  const differing = ours.findIndex((part, index) => part !== theirs[index]);
  return (differing < 0 ? ours.length : differing) + (!a.qualified === !b.qualified ? 100 : 0);
}

/** Whether the gap before a node has a line that no edit moves: one of CPP's, or prose. */
export function followsPinnedLine({ span }: ParsedNode): boolean {
  return !span.source.tokens.gapBefore(span.first).trivia.every(isComment);
}

/** Whether a new item belongs with the one after it rather than the one before. */
export function leansForward(items: readonly Node[], position: number, following: ParsedNode): boolean {
  const [previous, item, next] = [items[position - 1], items[position], items[position + 1]];
  const { span } = following;
  const crossesPinnedLine = followsPinnedLine(following);
  if (item.kind !== "ImportDecl") {
    const leavesImports =
      crossesPinnedLine &&
      items.findLast((each, at) => at < position && sourceOf(each) === span.source)?.kind === "ImportDecl";
    return leavesImports || (areRelated(item, next) && !areRelated(previous, item));
  }
  return !crossesPinnedLine && kinship(next, item) > kinship(previous, item);
}

export function blankLinesBefore({ span }: ParsedNode): number {
  return countBreaks(bareSpace(span.source, span.first)) - 1;
}

/** The number of empty lines that most often parts unrelated declarations. */
export function usualBlankLines(old: readonly ParsedNode[]): number | undefined {
  const counts = new Map<number, number>();
  for (let index = 1; index < old.length; index++) {
    if (!isDeclaration(old[index - 1]) || areRelated(old[index - 1], old[index])) continue;
    const lines = Math.max(blankLinesBefore(old[index]), 0);
    counts.set(lines, (counts.get(lines) ?? 0) + 1);
  }
  return [...counts].sort(([linesA, a], [linesB, b]) => b - a || linesB - linesA).at(0)?.[0];
}

/** Whether a declaration is likely to take several lines. */
export function isTall(node: Node): boolean {
  if (node.kind === "ClassDecl" || node.kind === "ClsInstDecl") return node.decls.length > 0;
  return isDeclaration(node) && node.span.endLine > node.span.startLine;
}

/** The empty lines between two nodes that followed each other where they were parsed. */
export function blankLinesAsParsed(a: Node, b: Node): number | undefined {
  if (!isParsed(a) || !isParsed(b) || a.span.source !== b.span.source || a.span.last + 1 !== b.span.first)
    return undefined;
  const lines = blankLinesBefore(b);
  return lines < 0 || (lines === 0 && b.span.generatedBy !== undefined) ? undefined : lines;
}

/** How many empty lines go between two items that were not neighbours, if their kinds decide it. */
export function blankLinesBetween(a: Node, b: Node, usual: () => number): number | undefined {
  if (a.kind === "ImportDecl") return b.kind === "ImportDecl" ? 0 : 1;
  if (!isDeclaration(b)) return undefined;
  const areListed = a.kind === b.kind && /^(DerivDecl|FixitySig|TyFamInstDecl)$/.test(a.kind);
  return areListed || areRelated(a, b) ? 0 : usual();
}

/** Whether the comments above an item head the whole group that it starts. */
export function isHeading(notes: readonly Note[], old: readonly ParsedNode[], index: number): boolean {
  const item = old[index];
  const texts = notes.map(({ trivia }) => trivia?.text ?? "");
  if (texts.some((text) => commentKind(text) === "AnnDocCommentNext")) return false;
  const isImport = item.kind === "ImportDecl";
  if (!isImport && !isDeclaration(item)) return item.kind === "LanguagePragma" && index === 0;
  if (countBreaks(notes[0].space) < 2 && !(isImport && index === 0)) return false;
  const words = new Set(texts.join(" ").split(/[^\p{L}\p{N}_']+/u));
  if (subjectsOf(item).some((name) => words.has(name))) return false;
  for (let next = index + 1; next < old.length && blankLinesBefore(old[next]) === 0; next++) {
    const { source, first } = old[next].span;
    if (source.tokens.gapBefore(first).trivia.some(({ space }) => countBreaks(space) > 0)) return false;
    if (!areRelated(old[next - 1], old[next])) return (old[next].kind === "ImportDecl") === isImport;
  }
  return false;
}

/** Several guards are laid out so unlike a plain right-hand side that neither is a model for the other. */
export function gainsOrLosesGuards(items: readonly Node[], old: readonly Node[]): boolean {
  const isPlain = ([first]: readonly Node[]): boolean => first?.kind === "GRHS" && first.guards.length === 0;
  return (isPlain(items) && old.length > 1) || (isPlain(old) && items.length > 1);
}

/** Whether a list's old separators and gaps are of no use to its new items, as with `|` in GADT syntax. */
export function changesForm(items: readonly Node[], old: readonly Node[]): boolean {
  if (items.length === 0 || old.length === 0) return false;
  return (
    (old[0].kind.startsWith("ConDecl") && items[0].kind !== old[0].kind) || gainsOrLosesGuards(items, old)
  );
}
