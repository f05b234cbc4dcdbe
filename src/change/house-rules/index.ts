// Runs a project's rules on one file: what they find, and the text with their fixes.

import { sourceOf } from "../../annotations/parsed-source.js";
import { withExpansionsKept } from "../../edit/branches/expansions.js";
import type { Reading } from "../../edit/branches/index.js";
import { UnsafeEditError } from "../../edit/safety/unsafe-edit-error.js";
import type { ProjectConfig } from "../../project/config/index.js";
import type { ImportRestriction, ProjectRule } from "../../project/config/rules.js";
import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames } from "../../project/text-search.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy, remembered } from "../../syntax/collections.js";
import { orFault, Refusal, SourceError } from "../../syntax/errors.js";
import { importQualifier } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/module.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { children } from "../../traverse/children.js";
import { type Codemod, type Reporting, runCodemod } from "../codemod.js";
import { isOpen } from "../import-usage/entries.js";
import { printWithSameMeaning } from "../meaning.js";
import { Project, type ProjectContext } from "../project.js";
import { withQualification } from "../qualify.js";
import { type FileEdit, type ParseListener, withReadings } from "../refactoring/index.js";
import { findMatches, rangeOfCode } from "../rewriting/match/all-matches.js";
import type { RuleMatch } from "../rewriting/match/match.js";
import type { Firing } from "../rewriting/replace/pass.js";
import { Rewriter } from "../rewriting/rewriter.js";
import { CompiledRules, isNamedBy, projectRuleOf } from "./compiled.js";
import { IGNORE_MARK, Ignores } from "./ignores.js";

/** A place where a rule of the project objects. */
export interface LintFinding {
  /** The rule's `id`, or `unused-ignore` for a comment that silences nothing. */
  readonly rule: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
  /** The rule has a fix, which may yet fail the check of meaning. */
  readonly isFixable: boolean;
}

export interface Inspection {
  /** In source order. */
  readonly findings: readonly LintFinding[];
  /** The places that could not be judged. */
  readonly notes: readonly SourceError[];
}

/** The codemods that may run, by their rules. */
export type RuleCodemods = ReadonlyMap<ProjectRule, Codemod<ProjectContext & Reporting>>;

export const UNUSED_IGNORE = "unused-ignore";

function finding(rule: ProjectRule, span: Span, usual: string, isFixable: boolean): LintFinding {
  return { rule: rule.id, severity: rule.severity, message: rule.message ?? usual, span, isFixable };
}

/** What is wrong with an import, and whether the alias alone is. */
function objectionTo(
  decl: ImportDecl,
  importer: string,
  { modules, within, alias }: ImportRestriction,
): [string, boolean] | undefined {
  const { name } = decl.moduleName;
  if (!isNamedBy(name, modules)) return undefined;
  if (within ? !isNamedBy(importer, within) : alias === undefined)
    return [`${importer} may not import ${name}`, false];
  // A list of types leaves no doubt where anything comes from.
  const listsTypes =
    !decl.qualified &&
    !decl.alias &&
    !isOpen(decl) &&
    decl.importList?.items.every(({ kind }) => kind === "IEThingAbs");
  return alias === undefined || listsTypes || (decl.qualified && importQualifier(decl) === alias)
    ? undefined
    : [`${name} is to be imported qualified as ${alias}`, true];
}

export class FileLinter {
  private readonly rules: readonly ProjectRule[];
  private readonly model: Model;

  /** With `rules`, those apply whatever their paths are. */
  constructor(
    private readonly compiled: CompiledRules,
    private readonly file: ProjectFile,
    private readonly codemods: RuleCodemods = new Map(),
    rules?: readonly ProjectRule[],
  ) {
    this.model = compiled.model;
    this.rules = rules ?? compiled.forFile(file);
  }

