import { sourceOf } from "../../annotations/parsed-source.js";
import type { ChangedUse, Intent } from "../../change/compare-uses.js";
import { changesOfMeaning } from "../../change/meaning.js";
import { printEveryBranch } from "../../edit/branches/index.js";
import { withBodiesOnDemand } from "../../parser/bodies.js";
import type { ProjectFile } from "../../project/file.js";
import { mentions } from "../../project/text-search.js";
import type { Definition } from "../../semantics/definition.js";
import type { FileReading, Model } from "../../semantics/model.js";
import { mayLinkTo, withCommentEdits } from "../../semantics/names/documentation.js";
import { macrosIn } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Use } from "../../semantics/names/use.js";
import { Refusal, type SourceError } from "../../syntax/errors.js";
import type { FixityLookup, ModuleHeader } from "../../syntax/fixity.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { ParseOptions } from "../../syntax/options.js";
import { generatedSpan, type Span } from "../../syntax/span.js";
import { resolvedUsesOf } from "../../types/search/fields.js";
import { referencesIn, useFilter } from "../../types/search/references.js";
import type { FilePlace } from "../../types/search/target.js";
import { commentEdits } from "./comments.js";
import { conflictAt } from "./conflicts.js";
import { applyPlan, type Renaming } from "./edit.js";
import { doubtful, isDoubt } from "./errors.js";
import { hazardAt, hazardsIn, isVisibleIn } from "./hazards.js";
import { extensionFault } from "./new-name.js";
import { planFile, type RenamePlan } from "./plan.js";
import { type Qualification, qualifyUse, withQualifiers } from "./qualify.js";
import { renamedModel } from "./revision.js";
import type { RenameOptions } from "./settings.js";
import { misreading, withSitesRenamed } from "./site-edits.js";
import type { Target } from "./target.js";
import { disagreement, findSites, isRenamed, siteOf, type WrittenPlace } from "./written-places.js";

/** What a rename makes of one file. */
export interface RenamedFile {
  /** Absent if it stays as it is. */
  readonly text?: string;
  /** Why it cannot be changed: it does not parse. */
  readonly fault?: SourceError;
  /** With the doubts, where the text is a best guess. */
  readonly warnings: readonly Refusal[];
}

/** What a rename makes of a file, where there is no more to say than its text. */
export type PlainRenaming = Pick<RenamedFile, "text">;

const GENERATED = generatedSpan("rename");

/** Whether the use has a node that a rename can change. */
function isEditable({ unspelt }: Use): boolean {
  return !unspelt || unspelt === "wildcard";
}

/** Whether a macro has a part in what a use means. */
function isThroughMacro(use: Use): boolean {
  return use.unspelt === "macro" || (!use.unspelt && siteOf(use) !== undefined);
}

/** One rename, carried out a file at a time. */
export class Renamer {
  /** The project as it will be. */
  readonly after: Model;
  private readonly accepted = new Map<ProjectFile, PlainRenaming>();
  private given?: readonly ProjectFile[];
  private readonly mayUseTarget: (file: ProjectFile) => boolean;
  private readonly headerSites = new Map<ProjectFile, readonly WrittenPlace[]>();

  constructor(
    readonly model: Model,
    readonly target: Target,
    readonly names: Renaming,
    readonly options: RenameOptions,
  ) {
    this.after = renamedModel(model, target, names, options.qualify ?? false);
    this.mayUseTarget = useFilter(model, target.definitions);
  }

  private decisionAt(span: Span): boolean | undefined {
    const { files } = this.model;
    const isAt = ({ path, line, column }: FilePlace): boolean =>
      line === span.startLine &&
      span.startCol <= column &&
      (column < span.endCol || line < span.endLine) &&
      files.named(path) === files.named(span.file ?? "");
    return this.options.include?.some(isAt) || (this.options.exclude?.some(isAt) ? false : undefined);
  }

