import { sourceOf } from "../annotations/index.js";
import { readEveryBranch, type Reading } from "../edit/branches/index.js";
import { withBodiesOnDemand } from "../parser/bodies.js";
import type { FileChange } from "../project/changed-tree.js";
import type { ProjectFile } from "../project/file.js";
import type { ProjectFiles } from "../project/files.js";
import { ModuleFinder, type ModuleRequest, type OutsidePackages } from "../project/module-finder.js";
import { importedModuleNames, mayDefine } from "../project/text-search.js";
import { type Import, listedOffers, type Offer } from "../scope/imports.js";
import { distinctBy, groupBy, remembered } from "../syntax/collections.js";
import { ParseError, type SourceError } from "../syntax/errors.js";
import { DEFAULT_FIXITY, type Fixity, type FixityLookup, type ModuleHeader } from "../syntax/fixity.js";
import { isConstructorName, type Namespace, qualifiedName, type WrittenName } from "../syntax/names.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { SourceMemo } from "../syntax/source-memo.js";
import { generatedSpan } from "../syntax/span.js";
import { type Definition, distinct, isKnown } from "./definition.js";
import { generatedIn } from "./generators/outputs.js";
import { mayGenerate } from "./generators/splices.js";
import { ImportIndex } from "./import-index.js";
import { libraryExports } from "./library/index.js";
import { isKnownPackage, packagesExposing } from "./library/table.js";
import { Availability, type ModuleExports } from "./modules/exports.js";
import { type ModuleGraph, ModuleScope } from "./modules/module-scope.js";
import { SourceExports } from "./modules/source-exports.js";
import { type Listings, UnknownExports } from "./modules/unknown-exports.js";
import { ModuleNames } from "./names/module-names.js";
import { areAlike, type Declared, summarize, type Summary, takePlaces } from "./summary.js";

/** A file's trees, one for each CPP configuration. There are none if it cannot be read at all. */
export interface FileReading {
  readonly configurations: readonly Reading[];
  readonly errors: readonly SourceError[];
}

/** The summaries that a file will have after some change, if they are not those that it has now. */
export type Revision = (file: ProjectFile) => readonly Summary[] | undefined;

/** What a definition that a splice makes is to be, once the names that it is made from have followed. */
export type Regeneration = (declared: Declared, file: ProjectFile) => Declared;

const IMPLICIT_PARAMETER = /\?[^\s?]+\s*(?:::|∷)/;

const TABLE: OutsidePackages = { packagesExposing, isKnownPackage };

const libraryModules = new WeakMap<object, ModuleExports | undefined>();

/** Each text of a file leaves answers about half-typed names behind, so after this many they are dropped. */
const REREADINGS_KEPT = 50;

/** A command that visits many files keeps the scopes of about so many. */
const SCOPES_KEPT = 400;

function readFile(file: ProjectFile, options: ParseOptions): FileReading {
  const { fault } = file;
  if (fault) return { configurations: [], errors: [fault] };
  try {
    const configurations = [...readEveryBranch(file.text, { ...options, tolerant: true })];
    return { configurations, errors: configurations.flatMap(({ parsed }) => parsed.errors) };
  } catch (error) {
    if (error instanceof ParseError) return { configurations: [], errors: [error] };
    throw error;
  }
}

/** Neither bodies nor nesting bear on a summary, so this parse does not ask the imports for their fixities. */
function readForSummary(file: ProjectFile): FileReading {
  return readFile(file, { ...file.options, bodiesOnDemand: true });
}

/** A generated name holds some word of its module, or an end of one, unless it is one of a few fixed ones. */
function mayMakeName(text: string, name: string): boolean {
  return text.includes(name.slice(-3)) || text.includes(name.slice(1, 4)) || text.includes("mkYesod");
}

/** The one model of a project's modules and names. It keeps a summary of each file that it has read, and no tree. */
export class Model implements ModuleGraph {
  private readonly summaries = new Map<ProjectFile, readonly Summary[]>();
  private readonly scopes = new Map<ProjectFile, readonly ModuleScope[]>();
  private readonly exports = new Map<ProjectFile | string, ModuleExports>();
  private readonly names = new SourceMemo<HsModule, ModuleNames>();
  private readonly treeSummaries = new SourceMemo<HsModule, Summary>();
  private importIndex?: ImportIndex;
  private takersOfImplicit?: ReadonlySet<string>;
  private importers?: ReadonlyMap<string, readonly { readonly file: ProjectFile }[]>;
  private readonly generating = new Set<ProjectFile>();
  private rereadings = 0;
  /** What higher layers keep for a while. It is dropped with the scopes. */
  readonly transient = new Map<object, unknown>();

