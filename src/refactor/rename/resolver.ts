import { isConstructorName } from "../../syntax/names.js";
import type { ImportDecl, RdrName, RecordUpd } from "../../syntax/nodes/index.js";
import { qualifierOf } from "../scope/analysis.js";
import { isTypeVariable, type Namespace } from "../scope/binders.js";
import { mayAdmitUnlisted, servesQualifier } from "../scope/imports.js";
import type { Occurrence } from "../scope/walk.js";
import { distinct, type Entity, outsideEntity } from "./entity.js";
import { isKnownLibrary } from "./libraries.js";
import type { ModuleVersion } from "./module-version.js";
import { isSameDefinition } from "./project-file.js";
import type { Project } from "./project.js";
import { mayReexportModules } from "../project/text-search.js";

function mayBeField({ sort, parent }: Entity): boolean {
  return sort === "field" || (!sort && parent !== undefined);
}

/** Tells which top-level or imported things the names of one module mean. */
export class Resolver {
  constructor(
    private readonly project: Project,
    private readonly version: ModuleVersion,
  ) {}

  /** Several if the name is ambiguous, or stands for several; none if it comes from a module not known. */
  resolve(occurrence: Occurrence): Entity[] {
    const { name, role, namespace, owner, within } = occurrence;
    const inNamespace = (entities: Entity[]): Entity[] =>
      entities.filter((entity) => entity.namespace === (namespace ?? entity.namespace));
    switch (role) {
      case "use":
        return this.used(occurrence);
      case "binder":
        return this.bound(occurrence);
      case "mention": {
        const own = name.qualifier ? [] : inNamespace(this.project.ownEntities(this.version, name.name));
        const selectable = own.filter(({ lacksSelector }) => !lacksSelector);
        return [selectable, own].find(({ length }) => length > 0) ?? this.lookup(name, namespace);
      }
      case "member":
        return owner ? inNamespace(this.members(owner, name.name)) : [];
      case "field":
        return this.field(occurrence);
      case "selection":
        return this.project.visible(this.version, name.name).filter(mayBeField);
      case "import":
        if (within?.kind !== "ImportDecl") return [];
        return inNamespace(this.project.importable(this.version, within, name.name, owner?.name));
      case "export":
        return owner
          ? inNamespace(this.project.exportedMembers(this.version, owner, name.name))
          : this.lookup(name, namespace);
    }
  }

  /** What the name would mean under the imports of the module's other CPP configurations. */
  resolveInOtherVersions(occurrence: Occurrence): Entity[] {
    const others = this.version.file.versions.filter((version) => version !== this.version);
    return others.flatMap((version) => new Resolver(this.project, version).resolve(occurrence));
  }

  /** The field of this name that a constructor has; undefined if the constructor's fields are not known. */
  fieldOf(constructor: RdrName, name: string): Entity[] | undefined {
    const constructors = this.lookup(constructor, "value");
    if (constructors.length === 0 || constructors.some(({ fields }) => !fields)) return undefined;
    const having = constructors.filter(({ fields }) => fields?.includes(name));
    return distinct(
      having.flatMap(({ file, parent, module }) =>
        file
          ? this.project
              .definedIn(file, name)
              .filter((field) => field.sort === "field" && field.parent === parent)
          : outsideEntity({ name, namespace: "value", parent }, module),
      ),
    );
  }

  /** Those of the names that `constructor {..}` stands for: a wildcard covers only the fields in scope. */
  wildcardFields(constructor: RdrName, names: readonly string[]): string[] | undefined {
    const covered: string[] = [];
    for (const name of names) {
      const fields = this.fieldOf(constructor, name);
      if (!fields) return undefined;
      const isVisible = ({ id }: Entity): boolean =>
        this.project.visible(this.version, name).some((seen) => seen.id === id);
      if (fields.some(isVisible)) covered.push(name);
    }
    return covered;
  }

