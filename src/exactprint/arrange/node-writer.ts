import { Mark } from "../../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS, unicodeAnn } from "../../syntax/keywords.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { childOf, itemsOf } from "../items.js";
import { Frame, type Piece } from "../model.js";
import { pragmaOpening, recordedSpelling } from "../spelling.js";
import { type BlockStyle, Role, Spacing, type Writer } from "../writer.js";
import type { ListStyle } from "./joints.js";
import { ListWriter } from "./list.js";
import { changesForm } from "./neighbours.js";
import type { NodeLayout } from "./node-layout.js";
import type { OwnTokens } from "./own-tokens.js";
import { isParsed, type ParsedNode } from "./twins.js";

/** The keywords that UnicodeSyntax respells, and that new code spells as its file does. */
const RESPELT: ReadonlySet<AnnKeywordId> = new Set([
  "AnnDcolon",
  "AnnRarrow",
  "AnnLarrow",
  "AnnDarrow",
  "AnnForall",
]);

/** Runs the print rule of one node, and pairs each token and child that it asks for with the twin's. */
export class NodeWriter implements Writer {
  private spacing: Spacing | undefined;
  private latest: Piece | undefined;
  /** The last of the twin's tokens that the rule has passed. */
  private reached: number;

  constructor(
    private readonly layout: NodeLayout,
    private readonly own: OwnTokens | undefined,
  ) {
    this.reached = (layout.twin?.span.first ?? 0) - 1;
  }

  end(): void {
    this.passLoose(Infinity);
  }

  gap(spacing: Spacing): this {
    if (spacing === Spacing.Pad || this.latest?.text === "(#") this.layout.bracket = this.latest;
    this.spacing = spacing;
    return this;
  }

  keyword(keyword: AnnKeywordId, spelling?: string): this {
    const token = this.own?.takeKeyword(keyword) || (spelling === undefined ? 0 : this.own?.takeText());
    return this.token(spelling ?? this.spell(keyword, token), token);
  }

  text(text: string): this {
    const { node, role } = this.layout.site;
    const isOperator = role === Role.Operator && node.kind === "RdrName" && isOperatorName(node.name);
    return this.token(text, this.own?.takeText(), isOperator);
  }

  pragma(name: string): this {
    const token = this.own?.takeKeyword("AnnOpen") ?? 0;
    return this.token(pragmaOpening(name, this.layout.source?.tokens.pragmaSpellings.get(token)), token);
  }

  child(node: Node, key: PropertyKey, role?: Role): this {
    const field = key as string;
    const child = childOf(node, field);
    const { twin } = this.layout;
    return child ? this.single(child, field, 0, twin && childOf(twin, field), role) : this;
  }

  item(node: Node, key: PropertyKey, index: number): this {
    const field = key as string;
    return this.single(itemsOf(node, field)[index], field, index, this.oldItems(field).at(index));
  }

  each(node: Node, field: PropertyKey, spacing: Spacing, role?: Role, start = 0): this {
    const first = itemsOf(node, field as string).length > start ? this.takeSpacing(spacing) : spacing;
    return this.list(node, { field: field as string, role, offset: start, first, between: spacing });
  }

  separated(node: Node, field: PropertyKey, separator: AnnKeywordId, before: Spacing, role?: Role): this {
    const first = this.takeSpacing(Spacing.Space);
    return this.list(node, { field: field as string, role, first, separator, beforeSeparator: before });
  }

  clauses(node: Node, field: PropertyKey, joint: "line" | "semicolon"): this {
    const followsLayout = joint === "line" && !this.layout.frame.enclosing?.isExplicit;
    const first = this.takeSpacing(Spacing.Space);
    return this.list(node, { field: field as string, first, separator: "AnnSemi", followsLayout });
  }

