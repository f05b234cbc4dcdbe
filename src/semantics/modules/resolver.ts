// Which top-level or imported things a name means, by its role where it stands.

import { qualifierOf } from "../../scope/analysis.js";
import { isTypeVariable } from "../../scope/binders.js";
import { importOf } from "../../scope/imports.js";
import type { Occurrence } from "../../scope/walk.js";
import { isBuiltInSyntax, isConstructorName, type Namespace, type WrittenName } from "../../syntax/names.js";
import type { RecordUpd } from "../../syntax/nodes/expressions.js";
import type { RdrName } from "../../syntax/nodes/index.js";
import { areRivals, type Definition, distinct, mayBeField, unknownDefinition } from "../definition.js";
import { libraryField } from "../library/index.js";
import { likeliestSuppliers, type Provision } from "./exports.js";
import { definitionsAmong, type ModuleGraph, type ModuleScope } from "./module-scope.js";

function ofNamespace(
  definitions: readonly Definition[],
  namespace: Namespace | undefined,
): readonly Definition[] {
  return namespace ? definitions.filter((each) => each.namespace === namespace) : definitions;
}

function hasSelector({ declared }: Definition): boolean {
  return !declared?.lacksSelector;
}

/** The field of a constructor that has a name, whether or not it is in scope. */
export function fieldOf(graph: ModuleGraph, constructor: Definition, name: string): readonly Definition[] {
  const { file, parent, fields } = constructor;
  if (!fields?.includes(name)) return [];
  if (!file) return [libraryField(constructor, name)];
  return graph.definedIn(file, name).filter((field) => field.sort === "field" && field.parent === parent);
}

export class Resolver {
  constructor(private readonly scope: ModuleScope) {}

  /** Several if the name is ambiguous, or stands for several; none if nothing is known to bring it. */
  resolve(occurrence: Occurrence): readonly Definition[] {
    const { scope } = this;
    const { name, role, namespace, owner, within } = occurrence;
    switch (role) {
      case "use":
        return this.used({ name: name.name, qualifier: qualifierOf(occurrence) }, namespace);
      case "binder":
        return this.bound(occurrence);
      case "mention": {
        const own = name.qualifier ? [] : ofNamespace(scope.own(name.name), namespace);
        return (
          [own.filter(hasSelector), own].find(({ length }) => length > 0) ?? scope.lookup(name, namespace)
        );
      }
      case "member":
        return owner ? ofNamespace(this.members(owner, name.name), namespace) : [];
      case "field":
        return this.field(occurrence);
      case "selection":
        return definitionsAmong(scope.visible(name.name)).filter(mayBeField);
      case "import": {
        const offered = within?.kind === "ImportDecl" ? scope.offeredBy(importOf(within), name.name) : [];
        return ofNamespace(
          definitionsAmong(offered.filter(({ parent }) => !owner || parent === owner.name)),
          namespace,
        );
      }
      case "export":
        return owner
          ? ofNamespace(definitionsAmong(scope.members(owner, name.name, true)), namespace)
          : scope.lookup(name, namespace);
    }
  }

  /** The field of this name that a constructor has; undefined if the constructor's fields are not known. */
  fieldOf(constructor: WrittenName, name: string): readonly Definition[] | undefined {
    const constructors = this.constructors(constructor);
    return constructors && distinct(constructors.flatMap((each) => fieldOf(this.scope.graph, each, name)));
  }

  /** The fields that `constructor {..}` stands for: a wildcard covers only those in scope. */
  wildcardFields(constructor: WrittenName): string[] | undefined {
    const { scope } = this;
    const sources = scope.provisions(constructor, "value").flatMap(({ via }) => via ?? []);
    const isVisible = (field: Definition): boolean => {
      const hasIt = (provisions: readonly Provision[]): boolean =>
        provisions.some(({ definition }) => definition.id === field.id);
      return (
        sources.some((via) => hasIt(scope.broughtBy(via, field.name))) ||
        field.file === scope.file ||
        hasIt(scope.visible(field.name))
      );
    };
    const names = this.constructors(constructor)?.flatMap(({ fields = [] }) => fields);
    return names && [...new Set(names)].filter((name) => this.fieldOf(constructor, name)?.some(isVisible));
  }

  /** Whether a constructor is known to have no field of a name. */
  lacksField(constructor: WrittenName, name: string): boolean {
    return this.constructors(constructor)?.every(({ fields }) => !fields?.includes(name)) ?? false;
  }