  /** False only if there is nothing to find in a text. */
  mayFind(text: string): boolean {
    const mayObject = (rule: ProjectRule): boolean =>
      this.codemods.has(rule) ||
      (rule.body.kind === "import" &&
        importedModuleNames(text).some(
          (module) => rule.body.kind === "import" && isNamedBy(module, rule.body.restriction.modules),
        ));
    return (
      this.compiled.setOf(this.rules).mayMatch(text) ||
      text.includes(IGNORE_MARK) ||
      this.rules.some(mayObject)
    );
  }

  /** Parses a text of the file as far as the rules need it. */
  inspectText(text: string, onParse?: ParseListener): Inspection {
    if (!this.mayFind(text)) return { findings: [], notes: [] };
    const needsAll = text.includes(IGNORE_MARK) || this.rules.some((rule) => this.codemods.has(rule));
    if (!needsAll)
      return withReadings(
        this.model,
        this.file,
        onParse,
        (readings) => this.inspect(readings.map(({ parsed }) => parsed.ast)),
        text,
      );
    const readings = this.model.parse(this.file, text);
    for (const { parsed } of readings) onParse?.(parsed);
    return this.inspect(readings.map(({ parsed }) => parsed.ast));
  }

  /** `modules` are the trees of one text of the file. */
  inspect(modules: readonly HsModule[]): Inspection {
    // A finding outlives the trees, so its span must not hold on to them.
    const source = new Source(sourceOf(modules[0])?.text ?? "", this.file.options.file, undefined);
    const all: LintFinding[] = [];
    const found = (matches: readonly RuleMatch[], _: Node, parent?: Node): void => {
      for (const { rule, code } of distinctBy(matches, (each) => projectRuleOf(each.rule))) {
        const own = projectRuleOf(rule);
        all.push(
          finding(
            own,
            new OffsetSpan(source, ...rangeOfCode(code, parent)),
            `this matches ${rule.written?.text.trim().replace(/\s+/g, " ")}`,
            own.body.kind === "rewrite",
          ),
        );
      }
    };
    const configurations = modules.map((module) => this.model.namesIn(module, this.file));
    const notes = findMatches(configurations, this.compiled.setOf(this.rules), found);
    for (const module of modules)
      for (const rule of this.rules)
        all.push(...this.ofImports(rule, module), ...this.ofCodemod(rule, module).findings);
    const ignores = new Ignores(modules);
    const findings = distinctBy(
      all,
      ({ rule, span, message }) => `${rule} ${span.startOffset} ${span.endOffset} ${message}`,
    ).filter(({ rule, span }) => !ignores.silences(rule, span));
    const idle = ignores.idle.flatMap(({ id, span }): LintFinding | [] => {
      const rule = this.compiled.rules.find((each) => each.id === id);
      if (rule?.body.kind === "codemod" && !this.codemods.has(rule)) return [];
      const message = rule
        ? `this comment silences nothing of ${id}`
        : id
          ? `there is no rule ${id} to silence`
          : "this comment names no rule to silence";
      return { rule: UNUSED_IGNORE, severity: "warning", message, span, isFixable: false };
    });
    return {
      findings: [...findings, ...idle]
        .map((each) => ({
          ...each,
          span: new OffsetSpan(source, each.span.startOffset, each.span.endOffset),
        }))
        .sort((a, b) => a.span.startOffset - b.span.startOffset),
      notes: distinctBy(notes, ({ message }) => message),
    };
  }

