// Prints what goes before each item of a list: as it was, merged with what removed items left, or copied.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../../syntax/keywords.js";
import type { Node } from "../../syntax/nodes/index.js";
import { bareSpace, join, stretchBefore } from "../leads.js";
import { type Lead, NO_NOTES, type Stretch } from "../model.js";
import { recordedSpelling } from "../spelling.js";
import { combine, hasBreak } from "../whitespace.js";
import { type Role, Spacing } from "../writer.js";
import { blankLinesBefore, isDeclaration } from "./neighbours.js";
import type { NodeLayout } from "./node-layout.js";
import type { ParsedNode } from "./twins.js";

export interface ListStyle {
  readonly field: string;
  /** The index in the field of the first item. */
  readonly offset: number;
  readonly role: Role | undefined;
  /** The spacing before the first item, before a separator and before a later item. */
  readonly first: Spacing;
  readonly beforeSeparator: Spacing;
  readonly between: Spacing;
  readonly separator: AnnKeywordId | undefined;
  /** Whether a line that starts at the margin parts two items, with no separator. */
  readonly followsLayout: boolean;
}

function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let each = start; each < end; each++) numbers.push(each);
  return numbers;
}

// data T = T { a :: A
//            , b :: B }
function hangsFromItsLine(item: Node): boolean {
  const fields = item.kind === "ConDeclH98" ? (item.record?.fields ?? []) : [];
  return fields[0]?.span.startLine === item.span.startLine && item.span.endLine > item.span.startLine;
}

// , -- | A.
//   a
export function hasCommentBesideMark({ span: { source, first } }: ParsedNode): boolean {
  const comment = source.tokens.gapBefore(first).trivia.at(0);
  return comment?.kind === "line" && !hasBreak(comment.space);
}

export class Joints {
  constructor(
    private readonly layout: NodeLayout,
    private readonly old: readonly ParsedNode[],
    private readonly style: ListStyle,
  ) {}

  /** Prints the separators of old joint `last`, and takes in the notes of those from `first` on. */
  own(first: number, last: number): Lead {
    const { layout, old, style } = this;
    if (first === 0) {
      const lead = layout.rawLead(old[0].span.first, style.first);
      if (last === 0 || !lead.source) return lead;
      const later = range(1, last + 1).flatMap((joint) => [
        ...this.separatorsOf(joint),
        old[joint].span.first,
      ]);
      // The empty line below the imports outlasts the last of them.
      const endsImports = old[0].kind === "ImportDecl" && isDeclaration(old[last]) && old[0].span.first > 1;
      join(lead, [lead, ...this.stretches(later)], !endsImports || blankLinesBefore(old[0]) > 0);
      lead.keepsColumn = true;
      return lead;
    }
    const separators = this.separatorsOf(last);
    const lead = layout.rawLead(old[last].span.first, style.between);
    const leads = separators.map((token) => layout.rawLead(token, style.beforeSeparator));
    if (first < last) this.takeIn(range(first, last), leads.at(0), lead);
    if (layout.isTidied) return this.tidied(leads, lead, separators);
    for (const [index, token] of separators.entries()) layout.piece(this.spell(token), leads[index], token);
    lead.onMargin = this.startsLine(last);
    return lead;
  }

  /** Prints separators like those of old joint `model`, or of the list's style if it has none to go by. */
  copy(model: number): Lead {
    const { layout, old, style } = this;
    const { source } = layout;
    if (!source || layout.isTidied || old.length === 0) return this.fresh();
    if (old.length === 1) return this.fresh(...this.spacesForSecond(source));
    const joint = Math.min(Math.max(model, 1), old.length - 1);
    const separators = this.separatorsOf(joint).filter((token) => this.isSeparator(token));
    for (const token of separators.slice(0, 1)) {
      layout.piece(this.spell(token), this.spaced(style.beforeSeparator, this.spaceLike(source, token)));
    }
    // A comment after a leading separator is all that broke that line.
    const isBrokenByComment =
      hasCommentBesideMark(old[joint]) &&
      separators.some((token) => source.tokens.hasMark(token, Mark.LineStart));
    const lead = this.spaced(
      style.between,
      isBrokenByComment ? " " : this.spaceLike(source, old[joint].span.first),
    );
    lead.onMargin = this.startsLine(joint);
    return lead;
  }

  private fresh(beforeSeparator?: string, between?: string): Lead {
    const { layout, style } = this;
    if (style.separator && !style.followsLayout) {
      layout.piece(KEYWORD_SPELLINGS[style.separator], this.spaced(style.beforeSeparator, beforeSeparator));
    }
    const lead = this.spaced(style.between, between);
    lead.onMargin = style.followsLayout;
    return lead;
  }

