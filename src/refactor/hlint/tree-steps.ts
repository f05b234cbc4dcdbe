import { type ParsedSource, sourceOf } from "../../annotations/index.js";
import { withImports } from "../../change/imports.js";
import { findRun, flatten, nest, replaceRun, type Run } from "../../edit/tree/operator-chains.js";
import { isFromFile, replaceNode } from "../../edit/tree/ranges.js";
import { lineWidthAt } from "../../exactprint/habits.js";
import { maskCpp, maskLiterate } from "../../lexer/preprocess/index.js";
import { lineFrom, type Range } from "../../lexer/preprocess/masked.js";
import type { Import } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import type { Expr, HsModule, Node } from "../../syntax/nodes/index.js";
import { advanceColumn } from "../../syntax/source.js";
import { REMOVE } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import {
  checkDirectives,
  checkNesting,
  checkNoCapture,
  checkNotMacroCall,
  checkSameBinding,
  checkSameReading,
} from "./checks.js";
import type { CommentStep, HintNodeType, HintSpan, HintStep, ReplaceStep } from "./hints.js";
import { Holes } from "./holes.js";
import { withLineBreaks } from "./line-breaks.js";
import { type Locator, notFound } from "./locate.js";
import { reuseDefinition, reuseImport, reuseLongCode } from "./reuse.js";
import {
  findTarget,
  isAtom,
  NODE_TYPES,
  parenthesesAround,
  soleClause,
  stopsBeforeWhere,
} from "./targets.js";
import type { TemplateNames } from "./template-names.js";
import { parseTemplate } from "./templates.js";

export type TreeStep = Exclude<HintStep, CommentStep>;

/** Applies steps to one parse of a file. Their spans always refer to the text that was parsed. */
export class TreeEditor {
  private readonly source: ParsedSource;
  private readonly directives: readonly Range[];

  private readonly parsed: HsModule;

  constructor(
    private readonly model: Model,
    readonly templateNames: TemplateNames,
    private readonly locate: Locator,
    private readonly tidy: boolean,
  ) {
    this.parsed = templateNames.names.module;
    const source = sourceOf(this.parsed);
    if (!source) throw new TypeError("hints apply to a parsed module");
    const { text, options, extensions } = source;
    const hidden = extensions.CPP ? maskCpp(maskLiterate(text, options), text, options).hidden : [];
    this.source = source;
    this.directives = hidden.filter(({ kind }) => kind === "directive");
  }

  /** The module after the steps. Throws `Refusal` or `SourceError` if one of them does not fit. */
  apply(module: HsModule, steps: readonly TreeStep[]): HsModule {
    const statements = steps.flatMap((step) =>
      "nodeType" in step && step.nodeType === "Stmt" ? this.locate(step.span) : [],
    );
    statements.sort((a, b) => a.start - b.start);
    // Statements that hlint saw side by side are not so where a branch between them is taken.
    for (const [index, { start }] of statements.slice(1).entries())
      checkDirectives(this.directives, { start: statements[index].end, end: start }, []);
    return steps.reduce((edited, step) => {
      if (step.kind === "Replace") return this.replace(edited, step);
      if (step.kind === "Delete") return this.delete(edited, step.nodeType, step.span);
      const target = this.target(edited, "Import", step.span);
      const withoutAlias = target.kind === "ImportDecl" ? { ...target, alias: undefined } : target;
      return replaceNode(edited, target, this.locate(step.span), withoutAlias);
    }, module);
  }

  /** Whether any of the steps starts in code that this parse reads, and not in another CPP branch. */
  sees(steps: readonly TreeStep[]): boolean {
    return steps.some(({ span }) => {
      const { start } = this.locate(span);
      return !this.source.hidden.some((range) => range.start <= start && start < range.end);
    });
  }

