import {
  type Enclosure,
  withEnclosedImport,
  withExportEnclosed,
  withLastImport,
} from "../edit/branches/conditional-entries.js";
import { withoutEmptiedConditionals } from "../edit/branches/empty-conditionals.js";
import { printEveryBranch, type Reading } from "../edit/branches/index.js";
import { readImport } from "../edit/header/imports.js";
import type { FileChange } from "../project/changed-tree.js";
import type { ProjectFile } from "../project/file.js";
import { folderOf, lastNameOf } from "../project/locations.js";
import type { Import } from "../scope/imports.js";
import type { Model, Revision } from "../semantics/model.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import type { Decl, HsModule } from "../syntax/nodes/index.js";
import type { ImportDecl } from "../syntax/nodes/module.js";
import type { ParseOptions } from "../syntax/options.js";
import type { Span } from "../syntax/span.js";
import type { Intent } from "./compare-uses.js";
import { type Stage, surplusAfterEdit } from "./import-usage/surplus.js";
import { importTexts } from "./imports.js";
import { changesOfMeaningAcross, type EditedFile } from "./meaning-across.js";
import type { MeaningError } from "./meaning.js";
import { lossesOfSafety } from "./safety-of-imports.js";

/** An edit to one CPP configuration of a file. `names` are those of the file as it was parsed. */
export type ModuleEdit = (module: HsModule, names: ModuleNames) => HsModule | undefined;

/** Works out a last edit to a file's header, from all its configurations before and after every file's edits. */
export type FollowUp = (before: Stage, after: Stage) => (module: HsModule) => HsModule;

/** Declarations from another file. They may hold CPP lines, so they arrive as text, and are checked as trees. */
export interface Arrival {
  /** What an edit has put in their place. */
  readonly standIn: Decl;
  /** For each CPP configuration of their old file. */
  readonly versions: readonly (readonly Decl[])[];
  /** The same for the imports that come with them under an `#if`. */
  readonly imports?: { readonly standIn: ImportDecl; readonly versions: readonly (readonly ImportDecl[])[] };
  readonly text: string;
  /** A printed module with their text in the place of the stand-in's. */
  readonly putIn: (text: string) => string;
}

/** A change to many files, and the places where it changes what the program means. */
export interface CheckedChange {
  /** Only files that differ, in the order in which they were first touched. */
  readonly changes: readonly FileChange[];
  readonly faults: readonly MeaningError[];
  /** The project as it will be. */
  readonly after: Model;
}

/** What has been asked for one file. */
interface Draft {
  /** Absent for a new file. */
  readonly from?: string;
  /** Absent once it is deleted. */
  path?: string;
  text: string;
  readonly edits: ModuleEdit[];
  readonly followUps: FollowUp[];
  prunesImports?: boolean;
  arrival?: Arrival;
  /** The imports that are checked with its trees, and printed afterwards under their conditions. */
  enclosed?: Set<Span>;
  /** The last edits to its printed text. */
  enclosures?: ((text: string, options: ParseOptions) => string)[];
}

const pruning: FollowUp = (before, after) => {
  const surplus = surplusAfterEdit(before, after);
  for (const names of [...before.configurations, ...after.configurations]) names.forget();
  return (module) => surplus.removeFrom(module);
};

/** An edited file with what arrives in it, in enough pairs of configurations to show each of both files. */
function withArrival(edited: EditedFile, arrival: Arrival | undefined): EditedFile {
  if (!arrival) return edited;
  const { standIn, versions, imports } = arrival;
  const padded = <Item>(items: readonly Item[]): Item[] =>
    Array.from(
      { length: Math.max(versions.length, edited.trees.length) },
      (_, index) => items.at(index) ?? items[0],
    );
  const trees = padded(edited.trees).map((tree, index) => ({
    ...tree,
    imports: imports
      ? tree.imports.flatMap((decl) => (decl === imports.standIn ? padded(imports.versions)[index] : decl))
      : tree.imports,
    decls: tree.decls.flatMap((decl) => (decl === standIn ? padded(versions)[index] : decl)),
  }));
  return { ...edited, readings: padded(edited.readings), trees };
}