  constructor(
    readonly files: ProjectFiles,
    readonly finder = new ModuleFinder(files, TABLE),
    private readonly earlier?: {
      readonly model: Model;
      readonly revision: Revision;
      readonly regenerate?: Regeneration;
      readonly trees?: (file: ProjectFile) => readonly HsModule[] | undefined;
    },
  ) {}

  /**
   * The project as it will be after a change. `revision` gives the summaries of the edited trees, so that no file
   * need be printed for it. `changes` are for the files that come, go or get a new text.
   */
  after(
    revision: Revision,
    changes: readonly FileChange[] = [],
    editedNames?: ReadonlyMap<string, string>,
    trees?: (file: ProjectFile) => readonly HsModule[] | undefined,
  ): Model {
    const earlier = { model: this, revision, trees };
    if (changes.length === 0 && !editedNames?.size) return new Model(this.files, this.finder, earlier);
    return new Model(this.files.after(changes, editedNames), undefined, earlier);
  }

  /** As `after`, where generated definitions change too. */
  regenerated(revision: Revision, regenerate: Regeneration): Model {
    return new Model(this.files, this.finder, { model: this, revision, regenerate });
  }

  checkpoint(): void {
    this.files.settings.checkpoint?.();
  }

  /** Ends a file's turn. What was derived from summaries is dropped now and then, and derived again if it is needed. */
  endTurn(): void {
    if (this.scopes.size <= SCOPES_KEPT) return;
    this.transient.clear();
    this.scopes.clear();
    this.exports.clear();
  }

  /** A model with the same summaries, and with nothing that was derived from them. */
  renewed(finder = this.finder): Model {
    const model = new Model(this.files, finder);
    for (const [file, summaries] of this.summaries) model.summaries.set(file, summaries);
    model.importIndex = this.importIndex;
    return model;
  }

  /** A model of other files. It keeps the summary of each that has the same text and options as here. */
  reopened(files: ProjectFiles): Model {
    const model = new Model(files);
    for (const [old, summaries] of this.summaries) {
      const file = files.at(old.location);
      if (file?.text === old.text && JSON.stringify(file.options) === JSON.stringify(old.options))
        model.summaries.set(file, summaries);
    }
    return model;
  }

  /**
   * Takes the text that a file's source has now, and parses that file alone. Gives the model to use from here on:
   * this one, with all that it has derived, if other modules see no difference.
   */
  reread(file: ProjectFile, skipsRetries = false): { readonly model: Model; readonly reading: FileReading } {
    const [old, oldName] = [this.summaries.get(file), file.moduleName];
    const index = this.importIndex && this.files.all.includes(file) ? this.importIndex : undefined;
    index?.remove(file);
    file.forget();
    this.importers = undefined;
    index?.add(file);
    this.summaries.delete(file);
    if (file.moduleName !== oldName) {
      const model = this.renewed(new ModuleFinder(this.files, TABLE));
      return { model, reading: model.read(file) };
    }
    const reading = this.read(file, { ...this.optionsOf(file), skipsRetries });
    const summaries = this.summariesOf(file);
    if (!old || !areAlike(old, summaries) || ++this.rereadings > REREADINGS_KEPT)
      return { model: this.renewed(), reading };
    takePlaces(old, summaries);
    this.summaries.set(file, old);
    return { model: this, reading };
  }

  /** The imports in the texts of all the files. */
  get imports(): ImportIndex {
    return (this.importIndex ??= new ImportIndex(this.files.all));
  }

  /** How to parse a file, so that each operator has the fixity of its definition. */
  optionsOf(file: ProjectFile): ParseOptions {
    return { ...file.options, importedFixities: (header) => this.fixitiesSeenBy(file, header) };
  }

  /** Parses a file afresh, keeping what does not parse as text. */
  read(file: ProjectFile, options = this.optionsOf(file)): FileReading {
    this.checkpoint();
    const reading = readFile(file, options);
    if (!this.earlier) remembered(this.summaries, file, () => this.summarizeReading(file, reading));
    return reading;
  }

  /** Parses a file, or a later text of it, to be edited. Throws `ParseError` unless its options are tolerant. */
  parse(file: ProjectFile, text = file.text, options = this.optionsOf(file)): readonly Reading[] {
    if (file.fault) throw file.fault;
    this.checkpoint();
    const configurations = [...readEveryBranch(text, options)];
    if (text === file.text && !this.earlier)
      remembered(this.summaries, file, () => this.summarizeReading(file, { configurations, errors: [] }));
    return configurations;
  }