  /** A list of one item shows its style by where that item and the closing bracket stand. */
  private spacesForSecond(source: ParsedSource): [beforeSeparator?: string, between?: string] {
    const { tokens } = source;
    const { first, last } = this.old[0].span;
    const { lineEnd } = this.layout.printing.habits;
    const closesLine = (token: number): boolean =>
      token < tokens.count &&
      tokens.hasMark(token, Mark.LineStart) &&
      (tokens.keyword(token)?.startsWith("AnnClose") ?? false);
    const opening = bareSpace(source, first);
    const under = lineEnd + (hasBreak(opening) ? combine("", opening) : " ".repeat(tokens.column(first) - 1));
    if (this.style.separator === "AnnVbar") {
      const startsLine =
        tokens.hasMark(first - 1, Mark.LineStart) || hasBreak(opening) || hangsFromItsLine(this.old[0]);
      // Below an `=` that ends its line, the bar stands before the constructor's column.
      const column = hasBreak(opening) ? Math.max(tokens.column(first) - 2, 3) : tokens.column(first - 1);
      return startsLine ? [lineEnd + " ".repeat(column - 1), " "] : [];
    }
    if (hasBreak(opening) && this.layout.hasGapAt(first)) return ["", under];
    const isOnLaterLine = this.old[0].span.startLine > this.layout.site.node.span.startLine;
    const takesLine =
      this.style.between >= Spacing.Indented || (this.style.field === "derivings" && isOnLaterLine);
    if (!this.style.separator) return takesLine ? ["", under] : [];
    if (closesLine(last + 1)) return [combine(lineEnd, bareSpace(source, last + 1)), " "];
    return tokens.hasMark(last + 1, Mark.Loose) && closesLine(last + 2) ? ["", under] : [];
  }

  private spaceLike(source: ParsedSource, token: number): string {
    const space = bareSpace(source, token);
    return hasBreak(space) ? combine(this.layout.printing.habits.lineEnd, space) : space;
  }

  private spaced(spacing: Spacing, space: string | undefined): Lead {
    const lead = this.layout.rawLead(0, spacing);
    lead.space = space;
    return lead;
  }

  /** In default layout, comments that end a line go before a separator that starts one. */
  private tidied(leads: readonly Lead[], lead: Lead, separators: readonly number[]): Lead {
    const { layout, style } = this;
    const isWritten = style.separator !== undefined && !style.followsLayout;
    const all = [...leads, lead];
    const endsLine = lead.notes.some((note) => note.trivia?.kind !== "block" || hasBreak(note.space));
    // Above its separator, an item's `-- |` would run into the `-- ^` of the item before.
    const staysWithItem =
      lead.notes.at(0)?.givesUpSpace === true && leads.some(({ notes }) => notes.length > 0);
    const takesAll = !isWritten || (style.beforeSeparator !== Spacing.Tight && endsLine && !staysWithItem);
    const separator = leads.at(0) ?? layout.rawLead(0, style.beforeSeparator);
    const holder = isWritten ? separator : lead;
    if (takesAll && all.length > 1) {
      join(holder, all, false);
      if (holder !== lead) lead.notes = NO_NOTES;
    }
    if (style.separator && isWritten) {
      layout.piece(KEYWORD_SPELLINGS[style.separator], layout.finish(separator), separators.at(0));
    }
    lead.onMargin = style.followsLayout;
    return lead;
  }

  private startsLine(joint: number): boolean {
    const { source, first } = this.old[joint].span;
    if (this.style.separator !== "AnnSemi") {
      const column = source.tokens.column(this.old[0].span.first);
      return this.style.followsLayout && source.tokens.column(first) === column;
    }
    const isParted = this.separatorsOf(joint).some((token) => this.isSeparator(token));
    if (isParted) return this.style.followsLayout && source.tokens.hasMark(first, Mark.OnMargin);
    return this.style.followsLayout || source.tokens.hasMark(first, Mark.OnMargin);
  }

  private isSeparator(token: number): boolean {
    return /^Ann(Comma|Semi|Vbar)/.test(this.old[0].span.source.tokens.keyword(token) ?? "");
  }

  /** The gaps before lost separators go to the separator that stays, and those before lost items to the item. */
  private takeIn(joints: readonly number[], separator: Lead | undefined, lead: Lead): void {
    const beforeItems = joints.flatMap((joint) => [
      ...(separator ? [] : this.separatorsOf(joint)),
      this.old[joint].span.first,
    ]);
    join(lead, [...this.stretches(beforeItems), lead], false);
    if (separator)
      join(
        separator,
        [...this.stretches(joints.flatMap((joint) => this.separatorsOf(joint))), separator],
        false,
      );
  }

  private stretches(tokens: readonly number[]): Stretch[] {
    return tokens.map((token) => stretchBefore(this.old[0].span.source, token));
  }

  private spell(token: number): string {
    return recordedSpelling(this.old[0].span.source.tokens, token);
  }

  private separatorsOf(joint: number): number[] {
    return range(this.old[joint - 1].span.last + 1, this.old[joint].span.first);
  }
}
