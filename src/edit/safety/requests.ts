// What an edited tree says about comments: which it brings, and which of the file's it may do without.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { identityOf, isDeclaration, ownsItsComments } from "../../exactprint/arrange/neighbours.js";
import { haveSameSpan, isParsed, type ParsedNode } from "../../exactprint/arrange/twins.js";
import {
  commentsAbove,
  commentsAfter,
  docNotes,
  leadingNotes,
} from "../../exactprint/comments/attachment.js";
import { docsOf, Lineage, subjectsIn } from "../../exactprint/comments/documentation.js";
import { directionsOf } from "../../exactprint/directions.js";
import { groupBy } from "../../syntax/collections.js";
import { qualifiedName } from "../../syntax/names.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";
import { findAll } from "../../traverse/find.js";

export class CommentRequests {
  /** The texts that the program wrote or that templates hold. They may print any number of times. */
  readonly given = new Set<string>();
  /** The other files that code was taken from. */
  readonly donors = new Set<ParsedSource>();
  /** The offsets of the file's comments that the program removed or reworded. */
  readonly changed = new Set<number>();
  /** The file's nodes that are still there, by first token. */
  private readonly survivors: Map<number, ParsedNode[]>;

  constructor(
    private readonly source: ParsedSource,
    private readonly edited: HsModule,
  ) {
    const nodes = descendants(edited);
    for (const node of nodes) this.read(node);
    const own = nodes.filter(isParsed).filter(({ span }) => span.source === source);
    this.survivors = groupBy(own, ({ span }) => span.first);
  }

  private read(node: Node): void {
    const from = sourceOf(node);
    if (from && from !== this.source) this.donors.add(from);
    const { leading, trailing, rewritten } = directionsOf(node) ?? {};
    for (const text of [...(leading ?? []), ...(trailing ?? []), ...(rewritten?.values() ?? [])]) {
      for (const line of text.startsWith("--") ? text.split("\n") : [text]) this.given.add(wording(line));
    }
    if (from !== this.source || !isParsed(node)) return;
    const notes = [...(leading ? leadingNotes(node) : []), ...(trailing ? commentsAfter(node.span) : [])];
    for (const offset of [...notes.map((note) => note.offset ?? -1), ...(rewritten?.keys() ?? [])])
      this.changed.add(offset);
  }

  /** The offsets of the comments that go with what the edit deleted. */
  orphans(original: HsModule): Set<number> {
    const offsets = new Set<number>();
    const isGone = sourceOf(this.edited) === this.source ? this.goneBySpan() : this.goneByName();
    for (const node of descendants(original).filter(isParsed)) {
      const isOwner = ownsItsComments(node);
      if (!(isOwner || node.kind.startsWith("ConDecl")) || !isGone(node)) continue;
      const { first, last } = node.span;
      const notes = isOwner
        ? [...commentsAbove(node.span).notes, ...commentsAfter(node.span)]
        : docNotes(node);
      for (const { offset = -1 } of notes) offsets.add(offset);
      for (let token = first + 1; isOwner && token <= last; token++)
        for (const { start } of this.source.tokens.gapBefore(token).trivia) offsets.add(start);
    }
    if (sourceOf(this.edited) !== this.source) return offsets;
    const lineage = new Lineage(subjectsIn(original.decls), subjectsIn(this.edited.decls));
    for (const { lines, subjects } of original.decls.filter(isParsed).flatMap(docsOf)) {
      if (!isDeclaration(subjects[0]) && !lineage.successorOf(subjects[0]))
        for (const { start } of lines) offsets.add(start);
    }
    return offsets;
  }

  private goneBySpan(): (node: ParsedNode) => boolean {
    return (node) =>
      !this.survivors
        .get(node.span.first)
        ?.some((each) => each.kind === node.kind && haveSameSpan(each, node));
  }

  /** A fresh parse shares no node with the file, so only names can tell what it has left out. */
  private goneByName(): (node: ParsedNode) => boolean {
    const nameOf = (node: Node): string | undefined => {
      if (node.kind === "ConDeclH98") return node.name.name;
      if (node.kind === "ConDeclGADT" || node.kind === "ConDeclField") return node.names[0]?.name;
      if (node.kind === "ClsInstDecl" || node.kind === "DerivDecl")
        return findAll(node.type, "RdrName").map(qualifiedName).join(" ");
      return identityOf(node);
    };
    const names = new Set(descendants(this.edited).map(nameOf));
    return (node) => nameOf(node) !== undefined && !names.has(nameOf(node));
  }
}

/** A moved comment may be re-indented, and takes the line ends and bird tracks of its new place. */
export function wording(comment: string): string {
  return comment.includes("\n") ? comment.replace(/\s*\n>?\s*/g, "\n").trimEnd() : comment.trimEnd();
}
