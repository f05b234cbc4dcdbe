// The commonest edit only puts one name in the place of another. Where that moves no other line and no column,
// the item is as quiet as an untouched one. Any doubt sends it the slow way, which is always right.
import { type ParsedSource, TokenSpan } from "../../annotations/parsed-source.js";
import { macroDefinitions } from "../../lexer/preprocess/macro-table.js";
import { mayBeReserved } from "../../lexer/words.js";
import { remembered } from "../../syntax/collections.js";
import { isConstructorName, qualifiedName } from "../../syntax/names.js";
import type { Kind, Node, RdrName } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";
import { isList } from "../../traverse/children.js";
import { directionsOf } from "../directions.js";
import type { Habits } from "../habits.js";
import { COLUMN_REACH } from "../layout/find-columns.js";
import type { OfTokens, ParsedNode } from "./twins.js";

/** The new text of some tokens. */
export type Swaps = ReadonlyMap<number, string>;

/** The nodes whose name is a use, so that no clause or signature depends on its spelling. */
const USING = new Set<Kind>(["HsVar", "HsTyVar", "ConPat"]);

/** The nodes with no token of their own but a name, so that a new one prints as the old did. */
const TOKENLESS = new Set<Kind>(["HsVar", "HsTyVar", "HsApp", "RdrName"]);

/** These are keywords only in some places, so the lexer does not reserve them. */
const CONTEXTUAL = new Set(
  "forall family role pattern foreign via stock anyclass cases group as hiding qualified".split(" "),
);

const PLAIN_NAME = /^[A-Za-z][\w']*$|^_[\w']+$/;

