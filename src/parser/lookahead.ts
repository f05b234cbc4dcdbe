import {
  Alternation,
  type ILookaheadStrategy,
  type IProduction,
  type IProductionWithOccurrence,
  NonTerminal,
  Option,
  Repetition,
  type Rule,
  Terminal,
} from "chevrotain";
import { type Token, VOCABULARY } from "../lexer/tokens.js";
import { remembered } from "../syntax/collections.js";
import { cursor } from "./cursor.js";

type Decision = Alternation | Option | Repetition;

/** The tokens that can begin a production, and whether it can be empty. */
interface First {
  readonly tokens: ReadonlySet<number>;
  readonly nullable: boolean;
}

interface Place {
  readonly rule: Rule;
  readonly prodOccurrence: number;
}

/**
 * LL(1) decisions by FIRST sets, each worked out when it is first needed. An option is greedy, and the first
 * alternative that fits wins. Chevrotain's own strategy decides the same, but takes longer to start than a small
 * file to parse.
 */
export class FirstSetLookahead implements ILookaheadStrategy {
  private readonly firsts = new Map<IProduction, First>();

  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation({ rule, prodOccurrence }: Place): () => number | undefined {
    return () => {
      const alternatives = findDecision(rule.definition, Alternation, prodOccurrence)?.definition ?? [];
      const way = alternatives.findIndex((alternative) => {
        const { tokens, nullable } = this.firstOf(alternative);
        return nullable || tokens.has(cursor.next);
      });
      return way < 0 ? undefined : way;
    };
  }

  buildLookaheadForOptional({ rule, prodOccurrence, prodType }: Place & { prodType: string }): () => boolean {
    return () => {
      const decision = findDecision(
        rule.definition,
        prodType === "Option" ? Option : Repetition,
        prodOccurrence,
      );
      return decision !== undefined && this.firstOf(decision).tokens.has(cursor.next);
    };
  }

  private firstOf(production: IProduction): First {
    const key = production instanceof NonTerminal ? production.referencedRule : production;
    return remembered(this.firsts, key, () => this.computeFirst(key));
  }

  private firstOfSequence(sequence: readonly IProduction[]): First {
    const tokens = new Set<number>();
    for (const production of sequence) {
      const first = this.firstOf(production);
      if (tokens.size === 0 && !first.nullable) return first;
      for (const token of first.tokens) tokens.add(token);
      if (!first.nullable) return { tokens, nullable: false };
    }
    return { tokens, nullable: true };
  }

  private computeFirst(production: IProduction): First {
    if (production instanceof Terminal) {
      const category = production.terminalType as Token;
      const members = category.isParent
        ? VOCABULARY.filter(({ CATEGORIES }) => CATEGORIES?.includes(category))
        : [category];
      return { tokens: new Set(members.map(({ id }) => id)), nullable: false };
    }
    if (production instanceof Alternation) {
      const firsts = production.definition.map((alternative) => this.firstOf(alternative));
      return {
        tokens: new Set(firsts.flatMap(({ tokens }) => [...tokens])),
        nullable: firsts.some(({ nullable }) => nullable),
      };
    }
    const first = this.firstOfSequence((production as Decision).definition);
    return production instanceof Option || production instanceof Repetition
      ? { tokens: first.tokens, nullable: true }
      : first;
  }
}

function findDecision(
  sequence: readonly IProduction[],
  type: new (...args: never[]) => Decision,
  occurrence: number,
): Decision | undefined {
  for (const production of sequence) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    if (production instanceof type && (production as IProductionWithOccurrence).idx === occurrence)
      return production;
    const inner = findDecision((production as Decision).definition, type, occurrence);
    if (inner) return inner;
  }
  return undefined;
}
