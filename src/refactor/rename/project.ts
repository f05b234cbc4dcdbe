import type { ImportDecl, ImportExportItem, RdrName } from "../../syntax/nodes/index.js";
import type { Namespace } from "../scope/binders.js";
import {
  admits,
  itemNamespace,
  listedOffers,
  listsAllMembers,
  listsMember,
  type NamedListItem,
  servesQualifier,
} from "../scope/imports.js";
import { distinct, type Entity, outsideEntity } from "./entity.js";
import { anyLibraryExports, libraryExports } from "./libraries.js";
import { ModuleFinder } from "./module-finder.js";
import type { ModuleVersion } from "./module-version.js";
import { isSameDefinition, type ProjectFile } from "./project-file.js";
import { mayListMembers, mayReexportModules } from "../project/text-search.js";

/** An entity as one module offers it. The parent differs from the entity's own for a bundled pattern synonym. */
interface Provision {
  readonly entity: Entity;
  readonly parent?: string;
  readonly isBundled?: boolean;
}

/** An entity in a module's top-level scope, and the import that brings it, unless it is the module's own. */
interface InScope extends Provision {
  readonly via?: ImportDecl;
}

/** Remembers one answer for each pair of an object and a name. A question that leads back to itself gets none. */
class Answers<Key, Item> {
  private readonly answers = new Map<Key, Map<string, readonly Item[]>>();

  get(key: Key, name: string, compute: () => readonly Item[]): readonly Item[] {
    const byName = this.answers.get(key) ?? new Map<string, readonly Item[]>();
    this.answers.set(key, byName);
    let answer = byName.get(name);
    if (!answer) {
      byName.set(name, []);
      byName.set(name, (answer = compute()));
    }
    return answer;
  }
}

function provide(entity: Entity): Provision {
  return { entity, parent: entity.parent };
}

/**
 * The module system of a set of files. Every question is about one name, so that a file which neither spells
 * that name nor can pass it on is never parsed.
 */
export class Project {
  readonly finder: ModuleFinder;
  private readonly scopes = new Answers<ModuleVersion, InScope>();
  private readonly exported = new Answers<ProjectFile, Provision>();
  private readonly parents = new Answers<undefined, string>();
  private readonly listed = new Answers<undefined, Entity>();

  constructor(readonly files: readonly ProjectFile[]) {
    this.finder = new ModuleFinder(files);
  }

  mentioning(name: string): ProjectFile[] {
    return this.files.filter((file) => file.mentions(name));
  }

  /** What a file defines under a name. A boot file's definitions are those of its module. */
  definedIn(file: ProjectFile, name: string): Entity[] {
    const own = file.entities(name);
    if (!file.isBoot) return own;
    const real = this.finder.implementation(file).entities(name);
    const isSame = (entity: Entity, other: Entity): boolean =>
      isSameDefinition(entity, other) || (entity.sort === "function" && other.sort === "field");
    return own.map((entity) => real.find((other) => isSame(entity, other)) ?? entity);
  }

  /** What one configuration of a module defines under a name. */
  ownEntities(version: ModuleVersion, name: string): Entity[] {
    const definitions = version.definitions(name);
    if (definitions.length === 0) return [];
    const all = version.file.entities(name);
    return this.definedIn(version.file, name).filter((_, index) =>
      definitions.some((definition) => isSameDefinition(definition, all[index])),
    );
  }

  /** Everything of a name that is in a module's scope, under whatever qualifier. */
  visible(version: ModuleVersion, name: string): Entity[] {
    return distinct(this.inScope(version, name).map(({ entity }) => entity));
  }

  /** The top-level and imported things that a name, as written, can mean. */
  lookup(
    version: ModuleVersion,
    { name, qualifier }: Pick<RdrName, "name" | "qualifier">,
    namespace?: Namespace,
  ): Entity[] {
    const found = this.spelt(version, name, qualifier).map(({ entity }) => entity);
    return distinct(found.filter((entity) => entity.namespace === (namespace ?? entity.namespace)));
  }

  /** What a file exports under a name, in any configuration. */
  exportsOf(file: ProjectFile, name: string): Entity[] {
    return distinct(this.provisions(file, name).map(({ entity }) => entity));
  }

  /** What an item of an import list can mean; with `parent`, what a member of that item can. */
  importable(version: ModuleVersion, decl: ImportDecl, name: string, parent?: string): Entity[] {
    const offered = this.offeredBy(version, decl, name);
    return distinct(
      offered.filter((offer) => !parent || offer.parent === parent).map(({ entity }) => entity),
    );
  }

  /** What the member `name` of the export `parent (name)` means. */
  exportedMembers(version: ModuleVersion, parent: RdrName, name: string): Entity[] {
    return distinct(this.membersInScope(version, parent, name, true).map(({ entity }) => entity));
  }

  /** False only if the file's text shows that it cannot export the name. */
  mayExport(file: ProjectFile, name: string): boolean {
    if (file.mentions(name) || mayReexportModules(file.text)) return true;
    return this.parentsOf(name).some((parent) => mayListMembers(file.text, parent));
  }

  private spelt(version: ModuleVersion, name: string, qualifier: string | undefined): InScope[] {
    return this.inScope(version, name).filter(({ via }) =>
      via ? servesQualifier(via, qualifier) : !qualifier || qualifier === version.file.moduleName,
    );
  }

