import type { Model } from "../../semantics/model.js";
import { remembered } from "../../syntax/collections.js";
import { isBuiltInSyntax, qualifiedName } from "../../syntax/names.js";
import type { ParseOptions } from "../../syntax/options.js";
import { operatorOf } from "../../syntax/sole-name.js";
import { descendants } from "../../traverse/index.js";
import type { MatchedModule } from "./match/target.js";
import { textFilter } from "./match/text-filter.js";
import type { Rule } from "./rules/rule.js";
import type { GlobalName, RuleSide } from "./rules/template.js";
import { compileDeclared, compileWritten, type RuleSource } from "./sources.js";

export function namesIn(templates: readonly (RuleSide | undefined)[]): Set<string> {
  const names = templates.flatMap((template) => template?.globals ?? []).map(({ name }) => name.name);
  return new Set(names.filter((name) => !isBuiltInSyntax(name)));
}

/** The names that a written rule has between operands, whose fixities decide how it reads. */
function operatorsIn({ left, right }: Rule): GlobalName[] {
  return [left, right].flatMap((side) => {
    const nodes = side ? descendants(side.root) : [];
    const operators = new Set(
      nodes.map((node) => (node.kind === "ConPat" && node.infix ? node.name : operatorOf(node))),
    );
    return side?.globals.filter(({ name }) => operators.has(name)) ?? [];
  });
}

/** Some rules, ready to be matched in one file of a project after another. */
export class RuleSet {
  /** False only if no rule can match in the text. */
  readonly mayMatch: (text: string) => boolean;
  private readonly compiled: readonly (readonly Rule[])[];
  private readonly operators: readonly (readonly [Rule, GlobalName])[];
  private readonly readings = new Map<string, readonly Rule[]>();

  /** Throws `RuleError`. */
  constructor(
    readonly model: Model,
    private readonly sources: readonly RuleSource[],
    /** What the user gave. */
    private readonly options: Pick<ParseOptions, "extensions" | "fixities"> = {},
  ) {
    const { extensions, fixities } = options;
    this.compiled = sources.map((source) =>
      "sort" in source ? compileDeclared(source, model) : compileWritten(source, { extensions, fixities }),
    );
    const all = this.compiled.flat();
    this.operators = all.flatMap((rule) =>
      rule.origin ? [] : operatorsIn(rule).map((each) => [rule, each] as const),
    );
    this.mayMatch = textFilter(all);
  }

  /** The rules, as they read with no module's fixities. */
  get all(): readonly Rule[] {
    return this.compiled.flat();
  }

  /** The rules, with the written ones read as they would be in this module: by its fixities and its record dots. */
  rulesFor(target: MatchedModule): readonly Rule[] {
    const entries = this.operators.map(
      ([rule, global]) => [qualifiedName(global.name), target.fixityIn(rule, global)] as const,
    );
    const dots = target.scope.extensions.has("OverloadedRecordDot") ? ["OverloadedRecordDot"] : [];
    return remembered(this.readings, JSON.stringify([entries, dots]), () => {
      const fixities = new Map(entries);
      const options: ParseOptions = {
        extensions: [...dots, ...(this.options.extensions ?? [])],
        importedFixities: () => (name) => fixities.get(qualifiedName(name)),
      };
      return this.sources.flatMap((source, index) =>
        "sort" in source ? this.compiled[index] : compileWritten(source, options),
      );
    });
  }
}
