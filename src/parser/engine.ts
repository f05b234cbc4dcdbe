import {
  createTokenInstance,
  defaultParserErrorProvider,
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  LLkLookaheadStrategy,
  type ParserMethod,
} from "chevrotain";
import { type Token, VOCABULARY } from "../lexer/tokens.js";
import { unexpected } from "./complaints.js";
import { cursor } from "./cursor.js";
import { Decisions, ruleName } from "./decisions.js";
import { FirstSetLookahead } from "./lookahead.js";

/** A rule as Chevrotain wraps it. */
export type Method = ParserMethod<[], unknown>;

/** One token object of each type serves for all: positions and texts stay in the token table. */
const FLYWEIGHTS = VOCABULARY.map((type) => createTokenInstance(type, "", 0, 0, 0, 0, 0, 0));

/** Our error is thrown where Chevrotain asks for the words of its own. */
const COMPLAINTS: IParserErrorMessageProvider = {
  ...defaultParserErrorProvider,
  buildMismatchTokenMessage: ({ expected }) => unexpected(expected as Token),
};

/** Chevrotain's parser, reading from the cursor, which applies the layout rule on demand. */
export class HaskellParser extends EmbeddedActionsParser {
  private readonly decisions: Decisions;
  /** Chevrotain wants each use of a token or a rule numbered. Only decisions need their number later. */
  private uses = 0;
  /** What follows a token decides nothing in LL(1), and to record it would slow the start. */
  private pastLookahead = false;

  /** If it `validates`, Chevrotain checks the grammar and computes the lookahead itself. A test does that. */
  constructor(
    ruleCount: number,
    private readonly validates: boolean,
  ) {
    const strategy = validates ? new LLkLookaheadStrategy({ maxLookahead: 1 }) : new FirstSetLookahead();
    const decisions = new Decisions(strategy, ruleCount);
    super(VOCABULARY, {
      maxLookahead: 1,
      skipValidations: !validates,
      lookaheadStrategy: decisions,
      errorMessageProvider: COMPLAINTS,
    });
    this.decisions = decisions;
  }

  /** Adds a rule. Chevrotain calls `body` once, to record it. */
  define(firstDecision: number, body: () => unknown): Method {
    return this.RULE(ruleName(firstDecision), () => {
      this.uses = 0;
      this.sequence(body)();
    });
  }

  /** Records the grammar, and returns the parser to use from then on. */
  analyse(): this {
    this.performSelfAnalysis();
    // Recording deletes properties, after which V8 keeps them in a hash table. Those of a prototype it lays out again.
    return Object.create(this) as this;
  }

  /** The way that a decision takes at the next token. */
  decide(decision: number): number {
    return this.decisions.answer(decision, cursor.next, this);
  }

  take(token: Token): void {
    this.consume(0, token);
    cursor.advance();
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

  protected override LA(): IToken {
    return FLYWEIGHTS[cursor.next];
  }

  protected override LA_FAST(): IToken {
    return FLYWEIGHTS[cursor.next];
  }
}