  /** hlint deletes an import for being repeated, which it may be in one branch only. */
  deletesLastImport(steps: readonly TreeStep[]): boolean {
    const deleted = steps.flatMap((step) =>
      step.kind === "Delete" ? (findTarget(this.parsed, "Import", this.locate(step.span)) ?? []) : [],
    );
    const kept = this.parsed.imports.filter((decl) => !deleted.includes(decl));
    return deleted.some(
      (decl) =>
        decl.kind === "ImportDecl" &&
        !kept.some(({ moduleName }) => moduleName.name === decl.moduleName.name),
    );
  }

  private target(module: HsModule, nodeType: HintNodeType, span: HintSpan): Node {
    return findTarget(module, nodeType, this.locate(span)) ?? notFound(NODE_TYPES[nodeType][0], span);
  }

  private delete(module: HsModule, nodeType: HintNodeType, span: HintSpan): HsModule {
    if (nodeType !== "Stmt" && nodeType !== "Import") return module;
    const range = this.locate(span);
    checkDirectives(this.directives, range, []);
    const target = this.target(module, nodeType, span);
    if (target.kind === "BodyStmt") this.templateNames.checkDeleted(target.expr, range);
    return replaceNode(module, target, range, REMOVE);
  }

  private replace(module: HsModule, step: ReplaceStep): HsModule {
    const range = this.locate(step.span);
    checkNotMacroCall(this.source.root as HsModule, range);
    const isRun = step.nodeType === "Expr" && !findTarget(module, "Expr", range);
    const run = isRun ? findRun(module, range) : undefined;
    const target = run?.root ?? this.target(module, step.nodeType, step.span);
    const holes = new Holes(step.holes, module, this.locate, this.source.fixities);
    const clause = soleClause(target.kind === "FunBind" ? target.matches[0] : target);
    const ownName = clause?.kind === "Match" ? clause.name?.name : undefined;
    const broken = {
      ...step,
      template: withLineBreaks(step, (line) => this.indentOf(line), lineWidthAt(module)),
    };

    const { names } = this.templateNames;
    const imports: Import[] = [];
    const replacements = parseTemplate(broken, target, this.source, names).map((template) => {
      const reused = reuseLongCode(holes.fill(template, ownName), target);
      checkNoCapture(reused, target);

      const [filled, needed] = this.templateNames.fit(reused, target, range);
      imports.push(...needed);
      if (!run)
        checkSameReading(
          filled,
          clause && stopsBeforeWhere(target, range) ? { ...clause, decls: [] } : target,
          names,
        );
      if (step.nodeType === "Bind") checkSameBinding(filled, target);
      if (hasSort(filled, "expression")) return this.renest(filled, holes.runs, run, range);
      if (target.kind === "HsContext" && hasSort(filled, "type")) {
        return { ...target, parenthesized: false, constraints: [filled] };
      }
      if (target.kind === "ImportDecl" && filled.kind === "ImportDecl")
        return reuseImport(filled, target, this.tidy);
      return reuseDefinition(filled, target, range);
    });
    checkDirectives(this.directives, range, [...holes.used, ...(clause?.decls ?? [])]);
    const idle =
      this.tidy && isAtom(replacements.at(0)) ? parenthesesAround(module, target, range) : undefined;
    return withImports(replaceNode(module, idle ?? target, range, replacements), imports);
  }

  private indentOf(line: number): number {
    const { text } = this.source;
    const { start } = this.locate({ startLine: line, startCol: 1, endLine: line, endCol: 1 });
    const margin = /^>?[ \t]*/.exec(text.slice(start, lineFrom(text, start).end))?.[0] ?? "";
    return advanceColumn(text, start, start + margin.length, 1);
  }

  /** Where hlint's nesting is not ours, the operators keep their order and gain no parentheses. */
  private renest(replacement: Expr, holes: readonly Run[], target: Run | undefined, range: Range): Expr {
    if (!target && holes.length === 0) return replacement;
    const { fixities } = this.source;
    const chain = flatten(replacement, (link) => !isFromFile(link));
    checkNesting(holes, range, chain, fixities);
    return nest(target ? replaceRun(target, chain) : chain, fixities);
  }
}
