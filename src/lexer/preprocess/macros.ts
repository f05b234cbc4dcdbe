import type { ParseOptions } from "../../syntax/options.js";
import { type Assumptions, useClaim } from "./assumptions.js";
import { type Condition, evaluate, type MacroUse, parseCondition } from "./condition.js";
import { type Directive, macroName } from "./directive.js";
import { likelyValue } from "./likely-macros.js";

/** Stops macros that mention each other, for ever or exponentially often. */
const MAX_EXPANSIONS = 500;
const MAX_EXPANSION_DEPTH = 8;

/** The macros at some point of a file. Assumptions count first, then definitions, then what is likely. */
export class Macros {
  /** `false` for a macro that is known to be undefined. */
  private readonly definitions: Map<string, string | false>;
  private expansions = 0;

  constructor(
    defines: ParseOptions["defines"],
    private readonly assumptions: Assumptions,
  ) {
    this.definitions = new Map(Object.entries(defines ?? {}));
  }

  /** Takes note of a `#define` or `#undef`. */
  obey({ word, argument }: Directive): void {
    const name = macroName(argument);
    if (word === "define") this.definitions.set(name, argument.slice(name.length));
    else if (word === "undef") this.definitions.set(name, false);
  }

  holds(condition: Condition): boolean {
    this.expansions = 0;
    return this.valueOf(condition, 0) !== 0;
  }

  /** Whether assumptions and definitions make a condition false, with no guess needed. */
  rulesOut(condition: Condition): boolean {
    this.expansions = 0;
    const isKnown = (name: string) =>
      this.definitions.has(name) || this.assumptions.valueOf(name) !== undefined;
    return evaluate(condition, (use) => (isKnown(use.name) ? this.valueOfUse(use, 0) : undefined)) === 0;
  }

  private valueOf(condition: Condition, depth: number): number {
    return evaluate(condition, (use) => this.valueOfUse(use, depth)) ?? 0;
  }

  private valueOfUse(use: MacroUse, depth: number): number {
    const { macro, bounds } = useClaim(use, (operand) => this.valueOf(operand, depth));
    const assumed = this.assumptions.valueOf(macro);
    const definition = assumed === undefined ? this.definitions.get(use.name) : undefined;
    if (definition === false) return 0;
    if (definition !== undefined) return use.kind === "defined" ? 1 : this.expand(use, definition, depth);
    const value = assumed ?? likelyValue(macro);
    return use.kind === "macro" ? value : Number(value >= bounds[0]);
  }

  private expand(use: MacroUse, definition: string, depth: number): number {
    if (depth === MAX_EXPANSION_DEPTH || ++this.expansions > MAX_EXPANSIONS) return 0;
    const body = use.kind === "call" ? this.substitute(definition, use.operands, depth) : definition;
    return body.trim() === "" ? 1 : this.valueOf(parseCondition(body), depth + 1);
  }

  /** The body of a definition such as `(a, b) a + b`, with values for its parameters. */
  private substitute(definition: string, operands: readonly Condition[], depth: number): string {
    const header = /^\(([^)]*)\)/.exec(definition);
    if (!header) return definition;
    const parameters = header[1].split(",").map((parameter) => parameter.trim());
    const values = new Map(
      operands.map((operand, index) => [parameters[index], this.valueOf(operand, depth)]),
    );
    return definition.slice(header[0].length).replace(/\w+/g, (word) => String(values.get(word) ?? word));
  }
}
