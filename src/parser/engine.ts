import {
  createTokenInstance,
  EmbeddedActionsParser,
  type IOrAlt,
  type IToken,
  type ParserMethod,
} from "chevrotain";
import { type Token, VOCABULARY } from "../lexer/tokens.js";
import { unexpected } from "./complaints.js";
import { cursor } from "./cursor.js";
import { FirstSetLookahead } from "./lookahead.js";

export type Body = (argument?: unknown) => unknown;

/** A rule as Chevrotain wraps it. `coreRule` runs it as a part of another rule. */
export type Method = ParserMethod<[unknown?], unknown> & { readonly coreRule: Body };

/** The parts of Chevrotain's engine that are there to be overridden, but not in its published types. */
interface Internals {
  getKeyForAutomaticLookahead(method: number, occurrence: number): number;
  getLaFuncFromCache(key: number): () => unknown;
}

/** How Chevrotain numbers its methods in a lookahead key. */
export const enum Decision {
  Or = 1 << 8,
  Option = 2 << 8,
  Many = 3 << 8,
}

/** One token object of each type serves for all: positions and texts stay in the token table. */
const FLYWEIGHTS = VOCABULARY.map((type) => createTokenInstance(type, "", 0, 0, 0, 0, 0, 0));

/** Chevrotain's parser, reading from the cursor, which applies the layout rule on demand. */
export class HaskellParser extends EmbeddedActionsParser {
  /** With `validate`, Chevrotain checks the grammar and computes the lookahead itself. A test does that. */
  constructor(validate: boolean) {
    super(
      VOCABULARY,
      validate ? { maxLookahead: 1 } : { skipValidations: true, lookaheadStrategy: new FirstSetLookahead() },
    );
  }

  define(name: string, body: Body): Method {
    return this.RULE(name, body) as Method;
  }

  analyse(): void {
    this.performSelfAnalysis();
  }

  /** What the lookahead function of the current rule's decision says of the next token. */
  decide(decision: Decision, occurrence: number): unknown {
    const internals = this as unknown as Internals;
    return internals
      .getLaFuncFromCache(internals.getKeyForAutomaticLookahead(decision, occurrence))
      .call(this);
  }

  take(token: Token, occurrence: number): void {
    this.consume(occurrence, token);
  }

  call(method: Method, occurrence: number): void {
    this.subrule(occurrence, method);
  }

  recordOption(occurrence: number, body: () => unknown): void {
    this.option(occurrence, body);
  }

  recordMany(occurrence: number, body: () => unknown): void {
    this.many(occurrence, body);
  }

  recordOr(occurrence: number, alternatives: IOrAlt<unknown>[]): void {
    this.or(occurrence, alternatives);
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
