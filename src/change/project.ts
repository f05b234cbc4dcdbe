import { sourceOf } from "../annotations/index.js";
import { withExpansionsKept } from "../edit/branches/expansions.js";
import type { ParseResult } from "../parser/index.js";
import type { FileChange } from "../project/changed-tree.js";
import type { ProjectFile } from "../project/file.js";
import { type Definition, distinct } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import { definitionsAmong } from "../semantics/modules/module-scope.js";
import { UnknownExports } from "../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { type Referent, referentOf } from "../semantics/names/referent.js";
import { type Reference, referencesIn, useFilter } from "../types/search/references.js";
import { type FilePlace, findTarget } from "../types/search/target.js";
import { distinctBy, remembered } from "../syntax/collections.js";
import { fileError, type SourceError } from "../syntax/errors.js";
import type { Namespace } from "../syntax/names.js";
import type { ConPat, HsModule, Node, RdrName, RecordCon } from "../syntax/nodes/index.js";
import { generatedSpan } from "../syntax/span.js";
import { descendants } from "../traverse/index.js";
import { typesIn } from "../types/index.js";
import { unknownType } from "../types/terms/term.js";
import { ChangeSet } from "./change-set.js";
import { type Codemod, type CodemodContext, runCodemod } from "./codemod.js";
import { withMeaning } from "./compare-uses.js";
import { importTexts } from "./imports.js";
import { InferredType, type TypeSpelling } from "./inferred-type.js";
import { type Obstacle, Speller, type Spelling } from "./speller.js";
import { TypeWriter, withoutForall } from "./write-types.js";

/** How to write a definition at some place. */
export type ProjectSpelling =
  | {
      readonly kind: "name";
      /** With its qualifier, if it needs one. It goes into a template as it is. */
      readonly name: RdrName;
      /** The import without which it is not in scope, as `addImport` takes it. */
      readonly import?: string;
    }
  | { readonly kind: "refused"; readonly reason: string };

/** The files that one change to a project edits, creates, moves and deletes. Nothing happens before it ends. */
export interface ProjectChanges {
  /** Runs a codemod on a file's tree, in every CPP branch. Several on one file run in order. */
  edit(path: string, codemod: Codemod<ProjectContext>): void;
  /** Gives a file that exists, such as a .cabal file, a new text. */
  write(path: string, text: string): void;
  create(path: string, text: string): void;
  move(from: string, to: string): void;
  delete(path: string): void;
}

/** A change to many files, as texts. */
export interface ProjectChange {
  readonly changes: readonly FileChange[];
  /** Places to look at by hand. */
  readonly warnings: readonly SourceError[];
}

/** Some Haskell modules, and what their names mean. It reads and parses a file only when a question needs it. */
export class Project {
  /** The modules that it was opened on. Others around them are read, to answer questions about these. */
  readonly paths: readonly string[];
  private readonly spellers = new WeakMap<ModuleNames, Speller>();

  /** @internal */
  constructor(/** @internal */ readonly model: Model) {
    this.paths = model.files.given.map(({ path }) => path);
  }

  /** The text of a file, Haskell or not. Throws `SourceError` if it cannot be read. */
  text(path: string): string {
    const { tree } = this.model.files;
    return this.model.files.named(path)?.text || tree.read(tree.locate(path));
  }

  /** A module in each of its CPP configurations, as `parseEveryBranch` gives them, with the project's fixities. */
  parse(path: string): ParseResult<HsModule>[] {
    return this.model.parse(this.fileAt(path)).map(({ parsed }) => parsed);
  }

  /** What an import of a module offers the file `from`; undefined if nothing is known of the module. */
  exportsOf(module: string, from?: string): Definition[] | undefined {
    const { model } = this;
    const { all, given } = model.files;
    const own =
      from === undefined ? all.find((file) => file.moduleName === module && !file.isBoot) : undefined;
    const importer =
      from === undefined
        ? (given.find(({ text }) => text.includes(module)) ?? given.at(0))
        : this.fileAt(from);
    const found = own ? [model.exportsOf(own)] : importer ? model.imported(importer, { module }) : [];
    if (found.every((each) => each instanceof UnknownExports)) return undefined;
    return [
      ...distinct(
        found.flatMap((each) => [...each.names()].flatMap((name) => definitionsAmong(each.get(name)))),
      ),
    ];
  }

  /**
   * What `name`, `Module.name`, `Type.member` or a position stands for. Of a type and its namesake constructor
   * it is the type, unless `namespace` says otherwise. Throws `SourceError` if it is nothing, or several things.
   */
  definition(name: string | FilePlace, namespace?: Namespace): Definition {
    return findTarget(this.model, name, { namespace, anywhere: true })[0];
  }

  /** What a name in a tree of this project refers to. For a pun, that is the variable. */
  resolve(name: RdrName): Referent {
    const names = this.namesAround(name);
    const part = names?.partAround(name);
    const use =
      part && names?.usesIn(part).findLast(({ node, unspelt }) => node.span === name.span && !unspelt);
    return use
      ? referentOf(use)
      : { kind: "unknown", reason: "it was not parsed from a file of this project", candidates: [] };
  }

  /** Every place in the project's own modules that names a definition, file by file, in every CPP branch. */
  references(definition: Definition): Reference[] {
    const { model } = this;
    return model.files.all
      .filter(useFilter(model, [definition]))
      .flatMap((file) => referencesIn(model, file, [definition]));
  }

  /** The fields of the constructor that a name refers to, in order; undefined if they are not known. */
  fieldsOf(constructor: RdrName): readonly string[] | undefined {
    const referent = this.resolve(constructor);
    return referent.kind === "definition" ? referent.definition.fields : undefined;
  }