  /** A file's trees, to look at: those that a change has edited, or else a fresh parse. */
  treesOf(file: ProjectFile, options?: ParseOptions): readonly HsModule[] {
    return (
      this.earlier?.trees?.(file) ?? this.read(file, options).configurations.map(({ parsed }) => parsed.ast)
    );
  }

  /** Runs some work that parses a file with the options that it is given, and keeps no tree. */
  onDemand<Result>(file: ProjectFile, work: (options: ParseOptions) => Result): Result {
    return withBodiesOnDemand(this.optionsOf(file), work);
  }

  /** The names in a tree of a file, as parsed or edited. */
  namesIn(module: HsModule, file: ProjectFile): ModuleNames {
    return remembered(
      this.names,
      module,
      () => new ModuleNames(new ModuleScope(this, file, this.summaryOf(module, file)), module),
    );
  }

  summariesOf(file: ProjectFile): readonly Summary[] {
    const { earlier } = this;
    return remembered(this.summaries, file, () => {
      const revised = earlier?.revision(file);
      const old = revised ? undefined : earlier?.model.files.at(file.location);
      if (earlier && old?.text === file.text) return earlier.model.summariesOf(old);
      this.checkpoint();
      return revised ?? this.summarizeReading(file, readForSummary(file));
    });
  }

  /** Takes the summaries that another thread has made of a file. */
  adopt(file: ProjectFile, summaries: readonly Summary[]): void {
    remembered(this.summaries, file, () => summaries);
  }

  /** A revised file may have names that its text does not. */
  isSummarized(file: ProjectFile): boolean {
    if (this.summaries.has(file)) return true;
    const revised = this.earlier?.revision(file);
    if (revised) this.summaries.set(file, revised);
    return revised !== undefined;
  }

  scopesOf(file: ProjectFile): readonly ModuleScope[] {
    return remembered(this.scopes, file, () =>
      this.summariesOf(file).map((summary) => new ModuleScope(this, file, summary)),
    );
  }

  definedIn(file: ProjectFile, name: string): readonly Definition[] {
    if (!this.isSummarized(file) && !file.mentions(name) && !mayGenerate(file)) return [];
    return distinct(this.scopesOf(file).flatMap((scope) => scope.own(name)));
  }

  /** What stands for a top-level definition in the other builds' files for its module. */
  variantsOf(definition: Definition): Definition[] {
    const { file, name, namespace, sort, parent } = definition;
    const files = file && sort !== "local" ? this.finder.variantsOf(file) : [];
    const isIt = (each: Definition): boolean =>
      each.namespace === namespace && (sort !== "field" || each.sort !== sort || each.parent === parent);
    return files.flatMap((each) => this.definedIn(each, name).filter(isIt));
  }

  /** What some files define under a name. */
  definitionsNamed(name: string, files = this.files.all): readonly Definition[] {
    const likely = files.filter(
      (file) => mayDefine(file.text, name) || (mayGenerate(file) && mayMakeName(file.text, name)),
    );
    return distinct(likely.flatMap((file) => this.definedIn(file, name)));
  }

  mayTakeImplicitParameters(name: string): boolean {
    this.takersOfImplicit ??= new Set(
      [...this.files.all, ...this.files.libraries]
        .filter(({ text }) => IMPLICIT_PARAMETER.test(text))
        .flatMap((file) => this.summariesOf(file).flatMap(({ definitions }) => definitions))
        .flatMap((each) => (each.implicitParameters ? each.name : [])),
    );
    return this.takersOfImplicit.has(name);
  }

  implementationOf(file: ProjectFile): ProjectFile {
    return this.files.implementationOf(file);
  }

  exportsOf(file: ProjectFile): ModuleExports {
    return remembered(this.exports, file, () => new SourceExports(file, this));
  }

  /** Whether a file exports a definition, in some build or at least as surely as `least` says. */
  exportsDefinition(file: ProjectFile, { id, name }: Definition, least = Availability.Sometimes): boolean {
    return this.exportsOf(file)
      .get(name)
      .some((each) => each.definition.id === id && each.availability >= least);
  }

  imported(importer: ProjectFile, request: ModuleRequest): readonly ModuleExports[] {
    const { files, outside } = this.finder.find(importer, request);
    if (files.length > 0) return files.map((file) => this.exportsOf(file));
    const { module } = request;
    const unknown = (): ModuleExports => new UnknownExports(module, this.listingsOf(module));
    return [
      (outside &&
        remembered(libraryModules, outside, () =>
          libraryExports(outside.module, outside.package, outside.versions),
        )) ??
        remembered(this.exports, module, unknown),
    ];
  }