  /** A module outside the project that could supply this name unseen, if there is one. */
  unknownSupplier({ name, qualifier }: RdrName, namespace: Namespace): string | undefined {
    const open = (version: ModuleVersion, as: string | undefined): [ModuleVersion, ImportDecl][] =>
      version.imports
        .filter((decl) => servesQualifier(decl, as) && mayAdmitUnlisted(decl, name, namespace))
        .map((decl) => [version, decl]);
    const pending = open(this.version, qualifier);
    const seen = new Set<ModuleVersion>();
    for (const [importer, decl] of pending) {
      const files = this.project.finder.imported(importer.file, decl);
      if (files.length === 0 && !isKnownLibrary(decl.moduleName.name)) return decl.moduleName.name;
      for (const version of files.flatMap((file) => (mayReexportModules(file.text) ? file.versions : []))) {
        for (const item of (!seen.has(version) && version.ast.exportList?.items) || []) {
          if (item.kind === "IEModuleContents") pending.push(...open(version, item.moduleName.name));
        }
        seen.add(version);
      }
    }
    return undefined;
  }

  private lookup(name: Pick<RdrName, "name" | "qualifier">, namespace: Namespace | undefined): Entity[] {
    return this.project.lookup(this.version, name, namespace);
  }

  /** Some extensions let a name that is not found in its own namespace come from the other. */
  private used(occurrence: Occurrence): Entity[] {
    const name = { name: occurrence.name.name, qualifier: qualifierOf(occurrence) };
    const isType = occurrence.namespace === "type";
    if (isType && isTypeVariable(name)) return [];
    const found = this.lookup(name, occurrence.namespace).filter(({ lacksSelector }) => !lacksSelector);
    if (found.length > 0 || !isConstructorName(name.name)) return found;
    return this.version.has(isType ? "DataKinds" : "RequiredTypeArguments")
      ? this.lookup(name, isType ? "value" : "type")
      : [];
  }

  private bound({ name, namespace }: Occurrence): Entity[] {
    const definitions = this.version.definitions(name.name).filter((each) => each.namespace === namespace);
    const definition =
      definitions.find(({ binder }) => binder === name) ??
      definitions.find(({ sort }) => sort !== "field") ??
      definitions.at(0);
    if (!definition) return [];
    const own = this.project.ownEntities(this.version, name.name);
    return own.filter(
      (entity) => (this.version.file.isBoot && own.length === 1) || isSameDefinition(entity, definition),
    );
  }

  /** An instance names the members of its class bare, however they were imported. */
  private members(className: RdrName, name: string): Entity[] {
    return this.lookup(className, "type").flatMap(({ file, module }) =>
      file
        ? this.project.definedIn(file, name).filter(({ parent }) => parent === className.name)
        : (["value", "type"] as const).map((namespace) => outsideEntity({ name, namespace }, module)),
    );
  }

  private field({ name, owner, within }: Occurrence): Entity[] {
    const spelt = this.lookup(name, "value");
    const disambiguates = this.version.has("DisambiguateRecordFields");
    if (!owner) return disambiguates && within?.kind === "RecordUpd" ? this.updated(spelt, within) : spelt;
    const own = this.fieldOf(owner, name.name) ?? [
      outsideEntity({ name: name.name, namespace: "value" }, undefined),
    ];
    if (disambiguates) return own;
    const rivals = own.some(({ lacksSelector }) => lacksSelector) ? spelt.filter(mayBeField) : spelt;
    return distinct([...own, ...rivals]);
  }

  /** Of several fields with one name, an update means that of the type which has all the fields updated. */
  private updated(candidates: Entity[], update: RecordUpd): Entity[] {
    return candidates.filter((candidate) => {
      const { file, parent } = candidate;
      if (!file) return true;
      const isSibling = (field: Entity): boolean => field.sort === "field" && field.parent === parent;
      return (
        mayBeField(candidate) && update.fields.every(({ name }) => file.entities(name.name).some(isSibling))
      );
    });
  }
}