  /** Whether only some builds give an imported constructor a field, and the others leave its name to something else. */
  isFieldInDoubt(constructor: WrittenName, name: string): boolean {
    const { scope } = this;
    const varies = ({ file, name: own }: Definition): boolean => {
      const builds = file && file !== scope.file ? scope.graph.scopesOf(file) : [];
      const hasIt =
        builds.length > 1
          ? builds.flatMap((each) => each.own(own)).flatMap(({ fields }) => fields?.includes(name) ?? [])
          : [];
      return hasIt.includes(true) && hasIt.includes(false);
    };
    const isOther = ({ sort }: Definition): boolean => sort !== "field";
    return scope.lookup(constructor, "value").some(varies) && scope.lookup({ name }, "value").some(isOther);
  }

  private constructors(written: WrittenName): readonly Definition[] | undefined {
    const found = this.scope.lookup(written, "value");
    return found.length > 0 && found.every(({ fields }) => fields) ? found : undefined;
  }

  /** Some extensions let a name that is not found in its own namespace come from the other. */
  private used(name: WrittenName, namespace: Namespace | undefined): readonly Definition[] {
    const { scope } = this;
    const isType = namespace === "type";
    if ((isType && isTypeVariable(name)) || isBuiltInSyntax(name.name)) return [];
    const found = scope.lookup(name, namespace).filter(hasSelector);
    if (found.length > 0 || !isConstructorName(name.name)) return found;
    return scope.extensions.has(isType ? "DataKinds" : "RequiredTypeArguments")
      ? scope.lookup(name, isType ? "value" : "type")
      : [];
  }

  private bound({ name, namespace }: Occurrence): readonly Definition[] {
    const own = ofNamespace(this.scope.own(name.name), namespace);
    if (own.length < 2) return own;
    const declared = this.scope.summary.definitions.find(
      (each) => each.name === name.name && each.start === name.span.startOffset,
    );
    return own.filter(({ sort, parent }) =>
      declared?.sort === "field" ? sort === "field" && parent === declared.parent : sort !== "field",
    );
  }

  /** An instance names the members of its class bare, however they were imported. */
  private members(className: RdrName, name: string): readonly Definition[] {
    const { scope } = this;
    return distinct(
      scope.lookup(className, "type").flatMap((owner) => {
        const isMember = ({ parent, module }: Definition): boolean =>
          parent === owner.name && module === owner.module;
        const found = (
          owner.file ? scope.graph.definedIn(owner.file, name) : definitionsAmong(scope.visible(name))
        ).filter(isMember);
        if (found.length > 0 || owner.file) return found;
        const namespace = isConstructorName(name) ? "type" : "value";
        return unknownDefinition(owner.module, { name, namespace, parent: owner.name });
      }),
    );
  }

  private field({ name, owner, within }: Occurrence): readonly Definition[] {
    const { scope } = this;
    const spelt = (): readonly Definition[] => scope.lookup(name, "value");
    const disambiguates = scope.extensions.has("DisambiguateRecordFields");
    if (!owner)
      return disambiguates && within?.kind === "RecordUpd" ? this.updated(spelt(), within) : spelt();
    const own = this.fieldOf(owner, name.name) ?? [this.unknownField(owner, name.name)];
    if (disambiguates) return own;
    const rivals = own.every(hasSelector) ? spelt() : spelt().filter(mayBeField);
    return distinct([...own, ...rivals.filter((rival) => own.every((each) => areRivals(each, rival)))]);
  }

  private unknownField(constructor: WrittenName, name: string): Definition {
    const { scope } = this;
    const [{ module } = { module: "an unknown module" }] = [
      ...scope.lookup(constructor, "value"),
      ...likeliestSuppliers(scope.suppliers(constructor, "value")),
    ];
    return unknownDefinition(module, { name, namespace: "value" });
  }

  /** Of several fields with one name, an update means that of the type which has all the fields updated. */
  private updated(candidates: readonly Definition[], update: RecordUpd): readonly Definition[] {
    return candidates.filter((candidate) => {
      const { file, parent, sort } = candidate;
      if (!file) return sort === "field" || sort === "unknown";
      const isSibling = (field: Definition): boolean => field.sort === "field" && field.parent === parent;
      return (
        sort === "field" &&
        update.fields.every(({ name }) => this.scope.graph.definedIn(file, name.name).some(isSibling))
      );
    });
  }
}
