import { createTokenInstance, EmbeddedActionsParser, type IToken, type ParserMethod } from "chevrotain";
import { type Token, VOCABULARY } from "../lexer/tokens.js";
import { unexpected } from "./complaints.js";
import { cursor } from "./cursor.js";
import { FirstSetLookahead } from "./lookahead.js";

export type Body = (argument?: unknown) => unknown;

/** A rule as Chevrotain wraps it, which serves to record the grammar. */
export type Method = ParserMethod<[unknown?], unknown> & { readonly ruleName: string };

/** The part of Chevrotain's engine that is not in its published types. */
interface Internals {
  readonly fullRuleNameToShort: Readonly<Record<string, number>>;
}

/** How Chevrotain numbers its methods in a lookahead key. */
export const enum Decision {
  Or = 0x100,
  Option = 0x200,
  Many = 0x300,
}

/** Packs a lookahead key: the rule from bit 12 on, counted from 256; the decision; an occurrence below 8. */
function slotOf(key: number): number {
  return (((key >> 12) - 256) << 5) | ((key >> 5) & 0x18) | (key & 7);
}

/** One token object of each type serves for all: positions and texts stay in the token table. */
const FLYWEIGHTS = VOCABULARY.map((type) => createTokenInstance(type, "", 0, 0, 0, 0, 0, 0));

/** Chevrotain's parser, reading from the cursor, which applies the layout rule on demand. */
export class HaskellParser extends EmbeddedActionsParser {
  private readonly lookaheads: (() => unknown)[] = [];
  /** Chevrotain wants each use of a token or a rule numbered. Only decisions need their number later. */
  private uses = 0;
  /** What follows a token decides nothing in LL(1), and to record it would slow the start. */
  private pastLookahead = false;

  /** If it `validates`, Chevrotain checks the grammar and computes the lookahead itself. A test does that. */
  constructor(private readonly validates: boolean) {
    super(
      VOCABULARY,
      validates ? { maxLookahead: 1 } : { skipValidations: true, lookaheadStrategy: new FirstSetLookahead() },
    );
  }

  define(name: string, body: Body): Method {
    return this.RULE(name, body) as Method;
  }

  /** The part of its lookahead keys that stands for a rule. */
  keyOf({ ruleName }: Method): number {
    return (this as unknown as Internals).fullRuleNameToShort[ruleName];
  }

  analyse(): void {
    this.performSelfAnalysis();
  }

  /** What the lookahead function of the current rule's decision says of the next token. */
  decide(decision: Decision, occurrence: number): unknown {
    return this.lookaheads[slotOf(cursor.rule | decision | occurrence)].call(this);
  }

  take(token: Token): void {
    this.consume(0, token);
  }

  recordRule(body: () => unknown): void {
    this.uses = 0;
    this.sequence(body)();
  }

  recordToken(token: Token): void {
    if (!this.pastLookahead) this.consume(this.uses++, token);
    this.pastLookahead = !this.validates;
  }

  recordCall(method: Method): void {
    if (!this.pastLookahead) this.subrule(this.uses++, method);
  }

  recordOption(occurrence: number, body: () => unknown): void {
    this.option(occurrence, this.sequence(body));
  }

  recordMany(occurrence: number, body: () => unknown): void {
    this.many(occurrence, this.sequence(body));
  }

  recordOr(occurrence: number, alternatives: readonly (() => unknown)[], ordered: boolean): void {
    this.or(
      occurrence,
      alternatives.map((body) => ({ ALT: this.sequence(body), IGNORE_AMBIGUITIES: ordered })),
    );
  }

  private sequence(body: () => unknown): () => void {
    return () => {
      const outer = this.pastLookahead;
      this.pastLookahead = false;
      body();
      this.pastLookahead = outer;
    };
  }

  /** Chevrotain would keep these in a map, and a parse spends a tenth of its time there. */
  protected setLaFuncCache(key: number, lookahead: () => unknown): void {
    if ((key & 0xff) > 7) throw new RangeError("A rule has too many decisions of one kind.");
    while (this.lookaheads.length < slotOf(key)) this.lookaheads.push(lookahead);
    this.lookaheads[slotOf(key)] = lookahead;
  }

  protected override LA_FAST(): IToken {
    return FLYWEIGHTS[cursor.next];
  }

  protected consumeToken(): void {
    cursor.advance();
  }

  protected consumeInternalError(expected: Token): never {
    return unexpected(expected);
  }
}
