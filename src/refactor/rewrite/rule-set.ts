import { sourceOf } from "../../annotations/index.js";
import type { Fixity } from "../../syntax/fixity.js";
import { isOperatorName } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import {
  type FixitySummary,
  ProjectFixities,
  redefinedOperators,
  summarizeFixities,
} from "../project/fixities.js";
import type { ProjectSource } from "../project/source.js";
import { textFilter } from "./match/text-filter.js";
import { Exports, type Outline } from "./names/exports.js";
import { importedFixities } from "./names/imported-fixities.js";
import { outlinesOf } from "./names/outlines.js";
import { isBuiltInSyntax } from "./names/meaning.js";
import { fresh } from "./rules/convert.js";
import type { Rule } from "./rules/rule.js";
import type { Template } from "./rules/template.js";
import { compileSource, type RuleSource } from "./sources.js";

/** Some rules, and what they need to know of a project. It is plain data. */
export interface Survey {
  readonly sources: readonly RuleSource[];
  /** The extensions and fixities that the user gave. */
  readonly options: Pick<ParseOptions, "extensions" | "fixities">;
  readonly fixities: readonly FixitySummary[];
  /** The operators that may have one fixity in this module and another in that. */
  readonly ambiguous: readonly string[];
  readonly outlines: readonly Outline[];
}

export function namesIn(templates: readonly (Template | undefined)[]): Set<string> {
  const names = templates.flatMap((template) => template?.globals ?? []).map(({ name }) => name.name);
  return new Set(names.filter((name) => !isBuiltInSyntax(name)));
}

function sidesOf({ left, right }: Rule): (Template | undefined)[] {
  return [left, right];
}

/** Checks the rules and reads what bears on them in a project. Throws `RuleError`. */
export function surveyProject(
  sources: readonly RuleSource[],
  project: readonly ProjectSource[],
  { extensions, fixities }: ParseOptions = {},
): Survey {
  const options = { extensions, fixities };
  const namesOf = (some: readonly RuleSource[], exports?: Exports): Set<string> =>
    namesIn(some.flatMap((source) => compileSource(source, options, exports)).flatMap(sidesOf));
  const ruleNames = namesOf(sources);
  const redefined: string[] = [];
  const summaries = project.map(({ text }) => {
    redefined.push(...redefinedOperators(text));
    return summarizeFixities(text);
  });
  const ambiguous = [...new Set([...new ProjectFixities(summaries).disputed, ...redefined])];
  const names = new Set([...ruleNames, ...ambiguous]);
  let outlines = outlinesOf(project, names);
  // Only now is it known which fields a record wildcard stands for.
  const withWildcards = sources.filter((source) => "sort" in source && /\.\.\s*\}/.test(source.text));
  const fields = [...namesOf(withWildcards, new Exports(outlines, summaries))];
  if (fields.some((name) => !names.has(name))) outlines = outlinesOf(project, new Set([...names, ...fields]));
  return { sources, options, fixities: summaries, ambiguous, outlines };
}

/** The rules of a survey, ready to be matched in one file after another. */
export class RuleSet {
  readonly exports: Exports;
  /** False only if no rule can match in the text. */
  readonly mayMatch: (text: string) => boolean;
  private readonly fixities: ProjectFixities;
  /** For each source, its rules as they read with the project's fixities. */
  private readonly compiled: readonly (readonly Rule[])[];
  private readonly names: readonly string[] = [];
  private readonly readings = new Map<string, readonly Rule[]>();

  constructor(private readonly survey: Survey) {
    this.exports = new Exports(survey.outlines, survey.fixities);
    this.fixities = new ProjectFixities(survey.fixities);
    this.compiled = survey.sources.map((source) =>
      compileSource(source, this.readingOptions(source), this.exports),
    );
    this.names = [...namesIn(this.compiled.flat().flatMap(sidesOf))];
    this.mayMatch = textFilter(this.compiled.flat());
  }

  /** A file's options, with the fixities that it sees in the project. */
  optionsFor(text: string, options: ParseOptions): ParseOptions {
    const used = this.survey.ambiguous.filter(
      (name) => this.names.includes(name) || text.includes(isOperatorName(name) ? name : `${name}\``),
    );
    // The printer regroups a chain whose operator is replaced only if it knows both fixities.
    const replaced = this.names.filter((name) => this.exports.definitionsOf(name, "value").length > 0);
    const seen = {
      ...this.fixities.seenFrom(text, this.names),
      ...importedFixities([...used, ...replaced], text, options, this.exports),
    };
    return {
      ...options,
      fixities: { ...seen, ...this.survey.options.fixities, ...options.fixities },
    };
  }

  private readingOptions(source: RuleSource): ParseOptions {
    if ("sort" in source) return this.optionsFor(source.text, source.options);
    const { options } = this.survey;
    return { ...options, fixities: { ...this.fixities.seenFrom(source.text), ...options.fixities } };
  }

  /** The rules, with the written ones read as they would be in this module: by its fixities and its record dots. */
  rulesFor(module: HsModule): readonly Rule[] {
    const { fixities: scope, extensions: flags } = sourceOf(module) ?? {};
    const entries = this.names.flatMap((name): [string, Fixity][] =>
      scope ? [[name, scope.resolve(fresh({ name }))]] : [],
    );
    const dots = flags?.OverloadedRecordDot ? ["OverloadedRecordDot"] : [];
    const key = JSON.stringify([entries, dots]);
    const options = {
      extensions: [...dots, ...(this.survey.options.extensions ?? [])],
      fixities: Object.fromEntries(entries),
    };
    const rules =
      this.readings.get(key) ??
      this.survey.sources.flatMap((source, index) =>
        "sort" in source ? this.compiled[index] : compileSource(source, options),
      );
    this.readings.set(key, rules);
    return rules;
  }
}