/** Collects edits to trees, and files to create, move and delete. No edit runs before `finish`. */
export class ChangeSet {
  private readonly drafts: Draft[] = [];
  private readonly byLocation = new Map<string, Draft | undefined>();

  private readonly readings = new Map<ProjectFile, readonly Reading[]>();
  private after?: Model;

  constructor(private readonly model: Model) {}

  /** The names of each CPP configuration of a file, in the very trees that its edits will be given. */
  read(file: ProjectFile): ModuleNames[] {
    return this.readingsOf(file).map(({ parsed }) => this.model.namesIn(parsed.ast, file));
  }

  readingsOf(file: ProjectFile): readonly Reading[] {
    return this.parse(this.model, file, file.path);
  }

  followUp(path: string, followUp: FollowUp): void {
    this.draftOf(path).followUps.push(followUp);
  }

  /** In the end, removes from a file the imports and imported names that the change has left without a use. */
  pruneImports(path: string): void {
    this.draftOf(path).prunesImports = true;
  }

  receive(path: string, arrival: Arrival): void {
    this.draftOf(path).arrival = arrival;
  }

  /** Puts the export of a name, which an edit adds, under CPP conditions. */
  encloseExport(path: string, name: string, enclose: Enclosure): void {
    (this.draftOf(path).enclosures ??= []).push((text, options) =>
      withExportEnclosed(text, options, name, enclose),
    );
  }

  /** Adds an import under CPP conditions, below the others. */
  addEnclosedImport(path: string, imported: Import, enclose: Enclosure): void {
    const decl = readImport(importTexts([imported])[0]);
    const draft = this.draftOf(path);
    draft.edits.push((module) => withLastImport(module, decl));
    (draft.enclosed ??= new Set()).add(decl.span);
    (draft.enclosures ??= []).push((text, options) => withEnclosedImport(text, options, decl, enclose));
  }

  /** Edits to one file run in order, each on the result of the last. */
  edit(path: string, edit: ModuleEdit): void {
    this.draftOf(path).edits.push(edit);
  }

  /** Gives a file, such as that of a package, a new text. */
  write(path: string, text: string): void {
    this.draftOf(path).text = text;
  }

  create(path: string, text: string): void {
    const draft = { path, text, edits: [], followUps: [] };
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
    const edited = this.runEdits();
    this.runFollowUps(edited);
    const after = this.modelAfter(edited);
    const changes = this.changes((draft) => {
      const { readings, trees } = edited.get(draft) ?? {};
      if (!readings || !trees) return draft.text;
      const { enclosed } = draft;
      const bare = trees.map((tree) =>
        enclosed ? { ...tree, imports: tree.imports.filter(({ span }) => !enclosed.has(span)) } : tree,
      );
      const printed = printEveryBranch(draft.text, readings, bare);
      const text = draft.prunesImports
        ? withoutEmptiedConditionals(draft.text, printed, readings[0].options)
        : printed;
      const filled = draft.arrival?.putIn(text) ?? text;
      const options = {
        ...readings[0].options,
        extensions: [...(readings[0].options.extensions ?? []), "CPP"],
      };
      return (draft.enclosures ?? []).reduce((each, enclose) => enclose(each, options), filled);
    });
    const whole = Array.from(edited, ([{ arrival }, each]) => withArrival(each, arrival));
    const faults = [
      ...changesOfMeaningAcross(this.model, after, changes, whole, intent),
      ...lossesOfSafety(this.model, after, whole),
    ];
    return { changes, after, faults };
  }

  /** As `finish`, but it throws the first change of meaning. */
  finishOrRefuse(intent?: Intent): CheckedChange {
    const result = this.finish(intent);
    if (result.faults.length > 0) throw result.faults[0];
    return result;
  }