  /** Whether a file may use the target, or have a use of the new name that the target would disturb. */
  concerns(file: ProjectFile): boolean {
    const { model, target, names } = this;
    if (this.mayUseTarget(file)) return true;
    const mayMeet = (): boolean => model.finder.mayReach(file, target.file);
    return !target.isLocal && (file.mentions(names.to) || mayLinkTo(file.text, names.from)) && mayMeet();
  }

  /** The files to change that it concerns. */
  get concerned(): readonly ProjectFile[] {
    return (this.given ??= this.model.files.given.filter((file) => this.concerns(file)));
  }

  /** Undefined if there is more to say. */
  renamePlainly(file: ProjectFile): PlainRenaming | undefined {
    const { text, fault, warnings } = this.rename(file);
    return fault || warnings.length + this.sitesInHeaders(file).length > 0 ? undefined : { text };
  }

  /** Takes what `renamePlainly` gave in another thread. */
  accept(file: ProjectFile, renaming: PlainRenaming): void {
    this.accepted.set(file, renaming);
    this.headerSites.set(file, []);
  }

  /** Throws `Refusal` if a name would clash or be captured. */
  rename(file: ProjectFile): RenamedFile {
    if (this.accepted.has(file)) return { ...this.accepted.get(file), warnings: [] };
    return withBodiesOnDemand(this.optionsOf(file), (options) =>
      this.renameIn(file, this.read(file, options)),
    );
  }

  private renameIn(file: ProjectFile, { configurations, errors }: FileReading): RenamedFile {
    const { model, target, names } = this;
    this.headerSites.set(file, []);
    const isVisible = (): boolean => isVisibleIn(model, target, file, errors.length > 0);
    if (configurations.length === 0) {
      const [{ reason, span }] = errors;
      return {
        warnings: isVisible()
          ? [doubtful(`${reason}; so cannot tell how this file uses \`${target.name}\``, span)]
          : [],
      };
    }
    const trees = configurations.map(({ parsed }) => model.namesIn(parsed.ast, file));
    const [plan, qualification] = this.verifiedPlan(trees);
    const inComments = this.options.comments === false ? [] : commentEdits(trees, target, names);
    const sites = findSites(trees, target, plan);
    this.headerSites.set(
      file,
      sites.filter(({ header }) => header),
    );
    const isLeft = (use: Use): boolean => {
      // The names behind a macro have sites, but those behind a hole of hsc2hs are written nowhere.
      if (use.writtenAt !== undefined || (use.unspelt === "macro" && !("text" in use.node))) return false;
      if (use.unspelt === "unparsed code" && !target.isLocal) return isVisible();
      return (
        (!isEditable(use) || siteOf(use) === "pasted") &&
        use.definitions.some((each) => target.includes(each))
      );
    };
    const left = trees.flatMap((tree) => tree.usesOf([names.from])).filter(isLeft);
    const hidden = hazardsIn(file, trees, target);
    const warnings = [
      ...plan.doubts.values(),
      ...plan.warnings,
      ...(hidden.length > 0 && isVisible() ? hidden : []),
      ...left.map((use) => hazardAt(use, errors)).filter(({ span }) => this.decisionAt(span) !== false),
      ...sites.flatMap(({ header, offset, meanings }) =>
        header
          ? []
          : (disagreement(meanings, names.from, file.spanOf(offset, offset + names.from.length)) ?? []),
      ),
    ];
    const renamedSites = sites.filter(isRenamed);
    const changesCode = plan.actions.size + qualification.qualifiers.size + renamedSites.length > 0;
    if (!changesCode && (inComments.length === 0 || errors.length > 0)) return { warnings };
    if (errors.length > 0 && !file.options.tolerant) return { warnings, fault: errors[0] };
    const editedBy = (some: RenamePlan): HsModule[] =>
      trees.map(({ module }) =>
        withCommentEdits(
          withQualifiers(
            applyPlan(module, some, names, () => GENERATED),
            names.to,
            qualification,
          ),
          inComments,
        ),
      );
    const inMacros = new Set(
      trees
        .flatMap((tree) => tree.usesOf([names.from]))
        .filter((use) => !use.unspelt && siteOf(use))
        .map(({ place }) => place),
    );
    const actions = new Map([...plan.actions].filter(([place]) => !inMacros.has(place)));
    const printed = printEveryBranch(file.text, configurations, editedBy({ ...plan, actions }));
    const isSure = renamedSites.length > 0 && !warnings.some(isDoubt);
    const text = withSitesRenamed(file, printed, renamedSites, names, (candidate) =>
      isSure ? misreading(candidate, configurations, editedBy(plan), renamedSites, names) : undefined,
    );
    return text === file.text ? { warnings } : { warnings, text };
  }

