// Applies the steps of a migration one after another, and lists what is left to do.

import { CompiledRules } from "../../change/house-rules/compiled.js";
import { FileLinter, UNUSED_IGNORE } from "../../change/house-rules/index.js";
import { withBounds } from "../../change/package-files/bounds.js";
import type { Project } from "../../change/project.js";
import { type NotedChange, wholePackages } from "../../change/refactoring/edits.js";
import { changeOfProject, type FileEdit, type ProjectRefactoring } from "../../change/refactoring/index.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { folderOf } from "../../project/locations.js";
import { importedModuleNames } from "../../project/text-search.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import { fileError, orFault, SourceError } from "../../syntax/errors.js";
import { typesOf } from "../../types/index.js";
import { replacingDeprecated } from "./deprecated.js";
import { gainNames, moveNames } from "./imports.js";
import { type MigrationStep, type NewBounds, readMigration } from "./steps.js";

interface Request {
  /** The migration, in YAML. */
  readonly text: string;
  /** Names it in errors. */
  readonly path: string;
}

/** A rule's result may match another, as when calls nest, so a step is repeated up to so often. */
const MOST_ROUNDS = 5;

class Migration {
  readonly warnings: SourceError[] = [];
  readonly notes: SourceError[] = [];
  private readonly texts = new Map<string, string>();
  /** The project, with the steps so far applied. */
  private model: Model;

  constructor(private readonly start: Model) {
    this.model = start;
  }

  get changes(): TextChange[] {
    return Array.from(this.texts, ([path, text]) => ({ kind: "edit" as const, path, text }));
  }

  private get files(): ProjectFile[] {
    return this.start.files.given.map(({ path }) => this.model.files.named(path) as ProjectFile);
  }

  apply(step: MigrationStep): void {
    const { model } = this;
    if (step.kind === "bounds") this.bound(step);
    else if (step.kind === "moved") this.edit((file) => moveNames(model, file, step));
    else if (step.kind === "gained") this.edit((file) => gainNames(model, file, step));
    else if (step.kind === "deprecated") this.repeat(() => replacingDeprecated(this.model));
    else
      this.repeat(() => {
        const rules = new CompiledRules(this.model, step.rules);
        return (file) => new FileLinter(rules, file).fix();
      });
  }

  /** What the rules still find, and the mismatches in the modules that have changed or that use the library. */
  leftovers(steps: readonly MigrationStep[]): SourceError[] {
    const { model } = this;
    const rules = new CompiledRules(
      model,
      distinctBy(
        steps.flatMap((step) => (step.kind === "rules" ? step.rules : [])),
        ({ id }) => id,
      ),
    );
    const packages = steps.flatMap((step) =>
      step.kind === "bounds" && step.package !== "base" ? step.package : [],
    );
    const usesLibrary = (file: ProjectFile): boolean =>
      importedModuleNames(file.text).some((module) =>
        packages.includes(model.finder.find(file, { module }).outside?.package ?? ""),
      );
    const mayMismatch = (file: ProjectFile): boolean =>
      rules.rules.some(({ body }) => body.kind === "rewrite") &&
      (this.texts.has(file.path) || usesLibrary(file));
    return this.files.flatMap((file) => {
      const inspection = orFault(() => new FileLinter(rules, file).inspectText(file.text));
      if (inspection instanceof SourceError) return [];
      const faults = (mayMismatch(file) ? model.treesOf(file) : []).flatMap((tree) =>
        tree.decls.flatMap((decl) => typesOf(model.namesIn(tree, file)).typingOf(decl).faults),
      );
      model.endTurn();
      return distinctBy(
        [
          ...inspection.findings
            .filter(({ rule }) => rule !== UNUSED_IGNORE)
            .map(({ message, rule, span }) => new SourceError(`left to do: ${message} [${rule}]`, span)),
          ...inspection.notes,
          ...faults.map(
            ({ message, node }) =>
              new SourceError(
                `left to do: ${message}`,
                file.spanOf(node.span.startOffset, node.span.endOffset),
              ),
          ),
        ],
        ({ message }) => message,
      );
    });
  }

  /** Later steps see the new bounds of every package. They are written only where all its modules follow. */
  private bound({ package: name, version, below, isLeast }: NewBounds): void {
    const { model } = this;
    const whole = wholePackages(model);
    const others = this.files.flatMap(({ owner }) =>
      owner && !whole.includes(owner.package) ? owner.package : [],
    );
    const [written, assumed] = [whole, others].map((packages) =>
      withBounds(model, packages, name, version, below, isLeast),
    );
    this.take(written);
    if (assumed.length > 0) this.model = this.model.after(() => undefined, assumed);
    this.notes.push(
      ...assumed.map(({ path }) =>
        fileError(path, `the bounds on ${name} stay, since only some of this package's modules are migrated`),
      ),
    );
  }

  private take(changes: readonly TextChange[]): void {
    for (const { path, text } of changes) this.texts.set(path, text);
    if (changes.length > 0) this.model = this.model.after(() => undefined, changes);
  }

  /** Gives the files that changed. */
  private edit(edit: (file: ProjectFile) => FileEdit, files = this.files): string[] {
    const changes = files.flatMap((file): TextChange | [] => {
      const result = orFault(() => edit(file));
      this.model.endTurn();
      if (result instanceof SourceError) {
        this.warnings.push(new SourceError(`left as it is, since ${result.reason}`, result.span));
        return [];
      }
      this.warnings.push(...(result.warnings ?? []));
      this.notes.push(...(result.notes ?? []));
      return result.text === file.text ? [] : { kind: "edit", path: file.path, text: result.text };
    });
    this.take(changes);
    return changes.map(({ path }) => path);
  }

  private repeat(editorFor: () => (file: ProjectFile) => FileEdit): void {
    let changed = this.edit(editorFor());
    for (let round = 1; round < MOST_ROUNDS && changed.length > 0; round++) {
      const paths = changed;
      changed = this.edit(
        editorFor(),
        this.files.filter(({ path }) => paths.includes(path)),
      );
    }
  }
}

export const refactoring: ProjectRefactoring<Request, NotedChange> = {
  change({ model }, { text, path }) {
    const { tree, packages, given } = model.files;
    const start = folderOf(given.at(0)?.location ?? tree.locate("."));
    const steps = readMigration(tree, path, text, packages.rootAbove(start) ?? tree.locate("."));
    // A faulty rule stops the run before any step.
    for (const step of steps) if (step.kind === "rules") new CompiledRules(model, step.rules);
    const migration = new Migration(model);
    for (const step of steps) migration.apply(step);
    const once = (remarks: readonly SourceError[]): SourceError[] =>
      distinctBy(remarks, ({ message }) => message);
    return {
      changes: migration.changes,
      warnings: once(migration.warnings),
      notes: once([...migration.notes, ...migration.leftovers(steps)]),
    };
  },
  notesOn: ({ notes }) => [...notes],
};

/**
 * Applies a migration, given as the text of its YAML file. The shipped ones are `hs-exactprint/migrations/NAME.yaml`. The
 * notes list what is left to do, at places in the new texts. Throws `SourceError` if the migration is faulty.
 */
export function migrate(project: Project, migration: string): NotedChange {
  return changeOfProject(refactoring, project, { text: migration, path: "<migration>" });
}
