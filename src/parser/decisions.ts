import type { BaseParser, ILookaheadStrategy, Rule } from "chevrotain";
import { VOCABULARY } from "../lexer/tokens.js";

/** The decisions of one kind in a rule are numbered below this. */
const OCCURRENCES = 8;

/** Where the decisions of each kind begin among those of a rule: `OCCURRENCES` apart. */
export const enum Decision {
  Or = 0,
  Option = 8,
  Many = 16,
}

const DECISIONS_PER_RULE = 3 * OCCURRENCES;

/** The answer of a decision that takes no alternative, or does not enter its body. Others count from 0. */
export const NO_WAY = -1;
/** The table holds each answer plus this, so that 0 is a question not yet asked. */
const BIAS = 2;

/** The name by which Chevrotain knows a rule, from the number of its first decision. */
export const ruleName = (firstDecision: number): string => `rule${firstDecision}`;
export const firstDecisionOf = (ruleIndex: number): number => ruleIndex * DECISIONS_PER_RULE;

type Lookahead = (this: BaseParser) => number | boolean | undefined;
type Request<Name extends keyof ILookaheadStrategy> = Parameters<Required<ILookaheadStrategy>[Name]>[0];

/**
 * A lookahead strategy that keeps the functions which another builds. In LL(1) their answers depend on the next
 * token's type alone, so each is asked once for each type, and a decision is then one look in a table.
 */
export class Decisions implements ILookaheadStrategy {
  private readonly lookaheads = new Map<number, Lookahead>();
  private readonly answers: Int8Array;

  constructor(
    private readonly strategy: ILookaheadStrategy,
    ruleCount: number,
  ) {
    this.answers = new Int8Array(firstDecisionOf(ruleCount) * VOCABULARY.length);
  }

  validate(request: Request<"validate">): ReturnType<ILookaheadStrategy["validate"]> {
    return this.strategy.validate(request);
  }

  buildLookaheadForAlternation(request: Request<"buildLookaheadForAlternation">): () => number | undefined {
    const lookahead = this.strategy.buildLookaheadForAlternation(request);
    this.keep(request, Decision.Or, lookahead);
    return lookahead;
  }

  buildLookaheadForOptional(request: Request<"buildLookaheadForOptional">): () => boolean {
    const lookahead = this.strategy.buildLookaheadForOptional(request);
    this.keep(request, request.prodType === "Option" ? Decision.Option : Decision.Many, lookahead);
    return lookahead;
  }

  /** The way that a decision takes when the parser's next token has this type. */
  answer(decision: number, next: number, parser: BaseParser): number {
    const known = this.answers[decision * VOCABULARY.length + next];
    return known === 0 ? this.ask(decision, next, parser) : known - BIAS;
  }

  private ask(decision: number, next: number, parser: BaseParser): number {
    const said = (this.lookaheads.get(decision) as Lookahead).call(parser);
    const answer = typeof said === "number" ? said : said ? 0 : NO_WAY;
    this.answers[decision * VOCABULARY.length + next] = answer + BIAS;
    return answer;
  }

  private keep(
    { rule, prodOccurrence }: { rule: Rule; prodOccurrence: number },
    kind: Decision,
    lookahead: Lookahead,
  ): void {
    if (prodOccurrence >= OCCURRENCES) throw new RangeError("A rule has too many decisions of one kind.");
    this.lookaheads.set(Number(rule.name.slice("rule".length)) + kind + prodOccurrence, lookahead);
  }
}