  /** What the old name stands for in a file, at each place in its headers that spells it. */
  sitesInHeaders(file: ProjectFile): readonly WrittenPlace[] {
    if (!this.headerSites.has(file) && this.concerns(file)) this.rename(file);
    return this.headerSites.get(file) ?? [];
  }

  /** A macro may bind or move the names that it is given. So where one touches either name, all are expanded. */
  private read(file: ProjectFile, options: ParseOptions): FileReading {
    const { model, names } = this;
    const plain = model.read(file, options);
    const source = plain.configurations.length > 0 ? sourceOf(plain.configurations[0].parsed.ast) : undefined;
    const known = source?.extensions.CPP
      ? [...macrosIn(file.text, options).map(({ name }) => name), ...Object.keys(options.defines ?? {})]
      : [];
    if (!known.some((name) => mentions(file.text, name))) return plain;
    const expanded = model.read(file, { ...options, fullExpansion: true });
    const isTouched = expanded.configurations.some(({ parsed }) =>
      model.namesIn(parsed.ast, file).usesOf([names.from, names.to]).some(isThroughMacro),
    );
    return isTouched && expanded.errors.length <= plain.errors.length ? expanded : plain;
  }

  /** The first use of the target in a file that is not to be changed. */
  useLeftIn(file: ProjectFile): Refusal | undefined {
    const use = this.mayUseTarget(file)
      ? referencesIn(this.model, file, this.target.definitions).at(0)
      : undefined;
    return (
      use &&
      new Refusal(
        `\`${this.target.name}\` is used here too, but this file is not among those to change`,
        use.span,
      )
    );
  }

  /** The edited text imports the target under its new name, which only the renamed project knows. */
  private optionsOf(file: ProjectFile): ParseOptions {
    const [before, after] = [this.model, this.after].map((model) => model.optionsOf(file));
    const importedFixities = (header: ModuleHeader): FixityLookup => {
      const [was, now] = [before, after].map((options) => options.importedFixities?.(header));
      return (name, namespace) => (name.name === this.names.to ? now : was)?.(name, namespace);
    };
    return { ...before, importedFixities };
  }

  private verifiedPlan(trees: readonly ModuleNames[]): [RenamePlan, Qualification] {
    const { target, names } = this;
    const scopes = trees.map(({ scope }) => scope);
    const uses = trees.flatMap((tree) => resolvedUsesOf(tree, names.from)).filter(isEditable);
    let plan = planFile(target, uses, scopes, true, (span) => this.decisionAt(span));
    const qualification: Qualification = { qualifiers: new Map(), imports: [] };
    let { conflicts, others } = this.faultsOf(trees, plan, qualification);
    // Where a wildcard's variable cannot safely take the field's new name, it keeps its own.
    if ((conflicts.length > 0 || plan.doubts.size > 0) && uses.some(({ binds }) => binds)) {
      plan = planFile(target, uses, scopes, false, (span) => this.decisionAt(span));
      ({ conflicts, others } = this.faultsOf(trees, plan, qualification));
    }
    const idAfter = (definition: Definition): string => target.idAfter(definition, names.to);
    const qualified = this.options.qualify
      ? conflicts.filter(([change, renamed]) =>
          qualifyUse(change, renamed, this.after, idAfter, qualification),
        )
      : [];
    if (qualified.length > 0) ({ conflicts, others } = this.faultsOf(trees, plan, qualification));
    const [conflict] = conflicts;
    if (conflict) throw conflictAt(...conflict, target, names.to, this.options.qualify ?? false);
    const first = uses.find(({ place }) => plan.actions.has(place));
    const fault = first && extensionFault(scopes, target, names.to);
    if (fault) throw new Refusal(fault, first.node.span);
    if (others.length > 0) throw others[0];
    return [plan, qualification];
  }