  /** The text with the fixes of the findings that no comment silences, or of those that `only` accepts. */
  fix(only: (id: string, span: Span) => boolean = () => true): Required<FileEdit> {
    const { model, file } = this;
    let { text } = file;
    const warnings: SourceError[] = [];
    const step = (
      work: (readings: readonly Reading[], isWanted: (id: string, span: Span) => boolean) => string,
    ): void => {
      const readings = model.parse(file, text);
      const ignores = new Ignores(readings.map(({ parsed }) => parsed.ast));
      const result = orFault(() =>
        work(readings, (id, span) => only(id, span) && !ignores.silences(id, span)),
      );
      if (typeof result === "string") text = result;
      else if (result instanceof Refusal || result instanceof UnsafeEditError)
        warnings.push(new SourceError(`not fixed: ${result.reason}`, result.span));
      else throw result;
    };
    if (!this.mayFind(text)) return { text, warnings, notes: [] };
    const equations = this.compiled.setOf(this.rules.filter(({ body }) => body.kind === "rewrite"));
    if (equations.mayMatch(text))
      step((readings, isWanted) => {
        const choose = (firings: Firing[]): Firing[] =>
          firings.filter(({ plan: { match }, node }) =>
            isWanted(
              projectRuleOf(match.rule).id,
              (match.code[0].kind === "HsVar" ? match.code[0] : node).span,
            ),
          );
        const round = new Rewriter(equations, { pruneImports: true }).roundOver(file, readings, choose);
        warnings.push(...round.warnings);
        return round.text;
      });
    for (const rule of this.rules) {
      const alias = rule.body.kind === "import" ? rule.body.restriction.alias : undefined;
      const misnamed = (
        readings: readonly Reading[],
        isWanted: (id: string, span: Span) => boolean,
      ): ImportDecl | undefined =>
        readings
          .flatMap(({ parsed: { ast } }) =>
            ast.imports.filter((decl) =>
              this.ofImports(rule, { ...ast, imports: [decl] }).some(
                ({ isFixable, span }) => isFixable && isWanted(rule.id, span),
              ),
            ),
          )
          .at(0);
      for (let last = ""; alias !== undefined && last !== text;) {
        last = text;
        step((readings, isWanted) => {
          const decl = misnamed(readings, isWanted);
          return decl
            ? withQualification(model, file, readings, { module: decl.moduleName.name, alias })
            : text;
        });
      }
      if (this.codemods.has(rule))
        step((readings, isWanted) => {
          const results = readings.map(({ parsed }) => this.ofCodemod(rule, parsed.ast));
          // A codemod's edit is one, so it cannot spare a place that a comment silences.
          if (!results.every(({ findings }) => findings.every(({ span }) => isWanted(rule.id, span))))
            return text;
          return printWithSameMeaning(
            model,
            file,
            readings,
            results.map(({ edited }) => edited),
            { fillsGaps: true },
          );
        });
    }
    return { text, warnings, notes: [] };
  }

  private ofImports(rule: ProjectRule, { imports }: HsModule): LintFinding[] {
    const { body } = rule;
    return imports.flatMap((decl) => {
      const objection =
        body.kind === "import" ? objectionTo(decl, this.file.moduleName, body.restriction) : undefined;
      return objection ? finding(rule, decl.span, ...objection) : [];
    });
  }

  /** A codemod that edits and reports nothing objects to each declaration that it changes. */
  private ofCodemod(
    rule: ProjectRule,
    module: HsModule,
  ): { readonly findings: LintFinding[]; readonly edited: HsModule } {
    const codemod = this.codemods.get(rule);
    if (!codemod) return { findings: [], edited: module };
    const reports: SourceError[] = [];
    const { module: edited } = withExpansionsKept(
      module,
      runCodemod(codemod, module, new Project(this.model), this.file.path, (report) => reports.push(report)),
    );
    const kept = new Set<Node>(children(edited));
    const changed =
      edited === module || reports.length > 0 ? [] : children(module).filter((part) => !kept.has(part));
    const places =
      edited !== module && reports.length + changed.length === 0 ? [module.name ?? module] : changed;
    return {
      edited,
      findings: [
        ...reports.map(({ span, reason }) =>
          finding(
            reason ? { ...rule, message: reason } : rule,
            span,
            `${rule.id} objects to this`,
            edited !== module,
          ),
        ),
        ...places.map(({ span }) => finding(rule, span, `${rule.id} would change this`, true)),
      ],
    };
  }
}

const compiledFor = new WeakMap<Model, Map<ProjectConfig, CompiledRules>>();

/** The rules of an exactprint.yaml. Throws `SourceError` if one is faulty. */
export function rulesOf(model: Model, config: ProjectConfig): CompiledRules {
  return remembered(
    remembered(compiledFor, model, () => new Map()),
    config,
    () => new CompiledRules(model, config.rules),
  );
}
