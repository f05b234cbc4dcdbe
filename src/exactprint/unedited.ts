import type { ParsedSource } from "../annotations/parsed-source.js";
import { Mark, type TokenTable } from "../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../syntax/keywords.js";
import type { Namespace } from "../syntax/names.js";
import type { HsModule, Node, RdrName } from "../syntax/nodes/index.js";
import type { ParsedNode } from "./arrange/twins.js";
import { childOf, itemsOf } from "./items.js";
import { ruleFor, ruleOfKind } from "./rules/index.js";
import { recordedSpelling } from "./spelling.js";
import { type BlockStyle, Role, type Spacing, type Writer } from "./writer.js";

/** This writer recurses, so deeper trees are left to the general one. */
const MAX_DEPTH = 600;

export type OperatorListener = (name: RdrName, namespace: Namespace) => void;

/** Writes a tree that is as it was parsed. Each token is the next of the table, so nothing needs deciding. */
class UneditedWriter implements Writer {
  output = "";
  isTooDeep = false;
  private depth = 0;
  private readonly tokens: TokenTable;

  constructor(
    private readonly source: ParsedSource,
    private token: number,
    /** Hears of each name that stands between operands. */
    private readonly onOperator?: OperatorListener,
  ) {
    this.tokens = source.tokens;
  }

  write(node: Node, role: Role = Role.Plain): void {
    if (node.kind === "Match" && this.source.unopened.has(node)) return this.unopened(node as ParsedNode);
    const rule = this.tokens.respellings.size > 0 ? ruleFor(node) : ruleOfKind(node.kind);
    if (this.depth++ < MAX_DEPTH) rule(node, this, role);
    else this.isTooDeep = true;
    this.depth--;
  }

  gap(): this {
    return this;
  }

  keyword(keyword: AnnKeywordId, spelling?: string): this {
    this.passLooseTokens();
    const { tokens, token } = this;
    const respelt = tokens.respellings.size > 0 ? tokens.respellings.get(token)?.written : undefined;
    return this.emit(spelling ?? respelt ?? KEYWORD_SPELLINGS[tokens.keyword(token) ?? keyword]);
  }

  text(text: string): this {
    this.passLooseTokens();
    return this.emit(text);
  }

  pragma(name: string): this {
    this.passLooseTokens();
    return this.emit(this.tokens.pragmaSpellings.get(this.token)?.written ?? `{-# ${name}`);
  }

  child(node: Node, field: PropertyKey, role?: Role): this {
    const child = childOf(node, field as string);
    if (role === Role.Operator && child?.kind === "RdrName")
      this.onOperator?.(child, node.kind === "HsTyVar" ? "type" : "value");
    if (child) this.write(child, role);
    return this;
  }

  item(node: Node, field: PropertyKey, index: number): this {
    this.write(itemsOf(node, field as string)[index]);
    return this;
  }

  each(node: Node, field: PropertyKey, _spacing?: Spacing, role?: Role, start = 0): this {
    const items = itemsOf(node, field as string);
    for (let index = start; index < items.length; index++) {
      const item = items[index];
      if (item.kind === "Unparsed") this.unparsed(item);
      else this.write(item, role);
    }
    return this;
  }

  separated(node: Node, field: PropertyKey, separator: AnnKeywordId, _before: Spacing, role?: Role): this {
    const items = itemsOf(node, field as string);
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.keyword(separator);
      this.write(items[index], role);
    }
    return this;
  }

  clauses(node: Node, field: PropertyKey): this {
    return this.each(node, field);
  }

  block(node: Node, field: PropertyKey, style: BlockStyle): this {
    if (style.where !== undefined && itemsOf(node, field as string).length > 0) this.keyword("AnnWhere");
    return this.each(node, field, undefined, style.role);
  }

  /** Items that follow each other, with the braces and semicolons that end them. */
  items(items: readonly ParsedNode[]): void {
    for (const item of items) {
      if (item.kind === "Unparsed") this.unparsed(item);
      else this.write(item);
      while (!this.isTooDeep && this.token <= item.span.last)
        this.emit(recordedSpelling(this.tokens, this.token));
    }
  }

  /** Its text covers a run of tokens. */
  private unparsed(node: Node): void {
    this.write(node);
    const end = node.span.endOffset;
    while (this.token < this.tokens.count - 1 && this.tokens.start(this.token) < end) this.token++;
  }

  /** A clause that nobody has looked into keeps its bytes. */
  private unopened({ span }: ParsedNode): void {
    while (this.token < span.first) this.emit(recordedSpelling(this.tokens, this.token));
    this.emit(this.source.text.slice(span.startOffset, span.endOffset));
    this.token = span.last + 1;
  }

  private passLooseTokens(): void {
    while (!this.isTooDeep && this.tokens.hasMark(this.token, Mark.Loose)) {
      this.emit(recordedSpelling(this.tokens, this.token));
    }
  }

  private emit(text: string): this {
    if (this.isTooDeep) return this;
    const { trivia, space } = this.tokens.gapBefore(this.token++);
    if (trivia.length > 0) for (const each of trivia) this.output += each.space + each.text;
    this.output += space === "" ? text : space + text;
    return this;
  }
}

/** The text of a module that no edit has touched, unless it nests too deeply for this quick way. */
export function printUnedited(module: HsModule, source: ParsedSource): string | undefined {
  const writer = new UneditedWriter(source, 1);
  writer.write(module);
  return writer.isTooDeep ? undefined : writer.output;
}

/** The same for children of a module that follow each other, from the first token of the first. */
export function printUneditedItems(
  items: readonly ParsedNode[],
  onOperator?: OperatorListener,
): string | undefined {
  const { source, first } = items[0].span;
  const writer = new UneditedWriter(source, first, onOperator);
  writer.items(items);
  const { trivia, space } = source.tokens.gapBefore(first);
  const gap = trivia.reduce((length, each) => length + each.space.length + each.text.length, space.length);
  return writer.isTooDeep ? undefined : writer.output.slice(gap);
}
