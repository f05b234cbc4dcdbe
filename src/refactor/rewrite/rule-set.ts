import { sourceOf } from "../../annotations/index.js";
import type { Fixity } from "../../syntax/fixity.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type FixitySummary, ProjectFixities, summarizeFixities } from "../project/fixities.js";
import type { ProjectSource } from "../project/source.js";
import { textFilter } from "./match/text-filter.js";
import { Exports, type Outline } from "./names/exports.js";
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
  const names = namesIn(sources.flatMap((source) => compileSource(source, options)).flatMap(sidesOf));
  const summaries = project.map(({ text }) => summarizeFixities(text));
  return { sources, options, fixities: summaries, outlines: outlinesOf(project, names) };
}

/** The rules of a survey, ready to be matched in one file after another. */
export class RuleSet {
  readonly exports: Exports;
  /** False only if no rule can match in the text. */
  readonly mayMatch: (text: string) => boolean;
  private readonly fixities: ProjectFixities;
  /** For each source, its rules as they read with the project's fixities. */
  private readonly compiled: readonly (readonly Rule[])[];
  private readonly names: readonly string[];
  private readonly readings = new Map<string, readonly Rule[]>();

  constructor(private readonly survey: Survey) {
    this.exports = new Exports(survey.outlines);
    this.fixities = new ProjectFixities(survey.fixities);
    this.compiled = survey.sources.map((source) =>
      compileSource(source, this.optionsFor(source.text, survey.options)),
    );
    this.names = [...namesIn(this.compiled.flat().flatMap(sidesOf))];
    this.mayMatch = textFilter(this.compiled.flat());
  }

  /** A file's options, with the fixities that it sees in the project. */
  optionsFor(text: string, options: ParseOptions): ParseOptions {
    return {
      ...options,
      fixities: { ...this.fixities.seenFrom(text), ...this.survey.options.fixities, ...options.fixities },
    };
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
