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
import { cursor } from "./cursor.js";

type Decision = Alternation | Option | Repetition;

/** The tokens that can begin a production, and whether it can be empty. */
interface First {
  readonly tokens: ReadonlySet<number>;
  readonly nullable: boolean;
}

/**
 * LL(1) decisions as tables by token type, each made from FIRST sets when it is first needed.
 * An option is greedy, and the first alternative that fits wins. Chevrotain's own strategy decides the same,
 * but takes longer to start than a small file to parse.
 */
export class FirstSetLookahead implements ILookaheadStrategy {
  private readonly ruleFirsts = new Map<Rule, First>();

  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: {
    rule: Rule;
    prodOccurrence: number;
  }): () => number | undefined {
    let table: Int8Array | undefined;
    return () => {
      table ??= this.alternativeTable(findDecision(rule.definition, Alternation, prodOccurrence));
      const alternative = table[cursor.next];
      return alternative < 0 ? undefined : alternative;
    };
  }

  buildLookaheadForOptional({
    rule,
    prodOccurrence,
    prodType,
  }: {
    rule: Rule;
    prodOccurrence: number;
    prodType: string;
  }): () => boolean {
    const type = prodType === "Option" ? Option : Repetition;
    let table: Uint8Array | undefined;
    return () => {
      table ??= this.entryTable(findDecision(rule.definition, type, prodOccurrence));
      return table[cursor.next] === 1;
    };
  }

  private alternativeTable(decision: Decision | undefined): Int8Array {
    const alternatives = decision?.definition ?? [];
    const table = new Int8Array(VOCABULARY.length).fill(-1);
    for (let index = alternatives.length - 1; index >= 0; index--) {
      const { tokens, nullable } = this.firstOfSequence([alternatives[index]]);
      if (nullable) table.fill(index);
      for (const token of tokens) table[token] = index;
    }
    return table;
  }

  private entryTable(decision: Decision | undefined): Uint8Array {
    const table = new Uint8Array(VOCABULARY.length);
    for (const token of this.firstOfSequence(decision?.definition ?? []).tokens) table[token] = 1;
    return table;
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

  private firstOf(production: IProduction): First {
    if (production instanceof Terminal) {
      const category = production.terminalType as Token;
      const members = category.isParent
        ? VOCABULARY.filter(({ CATEGORIES }) => CATEGORIES?.includes(category))
        : [category];
      return { tokens: new Set(members.map(({ id }) => id)), nullable: false };
    }
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      const first = this.ruleFirsts.get(rule) ?? this.firstOfSequence(rule.definition);
      this.ruleFirsts.set(rule, first);
      return first;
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
