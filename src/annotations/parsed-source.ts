import { FixityScope } from "../scope/fixities.js";
import type { ExtensionFlags } from "../syntax/extensions/index.js";
import type { Node } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { Source } from "../syntax/source.js";
import { SourceSpan } from "../syntax/span.js";
import { children } from "../traverse/children.js";
import type { TokenTable } from "./token-table.js";
import type { Trivia } from "./trivia.js";

/** The lines of a text that the lexer does not read as code. */
export interface Masking {
  readonly hidden: readonly {
    readonly start: number;
    readonly end: number;
    readonly kind: "directive" | "inactive" | "prose";
    readonly word?: string;
  }[];
  readonly birdTracks: boolean;
}

/** A text with all that parsing found in it. Every parsed node leads here through its span. */
export class ParsedSource extends Source {
  readonly anns: ApiAnns = new ApiAnns(this);
  readonly hidden: Masking["hidden"];
  readonly birdTracks: boolean;
  fixities: FixityScope = new FixityScope({});
  /** The stretches that are read as other text, in order: uses of macros, and names that CPP joins. */
  expansions: readonly { readonly start: number; readonly end: number }[] = [];
  /** The trees as parsed: one, unless the text is a list of declarations or statements. */
  roots: readonly Node[] = [];
  /** The clauses whose right sides are yet to be parsed. Until then, their keywords are not recorded. */
  readonly unopened = new Set<Node>();

  constructor(
    text: string,
    readonly options: ParseOptions,
    readonly extensions: ExtensionFlags,
    readonly tokens: TokenTable,
    masking: Masking,
  ) {
    super(text, options.file, options.generatedBy);
    this.hidden = masking.hidden;
    this.birdTracks = masking.birdTracks;
  }

  get root(): Node | undefined {
    return this.roots[0];
  }

  /** Parses what waits, for a question about all the keywords. */
  openBodies(): void {
    for (const clause of this.unopened) children(clause);
  }

  /** Whether a CPP directive begins between two offsets. */
  hasDirective(start: number, end: number): boolean {
    const { hidden } = this;
    let [low, high] = [0, hidden.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (hidden[middle].start < start) low = middle + 1;
      else high = middle;
    }
    for (; low < hidden.length && hidden[low].start < end; low++)
      if (hidden[low].kind === "directive") return true;
    return false;
  }
}

/** The span of a run of tokens. An empty run has `last` just before `first`. */
export class TokenSpan extends SourceSpan {
  constructor(
    readonly source: ParsedSource,
    readonly first: number,
    readonly last: number,
  ) {
    super();
  }

  get startOffset(): number {
    return this.source.tokens.start(this.first);
  }

  get endOffset(): number {
    return this.last < this.first ? this.startOffset : this.source.tokens.end(this.last);
  }
}

/** The source that a node was parsed from, unless it was built by hand. */
export function sourceOf({ span }: Pick<Node, "span">): ParsedSource | undefined {
  return span instanceof TokenSpan ? span.source : undefined;
}

/** Whether a CPP directive begins between two offsets of the text that a node is from. */
export function hasDirective(node: Pick<Node, "span">, start: number, end: number): boolean {
  return sourceOf(node)?.hasDirective(start, end) ?? false;
}

/** The keywords, comments and whitespace of one parse. Read it with `getAnnotation` and the other queries. */
export class ApiAnns {
  /** Keeps other objects from passing for this type. */
  declare private readonly brand: never;
  /** @internal */
  readonly source: ParsedSource;
  /** @internal */
  readonly removedKeywords: ReadonlySet<number>;
  /** @internal */
  readonly removedComments: ReadonlySet<Trivia>;

  /** @internal */
  constructor(
    source: ParsedSource,
    removedKeywords: ReadonlySet<number> = new Set(),
    removedComments: ReadonlySet<Trivia> = new Set(),
  ) {
    this.source = source;
    this.removedKeywords = removedKeywords;
    this.removedComments = removedComments;
  }
}