  /** The fields that the `..` of a record fills, or binds for code that uses them; undefined if they are not known. */
  wildcardFields(record: ConPat | RecordCon): readonly string[] | undefined {
    const parsed = this.parsedAs(record);
    return parsed && this.namesAround(record)?.fieldsUsedThrough(parsed);
  }

  /** How to write a definition in the place of a node, so that nothing there hides it or clashes with it. */
  spell(definition: Definition, at: Node): ProjectSpelling {
    const names = this.namesAround(at);
    if (!names) return { kind: "refused", reason: "the place was not parsed from a file of this project" };
    const { name, namespace, sort, span } = definition;
    const local = names.localAt(this.parsedAs(at) ?? at, name, namespace);
    const isThatLocal =
      local !== undefined && local.span.startOffset === span?.startOffset && local.span.file === span.file;
    const asLocal: Spelling | Obstacle = isThatLocal
      ? {}
      : { refused: `the local ${name} is not in scope there` };
    const speller = remembered(this.spellers, names, () => new Speller(this.model, names));
    const spelling: Spelling | Obstacle =
      sort === "local"
        ? asLocal
        : speller.spell({ definitions: [definition] }, { needsQualifier: local !== undefined });
    if ("refused" in spelling) return { kind: "refused", reason: spelling.refused };
    const { qualifier, newImport } = spelling;
    const node: RdrName = {
      kind: "RdrName",
      span: generatedSpan("spell"),
      name,
      ...(qualifier && { qualifier }),
    };
    return {
      kind: "name",
      name: withMeaning(node, [definition]),
      ...(newImport && { import: importTexts([newImport])[0] }),
    };
  }

  /** The type of an expression, a pattern or a name in a tree of this project. A binder has its own, and a use that at which it is used. */
  typeOf(node: Node): InferredType {
    const [names, parsed] = [this.namesAround(node), this.parsedAs(node)];
    const types = names && typesIn(this.model, names);
    const typing = parsed && types?.typingAround(parsed);
    if (!types || !parsed || !typing)
      return new InferredType(unknownType("scope", "it was not parsed from a file of this project"));
    return new InferredType(typing.typeAt(parsed), { types, node: parsed });
  }

  /** How to write a type at a node. A type variable of an enclosing signature has to be in scope there. */
  spellType(type: InferredType, at: Node): TypeSpelling {
    const [names, scopedAt] = [this.namesAround(at), this.parsedAs(at)];
    if (!names || !scopedAt)
      return { kind: "refused", reason: "the place was not parsed from a file of this project" };
    const speller = remembered(this.spellers, names, () => new Speller(this.model, names));
    const written = new TypeWriter(this.model, names, speller).write(type.term, {
      span: generatedSpan("spell"),
      scopedAt,
    });
    return "refused" in written
      ? { kind: "refused", reason: written.refused }
      : { kind: "type", type: withoutForall(written.type), imports: importTexts(written.imports) };
  }

  /**
   * Works out a change to many files, and writes none. Where it changes what some name means, there is a warning.
   * Throws `SourceError` if any file cannot be changed as asked.
   */
  change(describe: (changes: ProjectChanges) => void): ProjectChange {
    const set = new ChangeSet(this.model);
    const notes: SourceError[] = [];
    const result: unknown = describe({
      edit: (path, codemod) =>
        set.edit(path, (module, names) => {
          const kept = withExpansionsKept(
            names.module,
            runCodemod(codemod, module, this, names.scope.file.path),
          );
          notes.push(...kept.notes);
          return kept.module;
        }),
      write: (path, text) => set.write(path, text),
      create: (path, text) => set.create(path, text),
      move: (from, to) => set.move(from, to),
      delete: (path) => set.delete(path),
    });
    if (result instanceof Promise)
      throw new TypeError("a change to a project is described at once, and cannot be async");
    const { changes, faults } = set.finish({ fillsGaps: true });
    return { changes, warnings: [...distinctBy(notes, ({ message }) => message), ...faults] };
  }

  /** @internal */
  fileAt(path: string): ProjectFile {
    const file = this.model.files.named(path);
    if (!file) throw fileError(path, "there is no such file in the project");
    return file;
  }

  /** The names of the tree that a node, or the node that it is a copy of, was parsed in. */
  private namesAround(node: Node): ModuleNames | undefined {
    const { root, file: path = "" } = sourceOf(node) ?? {};
    const file =
      root?.kind === "HsModule" && !node.span.generatedBy ? this.model.files.named(path) : undefined;
    return file && this.model.namesIn(root as HsModule, file);
  }

  private parsedAs<N extends Node>(node: N): N | undefined {
    const part = this.namesAround(node)?.partAround(node);
    return (
      part &&
      (descendants(part).find(({ kind, span }) => kind === node.kind && span === node.span) as N | undefined)
    );
  }
}

/** What every command and golden test gives a codemod. Ask for it as `Codemod<ProjectContext>`. */
export interface ProjectContext extends CodemodContext {
  /** As it was before any file changed. */
  readonly project: Project;
}

/** A codemod that is called once, and changes many files: all of them or none. */
export interface ProjectCodemod {
  readonly kind: "ProjectCodemod";
  readonly run: (project: Project, changes: ProjectChanges) => void;
}

/** Makes the default export of a codemod file that changes, creates, moves and deletes files together. */
export function projectCodemod(run: ProjectCodemod["run"]): ProjectCodemod {
  return { kind: "ProjectCodemod", run };
}
