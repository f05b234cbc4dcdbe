// What a Haddock comment documents. The printer keeps to this, and the safety net checks it.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { commentKind, type Trivia } from "../../annotations/trivia.js";
import { groupBy } from "../../syntax/collections.js";
import type { Node, Type } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";
import { sortOf } from "../../traverse/sorts.js";
import { isDeclaration } from "../arrange/neighbours.js";
import { haveSameSpan, isParsed, type ParsedNode } from "../arrange/twins.js";
import { stretchBefore } from "../leads.js";
import { hasBreak } from "../whitespace.js";
import { commentsBefore, trailingCount } from "./attachment.js";

/** A `-- |` or `-- ^` comment with its later lines. */
export interface Doc {
  readonly lines: readonly Trivia[];
  readonly source: ParsedSource;
  readonly pointsBack: boolean;
  /** The nodes that start or end beside it, the one that it documents first. */
  readonly subjects: readonly ParsedNode[];
}

/** Haddock looks past these for what a comment documents. */
export const PASSED_FORWARDS = /^(?:[,;|={(]|->|=>|::|[∷→⇒⊸])$/;
export const PASSED_BACKWARDS = /^(?:[,;|]|->|[→⊸])$/;

/** The types of a signature's arguments and of its result. */
function partsOfSignature(type: Type): Type[] {
  const parts: Type[] = [];
  for (let rest = type; ;) {
    if (rest.kind === "HsForAllTy" || rest.kind === "HsQualTy") rest = rest.body;
    else if (rest.kind !== "HsFunTy") return [...parts, rest];
    else {
      parts.push(rest.argument);
      rest = rest.result;
    }
  }
}

function subjectsBelow(node: Node): readonly Node[] {
  switch (node.kind) {
    case "ClassDecl":
    case "ClsInstDecl":
      return node.decls;
    case "DataDecl":
    case "DataFamInstDecl":
      return [...node.constructors, ...node.derivings.flatMap(({ classes }) => classes)];
    case "ConDeclH98":
      return node.record?.fields ?? node.arguments;
    case "HsRecTy":
      return node.fields;
    case "ConDeclGADT":
    case "TypeSig":
    case "ClassOpSig":
    case "PatSynSig":
    case "ForeignImport":
    case "SynDecl":
      return partsOfSignature(node.type);
    default:
      return [];
  }
}

/** All that can have documentation in some declarations, in source order, outer nodes first. */
export function subjectsIn(decls: readonly Node[]): Node[] {
  return decls.flatMap((node) => [node, ...subjectsIn(subjectsBelow(node))]);
}

function isDocStart({ text }: Trivia): boolean {
  return /^AnnDoc(Comment|Section)/.test(commentKind(text));
}

/** The docs before a token that go with the code on either side, each as its lines. */
function docsBefore(source: ParsedSource, token: number): Trivia[][] {
  if (!source.tokens.gapBefore(token).trivia.some(isDocStart)) return [];
  const trailing = stretchBefore(source, token).notes.slice(0, trailingCount(source, token));
  const sides = [
    [trailing, "AnnDocCommentPrev"],
    [commentsBefore(source, token).notes, "AnnDocCommentNext"],
  ] as const;
  return sides.flatMap(([notes, kind]) => {
    const comments = notes.flatMap(({ trivia }) => trivia ?? []);
    const start = comments.findIndex(({ text }) => commentKind(text) === kind);
    const end = comments.findIndex(
      (each, at) => at > start && isDocStart(each) && commentKind(each.text) !== kind,
    );
    return start < 0 ? [] : [comments.slice(start, end < 0 ? undefined : end)];
  });
}

/** Of the nodes that end before a `-- ^`, innermost first, those that it may document. */
function endingSubjects(
  ending: readonly ParsedNode[],
  doc: Trivia,
  source: ParsedSource,
): readonly ParsedNode[] {
  const column = hasBreak(doc.space) ? source.columnAt(doc.start) : Infinity;
  // At the margin it is about the whole declaration.
  const whole = ending.findLastIndex((node) => isDeclaration(node) && column <= node.span.startCol);
  if (whole >= 0) return ending.slice(whole);
  // After a constructor it is about the constructor, unless an earlier argument has one too.
  const constructor = ending.at(1);
  if (!constructor?.kind.startsWith("ConDecl") || ending[0].kind === "ConDeclField") return ending;
  const { first, last } = constructor.span;
  for (let token = first + 1; token <= last; token++)
    if (source.tokens.gapBefore(token).trivia.some(isDocStart)) return ending;
  return [constructor, ending[0], ...ending.slice(2)];
}

/** The docs of a parsed declaration and of all inside it. */
export function docsOf(decl: ParsedNode): Doc[] {
  const { source, first, last } = decl.span;
  const { tokens, text } = source;
  const docs: Doc[] = [];
  let all: ParsedNode[] | undefined;
  for (let token = first; token <= last + 1 && token < tokens.count; token++) {
    if (tokens.gapBefore(token).trivia.length === 0) continue;
    for (const lines of docsBefore(source, token)) {
      const pointsBack = commentKind(lines[0].text) === "AnnDocCommentPrev";
      const [step, passed] = pointsBack ? [-1, PASSED_BACKWARDS] : [1, PASSED_FORWARDS];
      all ??= subjectsIn([decl]).filter(isParsed);
      for (let at = pointsBack ? token - 1 : token; at >= first && at <= last; at += step) {
        const beside = all.filter(({ span }) => (pointsBack ? span.last : span.first) === at);
        const subjects = pointsBack ? endingSubjects(beside.reverse(), lines[0], source) : beside;
        if (subjects.length > 0) docs.push({ lines, source, pointsBack, subjects });
        if (subjects.length > 0 || !passed.test(text.slice(tokens.start(at), tokens.end(at)))) break;
      }
    }
  }
  return docs;
}

function nameOf(node: Node): Node | undefined {
  if (node.kind === "ConDeclH98") return node.name;
  return node.kind === "ConDeclGADT" || node.kind === "ConDeclField" ? node.names[0] : undefined;
}

/** Whether a node of an edited tree is a parsed one still: itself, rebuilt around its name, wrapped or unwrapped. */
export function descendsFrom(node: Node, old: ParsedNode): boolean {
  if (sortOf(node) !== sortOf(old)) return false;
  if (haveSameSpan(node, old)) return true;
  if (isDeclaration(old)) return false;
  const [name, oldName] = [nameOf(node), nameOf(old)];
  if (name) return isParsed(oldName) && haveSameSpan(name, oldName);
  // A function type that goes inside another is no longer a row of arguments.
  const isArrow = (each: Node): boolean => each.kind === "HsFunTy" && sourceOf(each) === old.span.source;
  const isInside = (inner: Node, outer: Node): boolean =>
    isParsed(inner) && descendants(outer).some((each) => haveSameSpan(each, inner));
  const hasOtherArrow = descendants(node).some((each) => isArrow(each) && !isInside(each, old));
  return (isInside(old, node) && !hasOtherArrow) || isInside(node, old);
}

/** Follows the things that have documentation from a parsed tree to an edited one. */
export class Lineage {
  private readonly byFirstToken: Map<number, Node[]>;
  private readonly newSubjects: readonly Node[];

  constructor(old: readonly Node[], edited: readonly Node[]) {
    const firstToken = (node: Node): number => (isParsed(node) ? node.span.first : -1);
    const before = groupBy(old, firstToken);
    this.byFirstToken = groupBy(edited, firstToken);
    this.newSubjects = edited.filter(
      (node) =>
        !before
          .get(firstToken(node))
          ?.some((each) => isParsed(each) && each.kind === node.kind && haveSameSpan(node, each)),
    );
  }

  /** Whether a subject of the edited tree was none before. */
  isNew(node: Node): boolean {
    return this.newSubjects.includes(node);
  }

  successorOf(old: ParsedNode): Node | undefined {
    const same = this.byFirstToken
      .get(old.span.first)
      ?.find((node) => sortOf(node) === sortOf(old) && haveSameSpan(node, old));
    return same ?? this.newSubjects.find((node) => descendsFrom(node, old));
  }
}