  /** The names in the rules of a grammar that would not mean the target once they are renamed. */
  private conflictsInRules(tree: ModuleNames, { scope }: ModuleNames): ChangedUse[] {
    const { target, names } = this;
    const ids = target.definitions.map((each) => target.idAfter(each, names.to));
    return tree.usesOf([names.from]).flatMap((was) => {
      if (was.writtenAt === undefined || !was.definitions.some((each) => target.includes(each))) return [];
      const { occurrence } = was;
      const now = new Use(
        scope,
        { ...occurrence, name: { ...occurrence.name, name: names.to } },
        { node: was.node },
      );
      if (now.isLocal)
        throw new Refusal(
          `once renamed to \`${names.to}\`, this \`${names.from}\` would be captured by a variable of its action`,
          scope.file.spanOf(was.writtenAt, was.writtenAt + names.from.length),
        );
      const gained = now.definitions.find(({ id }) => !ids.includes(id));
      return gained || now.definitions.length === 0 ? { was, now, gained } : [];
    });
  }

  /** What the check of meaning finds in the renamed trees: the uses whose meaning differs, and other faults. */
  private faultsOf(
    trees: readonly ModuleNames[],
    plan: RenamePlan,
    qualification: Qualification,
  ): { conflicts: [ChangedUse, ModuleNames][]; others: Refusal[] } {
    const { target, names } = this;
    const others: Refusal[] = [];
    const intent: Intent = {
      nameAfter: ({ name, place, unspelt }) =>
        name === names.from && (!unspelt || unspelt === "wildcard") && plan.actions.has(place)
          ? names.to
          : name,
      idAfter: (definition) => target.idAfter(definition, names.to),
      respelt: [names.from, names.to],
    };
    // A place that is in doubt, or that the rename cannot follow, is reported as such.
    const isExcused = ({ was, now, gained }: ChangedUse): boolean => {
      const use = (was ?? now) as Use;
      if (!isEditable(use))
        return use.name === names.from || (use.unspelt === "unparsed code" && use.writtenAt === undefined);
      // The record's type picks the field after a dot, however many have its name.
      if (use.occurrence.role === "selection" && gained?.sort === "field") return true;
      return (
        !gained &&
        (plan.doubts.has(use.place) ||
          plan.decided.has(use.place) ||
          plan.actions.get(use.place) === "keep both")
      );
    };
    const changes = trees.flatMap((tree) => {
      // The nodes that spell out a pun or a wildcard have its span here, so that they are compared with it.
      const edited = withQualifiers(
        applyPlan(tree.module, plan, names, (origin) => origin),
        names.to,
        qualification,
      );
      const renamed = this.after.namesIn(edited, tree.scope.file);
      const faults = changesOfMeaning(tree, renamed, intent);
      others.push(...faults.filter(({ change }) => !change));
      const changed = faults.flatMap(({ change }) => (change && !isExcused(change) ? change : []));
      return [...changed, ...this.conflictsInRules(tree, renamed)].map(
        (change): [ChangedUse, ModuleNames] => [change, renamed],
      );
    });
    const offsetOf = ({ was, now }: ChangedUse): number => ((was ?? now) as Use).node.span.startOffset;
    return { conflicts: changes.sort(([a], [b]) => offsetOf(a) - offsetOf(b)), others };
  }
}