  private inScope(version: ModuleVersion, name: string): readonly InScope[] {
    return this.scopes.get(version, name, () => [
      ...this.ownEntities(version, name).map(provide),
      ...version.imports.flatMap((via) =>
        this.offeredBy(version, via, name)
          .filter(({ entity: { namespace }, parent }) => admits(via, { name, namespace, parent }))
          .map((offer) => ({ ...offer, via })),
      ),
    ]);
  }

  private offeredBy({ file }: ModuleVersion, decl: ImportDecl, name: string): readonly Provision[] {
    const module = decl.moduleName.name;
    const files = this.finder.imported(file, decl);
    const known =
      files.length > 0
        ? files.flatMap((each) => this.provisions(each, name))
        : libraryExports(module, name).map(provide);
    const unaccounted = this.listedInImports(name).filter(
      (entity) =>
        entity.module === module &&
        !known.some(
          (offer) =>
            offer.entity.namespace === entity.namespace || (entity.parent && offer.parent === entity.parent),
        ) &&
        (files.length === 0 || listedOffers(decl, name).length > 0),
    );
    return [...known, ...unaccounted.map(provide)];
  }

  /** An import anywhere that lists a name shows that its module exports that name. */
  private listedInImports(name: string): readonly Entity[] {
    return this.listed.get(undefined, name, () =>
      this.versionsMentioning(name)
        .flatMap(({ ast }) => ast.imports)
        .flatMap((decl) =>
          listedOffers(decl, name).map((offer) => outsideEntity(offer, decl.moduleName.name)),
        ),
    );
  }

  private versionsMentioning(name: string): ModuleVersion[] {
    return this.mentioning(name).flatMap(({ versions }) => versions);
  }

  /** Each `T` for which `T (..)` may include the name. */
  private parentsOf(name: string): readonly string[] {
    return this.parents.get(undefined, name, () => {
      const inProject = this.versionsMentioning(name).flatMap((version) => [
        ...version.definitions(name).map(({ parent }) => parent),
        ...(version.ast.exportList?.items ?? []).map((item) =>
          "name" in item && listsMember(item, name) ? item.name.name : undefined,
        ),
      ]);
      const outside = anyLibraryExports(name).map(({ parent }) => parent);
      return [...new Set([...inProject, ...outside])].filter((parent) => parent !== undefined);
    });
  }

  private provisions(file: ProjectFile, name: string): readonly Provision[] {
    return this.exported.get(file, name, () => {
      if (!this.mayExport(file, name)) return [];
      const found = file.versions.flatMap((version) => {
        const items = version.ast.exportList?.items;
        if (!items) return this.ownEntities(version, name).map(provide);
        return items.flatMap((item) => this.exportedBy(version, item, name));
      });
      const all = [...found, ...unexplainedExports(file, name, found).map(provide)];
      return [...new Map(all.map((offer) => [`${offer.entity.id} ${offer.parent}`, offer])).values()];
    });
  }

  private exportedBy(version: ModuleVersion, item: ImportExportItem, name: string): Provision[] {
    if (item.kind === "IEModuleContents") {
      const bare = this.spelt(version, name, undefined);
      return this.spelt(version, name, item.moduleName.name).filter(({ entity }) =>
        bare.some((other) => other.entity.id === entity.id),
      );
    }
    const spelt = item.name.name === name ? this.spelt(version, name, item.name.qualifier) : [];
    const head = spelt.filter(({ entity }) => entity.namespace === itemNamespace(item, false));
    const isListed = listsMember(item, name);
    const mayBeMember = isListed || (listsAllMembers(item) && this.parentsOf(name).includes(item.name.name));
    return mayBeMember ? [...head, ...this.membersInScope(version, item.name, name, isListed)] : head;
  }

  private membersInScope(
    version: ModuleVersion,
    parent: RdrName,
    name: string,
    isListed: boolean,
  ): Provision[] {
    const inScope = this.inScope(version, name);
    const named = inScope.filter((offer) => offer.parent === parent.name);
    const members = named.filter(({ entity, isBundled, via }) => {
      if (isBundled || entity.inFamily) return true;
      // Another type of the same name may have a member of the same name too.
      const types = this.lookup(version, parent, "type");
      if (types.length === 0)
        return !entity.file || (via !== undefined && servesQualifier(via, parent.qualifier));
      return types.some(({ file }) => file?.unit === entity.file?.unit);
    });
    if (members.length > 0 || !isListed) return members;
    return inScope
      .filter(
        ({ entity }) =>
          entity.file && !entity.parent && entity.namespace === "value" && entity.sort !== "function",
      )
      .map(({ entity }) => ({ entity, parent: parent.name, isBundled: true }));
  }
}

/** Names in an export list that come from a module whose contents are not known, or from a splice. */
function unexplainedExports(file: ProjectFile, name: string, found: readonly Provision[]): Entity[] {
  return file.versions
    .flatMap(({ ast }) => ast.exportList?.items ?? [])
    .filter((item): item is NamedListItem => item.kind !== "IEModuleContents" && item.name.name === name)
    .map((item) => outsideEntity({ name, namespace: itemNamespace(item, false) ?? "value" }, file.moduleName))
    .filter(({ namespace }) => !found.some(({ entity }) => entity.namespace === namespace));
}
