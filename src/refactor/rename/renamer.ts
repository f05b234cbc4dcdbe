import { type ChangedUse, changedUses, type Intent } from "../../change/compare-uses.js";
import { printEveryBranch } from "../../edit/branches.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { mayLinkTo, withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { referencesIn, useFilter } from "../../semantics/search/references.js";
import type { SourceError } from "../../syntax/errors.js";
import type { FixityLookup, ModuleHeader } from "../../syntax/fixity.js";
import type { ParseOptions } from "../../syntax/options.js";
import { generatedSpan } from "../../syntax/span.js";
import { commentEdits } from "./comments.js";
import { conflictAt } from "./conflicts.js";
import { applyPlan, type Renaming } from "./edit.js";
import { DoubtError, RenameError } from "./errors.js";
import { hazardAt, hazardsIn, isVisibleIn } from "./hazards.js";
import { extensionFault } from "./new-name.js";
import { type Plan, planFile } from "./plan.js";
import { type Qualification, qualifyUse, withQualifiers } from "./qualify.js";
import type { RenameOptions } from "./rename.js";
import { renamedModel } from "./revision.js";
import type { Target } from "./target.js";

/** What a rename makes of one file. */
export interface RenamedFile {
  /** Absent if it stays as it is. */
  readonly text?: string;
  /** Why it cannot be changed: it does not parse. */
  readonly fault?: SourceError;
  /** With the doubts, where the text is a best guess. */
  readonly warnings: readonly RenameError[];
}

const GENERATED = generatedSpan("rename");

/** Whether the use has a node that a rename can change. */
function isEditable({ unspelt }: Use): boolean {
  return !unspelt || unspelt === "wildcard";
}

/** One rename, carried out a file at a time. */
export class Renamer {
  /** The project as it will be. */
  readonly after: Model;
  private readonly mayUseTarget: (file: ProjectFile) => boolean;

  constructor(
    private readonly model: Model,
    readonly target: Target,
    readonly names: Renaming,
    private readonly options: RenameOptions,
  ) {
    this.after = renamedModel(model, target, names, options.qualify ?? false);
    this.mayUseTarget = useFilter(model, target.definitions);
  }

  /** Whether a file may use the target, or have a use of the new name that the target would disturb. */
  concerns(file: ProjectFile): boolean {
    return (
      this.mayUseTarget(file) ||
      (!this.target.isLocal && (file.mentions(this.names.to) || mayLinkTo(file.text, this.names.from)))
    );
  }

  /** Throws `RenameError` if a name would clash or be captured. */
  rename(file: ProjectFile): RenamedFile {
    const { model, target, names } = this;
    const { configurations, errors } = model.read(file, this.optionsOf(file));
    const isVisible = (): boolean => isVisibleIn(model, target, file, errors.length > 0);
    if (configurations.length === 0) {
      const [{ reason, span }] = errors;
      return {
        warnings: isVisible()
          ? [new DoubtError(`${reason}; so cannot tell how this file uses \`${target.name}\``, span)]
          : [],
      };
    }
    const trees = configurations.map(({ parsed }) => model.namesIn(parsed.ast, file));
    const [plan, qualification] = this.verifiedPlan(trees);
    const inComments = this.options.comments === false ? [] : commentEdits(trees, target, names);
    const isLeft = (use: Use): boolean =>
      use.unspelt === "unparsed code" && !target.isLocal
        ? isVisible()
        : !isEditable(use) && use.definitions.some((each) => target.includes(each));
    const left = trees.flatMap((tree) => tree.usesOf([names.from])).filter(isLeft);
    const hidden = hazardsIn(file, trees, target);
    const warnings = [
      ...plan.doubts.values(),
      ...plan.warnings,
      ...(hidden.length > 0 && isVisible() ? hidden : []),
      ...left.map((use) => hazardAt(use, errors)),
    ];
    const changesCode = plan.actions.size + qualification.qualifiers.size > 0;
    if (!changesCode && (inComments.length === 0 || errors.length > 0)) return { warnings };
    if (errors.length > 0 && !file.options.tolerant) return { warnings, fault: errors[0] };
    const edited = trees.map(({ module }) =>
      withCommentEdits(
        withQualifiers(
          applyPlan(module, plan, names, () => GENERATED),
          names.to,
          qualification,
        ),
        inComments,
      ),
    );
    return { warnings, text: printEveryBranch(file.text, configurations, edited) };
  }

