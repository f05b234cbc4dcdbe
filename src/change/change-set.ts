import { printEveryBranch } from "../edit/branches.js";
import { exactPrint } from "../exactprint/index.js";
import type { FileChange } from "../project/changed-tree.js";
import type { ProjectFile } from "../project/file.js";
import { folderOf, lastNameOf } from "../project/locations.js";
import type { Model } from "../semantics/model.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { summarize } from "../semantics/summary.js";
import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import type { Intent } from "./compare-uses.js";
import { changesOfMeaningAcross, type EditedFile } from "./meaning-across.js";
import type { MeaningError } from "./meaning.js";

/** An edit to one CPP configuration of a file. `names` are those of the file as it was parsed. */
export type ModuleEdit = (module: HsModule, names: ModuleNames) => HsModule | undefined;

/** A change to many files, and the places where it changes what the program means. */
export interface CheckedChange {
  /** Only files that differ, in the order in which they were first touched. */
  readonly changes: readonly FileChange[];
  readonly faults: readonly MeaningError[];
}

/** What has been asked for one file. */
interface Draft {
  /** Absent for a new file. */
  readonly from?: string;
  /** Absent once it is deleted. */
  path?: string;
  text: string;
  readonly edits: ModuleEdit[];
}

/** Collects edits to trees, and files to create, move and delete. Nothing is parsed or printed before `finish`. */
export class ChangeSet {
  private readonly drafts: Draft[] = [];
  private readonly byLocation = new Map<string, Draft | undefined>();

  constructor(private readonly model: Model) {}

  /** Edits to one file run in order, each on the result of the last. */
  edit(path: string, edit: ModuleEdit): void {
    this.draftOf(path).edits.push(edit);
  }

  /** Gives a file, such as that of a package, a new text. */
  write(path: string, text: string): void {
    this.draftOf(path).text = text;
  }

  create(path: string, text: string): void {
    const draft = { path, text, edits: [] };
    this.occupy(path, draft);
    this.drafts.push(draft);
  }

  move(from: string, to: string): void {
    const draft = this.draftOf(from);
    this.occupy(to, draft);
    this.byLocation.set(this.model.files.tree.locate(from), undefined);
    draft.path = to;
  }

  delete(path: string): void {
    this.draftOf(path).path = undefined;
    this.byLocation.set(this.model.files.tree.locate(path), undefined);
  }

  /** The text that a file has so far, before any edit to its tree. */
  textOf(path: string): string {
    return this.draftOf(path).text;
  }

  /**
   * Runs the edits, prints them through the safety net, and checks the meaning of every module that they bear on.
   * Throws `SourceError` if a file does not parse, or cannot be printed.
   */
  finish(intent: Intent = {}): CheckedChange {
    const { model } = this;
    let seed: Model | undefined;
    let after: Model | undefined = undefined;
    const edited = new Map<Draft, EditedFile>();
    for (const draft of this.drafts.filter(({ path, edits }) => path && edits.length > 0)) {
      const old = draft.from === undefined ? undefined : model.files.named(draft.from);
      const home = old?.text === draft.text ? model : (seed ??= model.after(this.changes(), () => undefined));
      const file = (home === model ? old : home.files.named(draft.path as string)) as ProjectFile;
      const afterwards = (): ParseOptions | undefined =>
        after?.optionsOf(after.files.named(draft.path as string) as ProjectFile);
      const readings = home.parse(file, file.text, withLaterFixities(home.optionsOf(file), afterwards));
      const trees = readings.map(({ parsed: { ast } }) =>
        draft.edits.reduce((module, edit) => edit(module, home.namesIn(ast, file)) ?? module, ast),
      );
      if (draft.path !== draft.from || trees.some((tree, index) => tree !== readings[index].parsed.ast))
        edited.set(draft, { model: home, file, path: draft.path as string, readings, trees });
    }
    // The safety net needs the fixities of the changed project, so that is modelled on texts that are not yet checked.
    const rough = this.changes(
      (draft) =>
        edited
          .get(draft)
          ?.trees.slice(0, 1)
          .map((tree) => exactPrint(tree))[0],
    );
    const byLocation = new Map(
      Array.from(edited.values(), (each) => [model.files.tree.locate(each.path), each.trees]),
    );
    after = model.after(rough, (file) =>
      byLocation.get(file.location)?.map((tree) => summarize(tree, file.options.extensions)),
    );
    const changes = this.changes((draft) => {
      const { readings, trees } = edited.get(draft) ?? {};
      return readings && trees && printEveryBranch(draft.text, readings, trees);
    });
    return { changes, faults: changesOfMeaningAcross(model, after, changes, [...edited.values()], intent) };
  }

  private changes(textOf?: (draft: Draft) => string | undefined): FileChange[] {
    const { tree } = this.model.files;
    return this.drafts.flatMap((draft): FileChange | [] => {
      const { from, path } = draft;
      if (path === undefined) return from === undefined ? [] : { kind: "delete", path: from };
      const text = textOf?.(draft) ?? draft.text;
      if (from === undefined) return { kind: "create", path, text };
      if (tree.locate(from) !== tree.locate(path)) return { kind: "move", path, from, text };
      return text === this.originalText(from) ? [] : { kind: "edit", path, text };
    });
  }

  private originalText(path: string): string {
    const file = this.model.files.named(path);
    if (!file || (file.fault && file.text === ""))
      throw file?.fault ?? fileError(path, "there is no such file");
    if (file.isLibrary) throw fileError(path, "the source of a dependency is never changed");
    return file.text;
  }

  private draftOf(path: string): Draft {
    const draft = remembered(this.byLocation, this.model.files.tree.locate(path), () => {
      const added = { from: path, path, text: this.originalText(path), edits: [] };
      this.drafts.push(added);
      return added;
    });
    if (!draft) throw fileError(path, "this file has been moved or deleted");
    return draft;
  }

  private occupy(path: string, draft: Draft): void {
    const { tree } = this.model.files;
    const location = tree.locate(path);
    if (this.byLocation.get(location) || tree.namesIn(folderOf(location)).includes(lastNameOf(location)))
      throw fileError(path, "this file exists already");
    this.byLocation.set(location, draft);
  }
}

/** Options under which a file is parsed with today's fixities, and its new text with those of the changed project. */
function withLaterFixities(options: ParseOptions, later: () => ParseOptions | undefined): ParseOptions {
  return {
    ...options,
    importedFixities: (header) => (later() ?? options).importedFixities?.(header) ?? (() => undefined),
  };
}