  block(node: Node, key: PropertyKey, style: BlockStyle): this {
    const { layout, own } = this;
    const field = key as string;
    const items = itemsOf(node, field);
    const old = this.modelFor(items, field);
    const { opening, closing } = this.openBlock(items.length, old, style);
    const hadBraces = !layout.isTidied && opening.some((token) => this.isKeyword(token, "AnnOpenC"));
    const gainsBraces = !hadBraces && items.length === 1 && this.isNewBeforeSemicolon();
    const isExplicit = hadBraces || gainsBraces;
    if (gainsBraces) this.keyword("AnnOpenC");
    const outer = layout.frame;
    const frame = new Frame(outer, undefined);
    frame.block = frame.enclosing = { isExplicit, isGuards: style.isGuards ?? false };
    frame.source = old.length + opening.length > 0 ? outer.source : undefined;
    frame.firstToken = opening.at(0) ?? old.at(0)?.span.first ?? 0;
    const enter = (): void => {
      if (layout.frame !== frame) layout.steps.push({ step: "open", frame });
      layout.frame = frame;
    };
    if (layout.source && !layout.isTidied) {
      for (const token of opening) {
        const lead = layout.lead(token, Spacing.Space);
        enter();
        layout.piece(recordedSpelling(layout.source.tokens, token), lead, token);
      }
    }
    const separator = style.isGuards ? undefined : "AnnSemi";
    const first = isExplicit ? Spacing.Space : style.first;
    const list = this.styled({ field, role: style.role, first, separator, followsLayout: !isExplicit });
    new ListWriter(layout, items, old, list, enter).write();
    const end = old.at(-1)?.span.last;
    const trailing = end === undefined ? closing : (own?.takeLooseRun(end + 1) ?? []);
    if (items.length > 0 || old.length === 0 || isExplicit) layout.replay(trailing);
    if (layout.frame === frame) layout.steps.push({ step: "close", frame });
    layout.frame = outer;
    if (gainsBraces) this.keyword("AnnCloseC");
    const wasBare = layout.twin !== undefined && old.length === 0 && !layout.isTidied;
    if (items.length === 0 && style.bracesIfEmpty && !isExplicit && !wasBare) {
      this.keyword("AnnOpenC").gap(Spacing.Tight).keyword("AnnCloseC");
    }
    return this;
  }

  /** A `let` put in `do a; b` would take the statements after it for its own. */
  private isNewBeforeSemicolon(): boolean {
    const { node, occupant, twin } = this.layout.site;
    if (node.kind !== "LetStmt" || !occupant || occupant === twin) return false;
    const { source, last } = occupant.span;
    return source.tokens.keyword(last + 1) === "AnnSemi" && !source.tokens.hasMark(last + 1, Mark.LineStart);
  }

  /** Prints a block's `where`, and finds the braces and semicolons before its items or, if it had none, after. */
  private openBlock(
    count: number,
    old: readonly ParsedNode[],
    style: BlockStyle,
  ): { opening: number[]; closing: number[] } {
    const { layout, own } = this;
    if (old.length > 0) {
      if (style.where !== undefined && count > 0) this.gap(style.where).keyword("AnnWhere");
      const opening = own?.takeLoose(old[0].span.first) ?? [];
      if (count > 0 || style.where === undefined) return { opening, closing: [] };
      own?.takeLooseRun(old[old.length - 1].span.last + 1);
      return { opening: [], closing: [] };
    }
    if (style.where !== undefined) {
      // Parentheses that close a declaration's head come before its block.
      while (this.isKeyword(own?.nextLoose(this.reached) ?? 0, "AnnCloseP"))
        this.passLoose(++this.reached + 1);
    }
    const run = own?.takeLooseRun(own.nextLoose(this.reached) ?? 0) ?? [];
    const where = this.isKeyword(run.at(0) ?? 0, "AnnWhere") ? run.shift() : undefined;
    if (style.where !== undefined && (where !== undefined || count > 0)) {
      layout.piece("where", layout.lead(where ?? 0, style.where), where);
    }
    const isBraced = this.isKeyword(run.at(0) ?? 0, "AnnOpenC");
    if (count === 0) return { opening: run, closing: [] };
    return isBraced ? { opening: run.slice(0, 1), closing: run.slice(1) } : { opening: [], closing: [] };
  }