  /** The first use of the target in a file that is not to be changed. */
  useLeftIn(file: ProjectFile): RenameError | undefined {
    const use = this.mayUseTarget(file)
      ? referencesIn(this.model, file, this.target.definitions).at(0)
      : undefined;
    return (
      use &&
      new RenameError(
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

  private verifiedPlan(trees: readonly ModuleNames[]): [Plan, Qualification] {
    const { target, names } = this;
    const scopes = trees.map(({ scope }) => scope);
    const uses = trees.flatMap((tree) => tree.usesOf([names.from])).filter(isEditable);
    let plan = planFile(target, uses, scopes, true);
    const qualification: Qualification = { qualifiers: new Map(), imports: [] };
    let conflicts = this.conflictsIn(trees, plan, qualification);
    // Where a wildcard's variable cannot safely take the field's new name, it keeps its own.
    if ((conflicts.length > 0 || plan.doubts.size > 0) && uses.some(({ binds }) => binds)) {
      plan = planFile(target, uses, scopes, false);
      conflicts = this.conflictsIn(trees, plan, qualification);
    }
    const idAfter = (definition: Definition): string => target.idAfter(definition, names.to);
    const qualified = this.options.qualify
      ? conflicts.filter(([change, renamed]) =>
          qualifyUse(change, renamed, this.after, idAfter, qualification),
        )
      : [];
    const [conflict] = qualified.length > 0 ? this.conflictsIn(trees, plan, qualification) : conflicts;
    if (conflict) throw conflictAt(...conflict, target, names.to);
    const first = uses.find(({ place }) => plan.actions.has(place));
    const fault = first && extensionFault(scopes, target, names.to);
    if (fault) throw new RenameError(fault, first.node.span);
    return [plan, qualification];
  }

  /** Renames the trees, works out the meaning of both names afresh, and gives the places where it differs. */
  private conflictsIn(
    trees: readonly ModuleNames[],
    plan: Plan,
    qualification: Qualification,
  ): [ChangedUse, ModuleNames][] {
    const { target, names } = this;
    const both = [names.from, names.to];
    const intent: Intent = {
      nameAfter: ({ name, place, unspelt }) =>
        name === names.from && (!unspelt || unspelt === "wildcard") && plan.actions.has(place)
          ? names.to
          : name,
      idAfter: (definition) => target.idAfter(definition, names.to),
      keeps: () => true,
    };
    // A place that is in doubt, or that the rename cannot follow, is reported as such.
    const isExcused = ({ was, now, gained }: ChangedUse): boolean => {
      const use = (was ?? now) as Use;
      if (!isEditable(use)) return use.name === names.from || use.unspelt === "unparsed code";
      return !gained && (plan.doubts.has(use.place) || plan.actions.get(use.place) === "keep both");
    };
    const changes = trees.flatMap((tree) => {
      // The nodes that spell out a pun or a wildcard have its span here, so that they are compared with it.
      const edited = withQualifiers(
        applyPlan(tree.module, plan, names, (origin) => origin),
        names.to,
        qualification,
      );
      const renamed = this.after.namesIn(edited, tree.scope.file);
      const changed = changedUses(tree.usesOf(both), renamed.usesOf(both), intent).filter(
        (change) => !isExcused(change),
      );
      return changed.map((change): [ChangedUse, ModuleNames] => [change, renamed]);
    });
    const offsetOf = ({ was, now }: ChangedUse): number => ((was ?? now) as Use).node.span.startOffset;
    return changes.sort(([a], [b]) => offsetOf(a) - offsetOf(b));
  }
}