  /** The chain of imports that leads from one file to another, both included, if there is one. */
  importChain(from: ProjectFile, to: ProjectFile): ProjectFile[] | undefined {
    const importers = new Map<ProjectFile, ProjectFile | undefined>([[from, undefined]]);
    for (const file of importers.keys()) {
      if (file === to) {
        const chain: ProjectFile[] = [];
        for (let link: ProjectFile | undefined = to; link; link = importers.get(link)) chain.push(link);
        return chain.reverse();
      }
      const imports = this.summariesOf(file).flatMap((summary) => summary.imports);
      for (const next of imports.flatMap((each) => this.finder.find(file, each).files))
        if (!importers.has(next) && next.owner?.package === file.owner?.package) importers.set(next, file);
    }
    return undefined;
  }

  /** The project's files that may import a file: under its own name, or one that a package file gives it. */
  importersOf(home: ProjectFile): readonly ProjectFile[] {
    this.importers ??= groupBy(
      this.files.all.flatMap((file) => {
        const requests =
          this.summaries.get(file)?.flatMap(({ imports }) => imports) ??
          importedModuleNames(file.text).map((module) => ({ module }));
        const imported = [...requests, { module: "Prelude" }].flatMap(
          (each) => this.finder.find(file, each).files,
        );
        return Array.from(new Set(imported.map(({ unit }) => unit)), (unit) => ({ unit, file }));
      }),
      ({ unit }) => unit,
    );
    return this.importers.get(home.unit)?.map(({ file }) => file) ?? [];
  }

  private summarizeReading(file: ProjectFile, { configurations }: FileReading): Summary[] {
    return configurations.map(({ parsed }) => this.summaryOf(parsed.ast, file));
  }

  /** The summary of a tree, as parsed or edited. */
  summarize(module: HsModule, file: ProjectFile, extensions = file.options.extensions): Summary {
    if (!module.decls.some(({ kind }) => kind === "SpliceDecl")) return summarize(module, extensions);
    // To tell what a generator is may lead back to this module's imports.
    if (this.generating.has(file)) return summarize(module, extensions, { definitions: [], isAll: false });
    this.generating.add(file);
    try {
      const { definitions, isAll } = generatedIn(this.scopeOfHeader(file, module), module.decls);
      return summarize(module, extensions, {
        definitions: definitions.map((each) => this.earlier?.regenerate?.(each, file) ?? each),
        isAll,
      });
    } finally {
      this.generating.delete(file);
    }
  }

  /** What a module's imports alone bring. */
  private scopeOfHeader(file: ProjectFile, { pragmas, imports }: ModuleHeader): ModuleScope {
    const module: HsModule = { kind: "HsModule", span: generatedSpan("header"), pragmas, imports, decls: [] };
    return new ModuleScope(this, file, summarize(module, file.options.extensions));
  }

  private summaryOf(module: HsModule, file: ProjectFile): Summary {
    return remembered(this.treeSummaries, module, () => {
      const { root, options } = sourceOf(module) ?? {};
      const original = root?.kind === "HsModule" && root !== module ? root : undefined;
      const summary = this.summarize(module, file, options?.extensions);
      // Imports that are the same objects are quick to compare.
      return original?.imports === module.imports
        ? { ...summary, imports: this.summaryOf(original, file).imports }
        : summary;
    });
  }

  private fixitiesSeenBy(file: ProjectFile, header: ModuleHeader): FixityLookup {
    const scope = this.scopeOfHeader(file, header);
    const answers = new Map<string, Fixity | undefined>();
    const lookUp = (name: WrittenName, namespace: Namespace): Fixity | undefined => {
      const found = scope.lookupInValidCode(name, namespace).at(0);
      if (found) return isKnown(found) ? (found.fixity ?? DEFAULT_FIXITY) : undefined;
      // A constructor may be promoted without a tick.
      return namespace === "type" && isConstructorName(name.name) ? lookUp(name, "value") : undefined;
    };
    return (name, namespace) =>
      remembered(answers, `${namespace} ${qualifiedName(name)}`, () => lookUp(name, namespace));
  }

  private listingsOf(module: string): Listings {
    if (this.earlier) return this.earlier.model.listingsOf(module);
    const offers = (file: ProjectFile, name: string): Offer[] => {
      const isUnknown = (each: Import): boolean =>
        each.module === module && this.imported(file, each)[0] instanceof UnknownExports;
      const imports = this.summariesOf(file).flatMap((summary) => summary.imports.filter(isUnknown));
      return distinctBy(
        imports.flatMap((each) => listedOffers(each, name)),
        ({ namespace }) => namespace,
      );
    };
    return { imports: () => this.imports.of(module), offers };
  }
}
