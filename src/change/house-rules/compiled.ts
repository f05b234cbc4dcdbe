// A project's rules, ready to be matched: which are for a file, and what is wrong with them.

import picomatch from "picomatch";
import { type PlacedText, placeWithin } from "../../project/config/reader.js";
import type { ProjectRule } from "../../project/config/rules.js";
import type { ProjectFile } from "../../project/file.js";
import { wayDown } from "../../project/locations.js";
import { isTypeVariable } from "../../scope/binders.js";
import { libraryDefinition, usualHomeOf } from "../../semantics/library/index.js";
import { packagesExposing } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import { distinctBy, remembered } from "../../syntax/collections.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import { isBuiltInSyntax, qualifiedName } from "../../syntax/names.js";
import { findAll } from "../../traverse/find.js";
import { RuleSet } from "../rewriting/rule-set.js";
import { forallAdvice, looksLikeVariable } from "../rewriting/rules/forall-advice.js";
import type { Rule } from "../rewriting/rules/rule.js";
import type { GlobalName } from "../rewriting/rules/template.js";
import { compileWritten, type WrittenRule } from "../rewriting/sources.js";
/** Whether a module has one of some names, in which `*` stands for anything. */
export function isNamedBy(module: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) =>
    pattern.includes("*") ? picomatch.isMatch(module, pattern) : pattern === module,
  );
}

/** A glob that names a folder takes in all below it. */
function pathTest(globs: readonly string[]): (path: string) => boolean {
  const plain = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, "")).filter(Boolean);
  return plain.length > 0
    ? picomatch(
        plain.flatMap((glob) => [glob, `${glob}/**`]),
        { dot: true },
      )
    : () => false;
}

interface RuleText extends WrittenRule {
  readonly rule: ProjectRule;
  readonly placed: PlacedText;
}

/** The rule of the project that a compiled one is from. */
export function projectRuleOf({ written }: Rule): ProjectRule {
  return (written as RuleText).rule;
}

export class CompiledRules {
  private readonly texts: readonly RuleText[];
  private readonly tests: ReadonlyMap<ProjectRule, (path: string) => boolean>;
  private readonly sets = new Map<string, RuleSet>();

  /** Throws `SourceError`, with the place in the file of rules, if a pattern or an equation is faulty. */
  constructor(
    readonly model: Model,
    readonly rules: readonly ProjectRule[],
  ) {
    this.texts = rules.flatMap((rule) =>
      ("texts" in rule.body ? rule.body.texts : []).map((placed) => ({
        rule,
        placed,
        text: placed.text,
        isSearch: rule.body.kind === "match",
        aliases: rule.aliases,
      })),
    );
    for (const text of this.texts) {
      const fault = orFault(() => compileWritten(text, {}));
      if (fault instanceof SourceError)
        throw new SourceError(
          `in the rule ${text.rule.id}: ${fault.reason}`,
          placeWithin(text.placed, fault.span.startOffset),
        );
    }
    this.tests = new Map(
      rules.map((rule) => {
        const [isIncluded, isExcepted] = [rule.paths, rule.except].map(pathTest);
        return [rule, (path) => (rule.paths.length === 0 || isIncluded(path)) && !isExcepted(path)];
      }),
    );
  }

  forFile({ location }: ProjectFile): ProjectRule[] {
    return this.rules.filter((rule) => this.tests.get(rule)?.(wayDown(rule.folder, location) ?? location));
  }

  /** The patterns and equations of some of the rules, to be matched in one walk. */
  setOf(rules: readonly ProjectRule[]): RuleSet {
    return remembered(
      this.sets,
      rules.map(({ id }) => id).join(),
      () =>
        new RuleSet(
          this.model,
          this.texts.filter(({ rule }) => rules.includes(rule)),
        ),
    );
  }

  /** A warning for each name that means nothing anywhere in the project, since a misspelt rule would pass for ever. */
  unresolvedNames(): SourceError[] {
    const found = this.setOf(this.rules).all.flatMap((compiled) => {
      const { rule, placed } = compiled.written as RuleText;
      const inTypes = [
        ...(compiled.types?.variables.values() ?? []),
        ...(compiled.types?.context ?? []),
      ].flatMap((type) => findAll(type, "RdrName", (name) => !isTypeVariable(name)));
      const globals = [
        ...compiled.left.globals,
        ...(compiled.right?.globals ?? []),
        ...inTypes.map((name): GlobalName => ({ name, namespace: "type" })),
      ];
      return globals
        .filter((each) => !this.resolves(each))
        .map(({ name }) => {
          const advice =
            !name.qualifier && looksLikeVariable(name.name) ? `. ${forallAdvice([name.name], "rule")}` : "";
          return new SourceError(
            `the rule ${rule.id} names \`${qualifiedName(name)}\`, which resolves nowhere in the project${advice}`,
            placeWithin(placed, name.span.startOffset),
          );
        });
    });
    const imports = this.rules.flatMap(({ id, body, span }) =>
      (body.kind === "import" ? body.restriction.modules : [])
        .filter((module) => !this.isModule(module))
        .map(
          (module) =>
            new SourceError(
              `the rule ${id} names ${module}, which is no module that the project has or imports`,
              span,
            ),
        ),
    );
    return distinctBy([...found, ...imports], ({ message }) => message);
  }

  private isModule(module: string): boolean {
    const { files, imports } = this.model;
    return (
      module.includes("*") ||
      packagesExposing(module).length > 0 ||
      imports.of(module).length > 0 ||
      files.all.some(({ moduleName }) => moduleName === module)
    );
  }

  private resolves({ name, namespace, isLabel }: GlobalName): boolean {
    const { model } = this;
    const { qualifier } = name;
    if (
      isLabel ||
      isBuiltInSyntax(name.name) ||
      (qualifier ? libraryDefinition(qualifier, name.name, namespace) : usualHomeOf(name.name, namespace))
    )
      return true;
    return [...model.files.all, ...model.files.libraries].some(
      (file) =>
        file.mentions(name.name) &&
        (!qualifier || file.text.includes(qualifier)) &&
        model.scopesOf(file).some((scope) => {
          if (scope.lookup(name, namespace).length + scope.unknownSuppliers(name, namespace).length > 0)
            return true;
          const exporters = qualifier ? model.imported(file, { module: qualifier }) : [];
          return exporters.some(
            (each) =>
              each.get(name.name).length > 0 ||
              (each instanceof UnknownExports && scope.imports.some(({ module }) => module === qualifier)),
          );
        }),
    );
  }
}