  /** A file is parsed with today's fixities, and its new text with those of the changed project. */
  private parse(model: Model, file: ProjectFile, path: string): readonly Reading[] {
    const afterwards = (): ParseOptions | undefined => {
      const later = this.after?.files.named(this.drafts.find(({ from }) => from === path)?.path ?? path);
      return later && this.after?.optionsOf(later);
    };
    return remembered(this.readings, file, () =>
      model.parse(file, file.text, withLaterFixities(model.optionsOf(file), afterwards)),
    );
  }

  private runEdits(): Map<Draft, EditedFile> {
    const { model } = this;
    let seed: Model | undefined;
    const edited = new Map<Draft, EditedFile>();
    for (const draft of this.drafts) {
      const { from, path, edits, followUps } = draft;
      if (path === undefined || edits.length + followUps.length === 0) continue;
      const old = from === undefined ? undefined : model.files.named(from);
      const home = old?.text === draft.text ? model : (seed ??= model.after(() => undefined, this.changes()));
      const file = (home === model ? old : home.files.named(path)) as ProjectFile;
      const readings = this.parse(home, file, path);
      const trees = readings.map(({ parsed: { ast } }) =>
        edits.reduce((module, edit) => edit(module, home.namesIn(ast, file)) ?? module, ast),
      );
      if (
        path !== from ||
        followUps.length > 0 ||
        trees.some((tree, index) => tree !== readings[index].parsed.ast)
      )
        edited.set(draft, { model: home, file, path, readings, trees });
    }
    return edited;
  }

  private runFollowUps(edited: Map<Draft, EditedFile>): void {
    let after: Model | undefined;
    for (const [draft, each] of edited) {
      const { model, file, path, readings } = each;
      const before = { model, configurations: readings.map(({ parsed }) => model.namesIn(parsed.ast, file)) };
      let { trees } = each;
      for (const followUp of [...draft.followUps, ...(draft.prunesImports ? [pruning] : [])]) {
        const later = (after ??= this.modelAfter(edited));
        const whole = withArrival({ ...each, trees }, draft.arrival).trees;
        const configurations = whole.map((tree) =>
          later.namesIn(tree, later.files.named(path) as ProjectFile),
        );
        trees = trees.map(followUp(before, { model: later, configurations }));
      }
      edited.set(draft, { ...each, trees });
    }
  }

  /** The project with the edited trees' summaries. Its texts are the old ones, with any code that arrives. */
  private modelAfter(edited: ReadonlyMap<Draft, EditedFile>): Model {
    const { model } = this;
    const byLocation = new Map<string, readonly HsModule[]>();
    const names = new Map<string, string>();
    for (const [{ arrival }, each] of edited) {
      const location = model.files.tree.locate(each.path);
      byLocation.set(location, withArrival(each, arrival).trees);
      const [was, now] = [each.readings[0].parsed.ast, each.trees[0]].map(({ name }) => name?.name ?? "Main");
      if (was !== now) names.set(location, now);
    }
    const revision: Revision = (file) =>
      byLocation
        .get(file.location)
        ?.map((tree) => model.summarize(tree, model.files.at(file.location) ?? file));
    const changes = this.changes(({ text, arrival }) => (arrival ? `${text}\n${arrival.text}` : text));
    return (this.after = model.after(revision, changes, names, ({ location }) => byLocation.get(location)));
  }

  private changes(textOf = ({ text }: Draft): string => text): FileChange[] {
    const { tree } = this.model.files;
    return this.drafts.flatMap((draft): FileChange | [] => {
      const { from, path } = draft;
      if (path === undefined) return from === undefined ? [] : { kind: "delete", path: from };
      const text = textOf(draft);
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
      const added = { from: path, path, text: this.originalText(path), edits: [], followUps: [] };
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

function withLaterFixities(options: ParseOptions, later: () => ParseOptions | undefined): ParseOptions {
  return {
    ...options,
    importedFixities: (header) => (later() ?? options).importedFixities?.(header) ?? (() => undefined),
  };
}