  private styled(style: Partial<ListStyle> & Pick<ListStyle, "field" | "first">): ListStyle {
    return {
      field: style.field,
      offset: style.offset ?? 0,
      role: style.role,
      first: style.first,
      beforeSeparator: style.beforeSeparator ?? Spacing.Tight,
      between: style.between ?? Spacing.Space,
      separator: style.separator,
      followsLayout: style.followsLayout ?? false,
    };
  }

  private list(node: Node, given: Partial<ListStyle> & Pick<ListStyle, "field" | "first">): this {
    const { field, offset = 0 } = given;
    const all = itemsOf(node, field);
    const allOld = this.modelFor(all, field);
    const [items, old] = offset > 0 ? [all.slice(offset), allOld.slice(offset)] : [all, allOld];
    if (items.length === 0 && old.length === 0) return this;
    if (old.length > 0) {
      this.passLoose(old[0].span.first);
      this.reached = old[old.length - 1].span.last;
    }
    const { steps } = this.layout;
    const start = steps.length;
    new ListWriter(this.layout, items, old, this.styled(given)).write();
    if (given.separator === "AnnComma" || given.separator === "AnnVbar")
      this.layout.list = { start, end: steps.length, old, separator: given.separator };
    // A trailing comma goes with the last item.
    if (items.length === 0 && given.separator === "AnnComma") this.own?.takeLooseRun(this.reached + 1);
    this.latest = undefined;
    return this;
  }

  private single(node: Node, field: string, index: number, old: Node | undefined, role?: Role): this {
    const occupant = isParsed(old) ? old : undefined;
    if (occupant) {
      this.passLoose(occupant.span.first);
      this.reached = occupant.span.last;
    }
    const lead = this.layout.lead(occupant?.span.first ?? 0, this.takeSpacing(Spacing.Space));
    this.layout.visit(node, { field, index, occupant }, lead, role);
    this.latest = undefined;
    return this;
  }

  private token(text: string, token = 0, isOperator = false): this {
    if (token > 0) {
      this.passLoose(token);
      this.reached = token;
    }
    const lead = this.layout.lead(token, this.takeSpacing(Spacing.Space));
    this.latest = this.layout.piece(text, lead, token, isOperator);
    return this;
  }

  private spell(keyword: AnnKeywordId, token: number | undefined): string {
    const { source, printing } = this.layout;
    const isNew = !token || !source || source.generatedBy !== undefined;
    if (isNew && RESPELT.has(keyword) && printing.habits.prefersUnicode(keyword)) {
      return KEYWORD_SPELLINGS[unicodeAnn(keyword)];
    }
    return token && source ? recordedSpelling(source.tokens, token) : KEYWORD_SPELLINGS[keyword];
  }

  private takeSpacing(usual: Spacing): Spacing {
    const { spacing = usual } = this;
    this.spacing = undefined;
    return spacing;
  }

  private passLoose(limit: number): void {
    if (this.own) this.layout.replay(this.own.takeLoose(limit));
  }

  private isKeyword(token: number, keyword: AnnKeywordId): boolean {
    return this.layout.source?.tokens.keyword(token) === keyword;
  }

  /** The old items, unless the list has changed its form. */
  private modelFor(items: readonly Node[], field: string): readonly ParsedNode[] {
    const old = this.oldItems(field);
    if (!changesForm(items, old)) return old;
    // The `where`, braces and semicolons of GADT syntax go with it.
    if (old[0].kind === "ConDeclGADT") {
      this.own?.takeLoose(old[0].span.first);
      this.own?.takeLooseRun(old[old.length - 1].span.last + 1);
    }
    return [];
  }

  private oldItems(field: string): readonly ParsedNode[] {
    const { twin } = this.layout;
    return twin ? (itemsOf(twin, field) as readonly ParsedNode[]) : [];
  }
}