/** The rest of a line that has no comment, padding, wide character or string gap. */
const PLAIN_REST = /^(?!.*(?:--|\{-|\/\*| {2}| ,|\\$))[ -~]*$/;

/** What may begin a block, or a bracket that its later lines move with. */
const OPENER = /\b(?:m?do|rec|of|let|where|if|cases?)\b|[([{|]/;

/** Two characters of which the second may begin a token. */
const STARTS_TOKEN = /^(?!\w\w).\S/;

/** A sign such as `=` or `->` is never lined up with a word. */
function mayBeAlike(text: string, first: number, second: number): boolean {
  const differ = (sign: number, word: number): boolean =>
    /^(?:::|=>?|->|<-) /.test(text.substr(sign, 3)) && /\w/.test(text[word]);
  return !differ(first, second) && !differ(second, first);
}

function bringsLayout(node: Node): boolean {
  const { span } = node;
  if (directionsOf(node) || !(span instanceof TokenSpan)) return directionsOf(node) !== undefined;
  const { text } = span.source;
  return (
    !span.generatedBy || /--|\{-/.test(text) || /\s\s|\n/.test(text.slice(span.startOffset, span.endOffset))
  );
}

/** Finds the items of one source in which an edit has only swapped names. */
export class SwappedNames {
  private macros?: ReadonlySet<string>;
  private readonly hasTabs: boolean;
  /** By the first swap on each. An item is asked about again with each block that it lies in. */
  private readonly stillLines = new Map<number, boolean>();

  constructor(
    private readonly source: ParsedSource,
    private readonly habits: Habits,
  ) {
    this.hasTabs = source.text.includes("\t");
  }

  /** The swaps that make one item of another, if nothing else differs or has to move. */
  between(old: ParsedNode, edited: Node): Swaps | undefined {
    const swaps = this.hasTabs ? undefined : this.compare(old, edited);
    if (!swaps) return undefined;
    const { tokens, text } = this.source;

    const waiting = [...swaps.keys()].sort((a, b) => b - a);
    for (let first = waiting.at(-1); first !== undefined; first = waiting.at(-1)) {
      const start = tokens.start(first);
      const end = text.indexOf("\n", start);
      let growth = 0;
      while (waiting.length > 0 && tokens.start(waiting[waiting.length - 1]) < end) {
        const token = waiting.pop() as number;
        growth += (swaps.get(token) as string).length - (tokens.end(token) - tokens.start(token));
      }
      const isStill = remembered(
        this.stillLines,
        first,
        () => end >= 0 && this.movesNothing(first, end, growth),
      );
      if (!isStill) return undefined;
    }
    return swaps;
  }

  private compare(oldRoot: Node, editedRoot: Node): Swaps | undefined {
    const swaps = new Map<number, string>();
    const pending = [oldRoot, editedRoot];
    const isLike = (was: unknown, now: unknown): boolean => {
      if (was === now) return true;
      if (typeof was !== "object" || typeof now !== "object" || !was || !now) return !was && !now;
      if (!isList(was)) return "kind" in was && "kind" in now && pending.push(was as Node, now as Node) > 0;
      return isList(now) && was.length === now.length && was.every((item, at) => isLike(item, now[at]));
    };
    for (let edited = pending.pop(); edited; edited = pending.pop()) {
      const old = pending.pop() as ParsedNode;
      if (old.kind !== edited.kind || old.kind === "RdrName" || !this.takesPlaceOf(old, edited))
        return undefined;
      const [was, now] = [old, edited] as unknown as Record<string, unknown>[];
      for (const field in now) if (now[field] && !(field in was)) return undefined;
      for (const field in was) {
        if (field === "span" || was[field] === now[field]) continue;
        const isUse = field === "name" && USING.has(old.kind);
        const isAlike = isUse
          ? this.swap(was.name as RdrName & OfTokens, now.name as RdrName, swaps)
          : isLike(was[field], now[field]);
        if (!isAlike) return undefined;
      }
    }
    return swaps;
  }

  private takesPlaceOf(old: ParsedNode, edited: Node): boolean {
    if (old.span === edited.span) return true;
    if (!TOKENLESS.has(old.kind) || bringsLayout(edited)) return false;
    if (old.kind !== "HsApp") return true;
    const { text } = this.source;
    return text.slice(old.fn.span.endOffset, old.argument.span.startOffset) === " ";
  }

  private swap(old: RdrName & OfTokens, edited: RdrName, swaps: Map<number, string>): boolean {
    const { text, tokens } = this.source;
    const { first, last, startOffset, endOffset } = old.span;
    if (first !== last || tokens.respellings.has(first) || !this.takesPlaceOf(old, edited)) return false;
    if (old.qualifier !== edited.qualifier || isConstructorName(old.name) !== isConstructorName(edited.name))
      return false;
    // Beside any other character, a name may be part of a longer token.
    if (!/[\s([,]/.test(text[startOffset - 1]) || !/[\s)\],]/.test(text[endOffset] ?? "")) return false;
    swaps.set(first, qualifiedName(edited));
    return this.isPlain(old.name) && this.isPlain(edited.name);
  }

  private isPlain(name: string): boolean {
    const { text, options, extensions } = this.source;
    this.macros ??= new Set([
      ...(extensions.CPP ? macroDefinitions(text, options).map((macro) => macro.name) : []),
      ...Object.keys(options.defines ?? {}),
    ]);
    const isKeyword = CONTEXTUAL.has(name) || mayBeReserved(name);
    return PLAIN_NAME.test(name) && !isKeyword && !this.macros.has(name);
  }

  /** Whether the text from a token to the `end` of its line can change in length and leave all else where it is. */
  private movesNothing(token: number, end: number, growth: number): boolean {
    const { text, tokens } = this.source;
    const start = tokens.start(token);
    const lineStart = lineStartAt(text, start);
    const [before, rest] = [text.slice(lineStart, start), text.slice(start, end).trimEnd()];
    if (!PLAIN_REST.test(rest) || /^>|[^ -~]/.test(before)) return false;
    if (growth > 0 && !this.habits.allows(before.length + rest.length + growth)) return false;
    const indent = before.length - before.trimStart().length;
    const stops = Array.from(rest.matchAll(/(?<= )\S|(?<=\w)[^\w' ]/g), ({ index }) => before.length + index);
    return !this.isHungFrom(token, end, indent, before.length, rest) && !this.mayBeInColumn(lineStart, stops);
  }

  /** Whether a line that continues the one that ends at `end` may have to follow its `rest`, which starts at `column`. */
  private isHungFrom(token: number, end: number, indent: number, column: number, rest: string): boolean {
    const opensBlock = OPENER.test(rest);
    const follows = (start: number): boolean =>
      start > column && (opensBlock || STARTS_TOKEN.test(rest.substr(start - column - 1, 2)));
    const nextLine = /\n( *)(.?.?)/g;
    for (nextLine.lastIndex = end; ;) {
      const found = nextLine.exec(this.source.text);
      if (!found) return false;
      const [, { length }, opening] = found;
      if (opening === "") continue;
      const isCode = !/^(?:#|--|\{-|\/\*)/.test(opening);
      if (isCode ? follows(length) : length > column || opening !== "--") return true;
      if (isCode && length <= indent) return !this.obeysLayout(token, found.index + 1 + length);
    }
  }

  /** Whether a token begins at an offset, outside any braces that open after another. Elsewhere indentation ends nothing. */
  private obeysLayout(from: number, offset: number): boolean {
    const { text, tokens } = this.source;
    let [token, braces] = [from, 0];
    for (; tokens.start(token) < offset; token++) {
      const sign = tokens.end(token) - tokens.start(token) === 1 ? text[tokens.start(token)] : "";
      braces = Math.max(0, braces + (sign === "{" ? 1 : sign === "}" ? -1 : 0));
    }
    return braces === 0 && tokens.start(token) === offset;
  }

  /** Whether a line nearby is padded to one of some columns of the line at `own`, for a token that may be its like. */
  private mayBeInColumn(own: number, stops: readonly number[]): boolean {
    const { text } = this.source;
    // No column runs from one paragraph of the top level into the next.
    const startsParagraph = (line: number): boolean => text[line - 2] === "\n" && /[a-z]/.test(text[line]);
    let line = own;
    for (let count = 0; count < COLUMN_REACH && line > 0 && !startsParagraph(line); count++)
      line = lineStartAt(text, line - 1);
    for (let count = 0; stops.length > 0 && count <= 2 * COLUMN_REACH && line < text.length; count++) {
      if (line > own && startsParagraph(line)) break;
      const end = text.indexOf("\n", line) + 1 || text.length;
      for (const stop of stops) {
        const at = line + stop;
        if (at >= end - 1) break;
        const isPadded =
          text[at] !== " " && text[at - 1] === " " && (text[at - 2] === " " || text[at] === ",");
        if (isPadded && text.slice(line, at).trim() !== "" && mayBeAlike(text, at, own + stop)) return true;
      }
      line = end;
    }
    return false;
  }
}
