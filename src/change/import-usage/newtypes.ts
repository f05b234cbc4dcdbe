// `coerce`, `deriving via` and the FFI see through a newtype only while its constructor is in scope.

import type { ProjectFile } from "../../project/file.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, distinct, isKnown } from "../../semantics/definition.js";
import type { ModuleExports, Provision } from "../../semantics/modules/exports.js";
import type { InScope, ModuleScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { distinctBy, groupBy, remembered } from "../../syntax/collections.js";
import { isConstructorName, isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Source } from "../../syntax/source.js";

const COERCING_NAME = /^(?!unsafe).*[cC]oerc|^(?:#\.|\.#|ala|alaf)$/;

const COERCING_SIGNATURE = /^\(?([^\s()]+)\)?\s*::(?:.|\r?\n[ \t])*Coercible/gm;

const coercingFunctions = new WeakMap<Source, ReadonlySet<string>>();

function coerces({ name, definitions }: Use): boolean {
  const file = definitions.at(0)?.file;
  const signed = ({ text }: ProjectFile): string[] =>
    text.includes("Coercible") ? Array.from(text.matchAll(COERCING_SIGNATURE), ([, each]) => each) : [];
  return (
    ((name.includes("oerc") || name.length <= 4) && COERCING_NAME.test(name)) ||
    (file !== undefined && remembered(coercingFunctions, file.source, () => new Set(signed(file))).has(name))
  );
}

/** `harmless` holds the names that are known by now not to coerce. */
function opensNewtypes(names: ModuleNames, part: Node, harmless: Set<string>): boolean {
  if (
    part.kind === "ForeignImport" ||
    part.kind === "ForeignExport" ||
    (part.kind === "DerivDecl" && part.via)
  )
    return true;
  if ("derivings" in part && part.derivings.some(({ via }) => via)) return true;
  return names.usesIn(part).some((use) => {
    if (use.occurrence.role !== "use" || harmless.has(qualifiedName(use)) || use.isLocal) return false;
    harmless.add(qualifiedName(use));
    return coerces(use);
  });
}

const newtypesByModule = new WeakMap<ModuleExports, readonly Definition[]>();

/** The table does not tell `newtype` from `data`, so there the one constructor of a type may be either. */
function mayBeNewtype({ name, sort, declared }: Definition, siblings: readonly Provision[]): boolean {
  if (declared) return declared.isNewtype === true;
  const isOnly = (): boolean => siblings.filter(({ definition }) => definition.sort === sort).length === 1;
  return sort === "unknown" || (sort === "constructor" && isOnly() && !isOperatorName(name));
}

/** The constructors among a module's exports that may be a newtype's. */
function newtypesOf(module: ModuleExports): readonly Definition[] {
  return remembered(newtypesByModule, module, () => {
    const offered = [...module.names()].filter(isConstructorName).flatMap((name) => module.get(name));
    const members = offered.filter(({ parent, definition }) => parent && definition.namespace === "value");
    return [...groupBy(members, ({ parent }) => parent).values()].flatMap((siblings) =>
      siblings.map(({ definition }) => definition).filter((each) => mayBeNewtype(each, siblings)),
    );
  });
}

/** Those that an import brings, with the members that only its own list shows. */
function newtypesBroughtBy(scope: ModuleScope, via: Import): InScope[] {
  const listed = (via.hiding ? [] : (via.items ?? []))
    .flatMap(({ members }) => members.filter(isConstructorName))
    .flatMap((name) => scope.offeredBy(via, name).map(({ definition }) => definition))
    .filter((each) => !isKnown(each) && each.parent !== undefined);
  const hasMembers =
    !via.items || via.hiding || via.items.some((item) => item.hasAllMembers || item.members.length > 0);
  return distinct([...(hasMembers ? scope.modulesOf(via).flatMap(newtypesOf) : []), ...listed]).flatMap(
    ({ name, id }) => scope.broughtBy(via, name).filter(({ definition }) => definition.id === id),
  );
}

/** The constructors that some parts of a module may need unspelt. */
export interface OpenedNewtypes {
  /** Those of the types that the code names. */
  readonly named: readonly Definition[];
  /** Those that only types could rule out: an import asks for them, or they occur where the code's names are defined. */
  readonly possible: readonly Definition[];
}

export function openedNewtypes(names: ModuleNames, parts: readonly Node[]): OpenedNewtypes {
  const { scope } = names;
  const harmless = new Set<string>();
  if (!parts.some((part) => opensNewtypes(names, part, harmless))) return { named: [], possible: [] };
  const used = distinctBy(
    parts.flatMap((part) => names.usesIn(part).filter(({ isLocal }) => !isLocal)),
    (use) =>
      use.occurrence.role === "use" && !use.unspelt
        ? `${use.occurrence.namespace} ${qualifiedName(use)}`
        : use,
  );
  const definitions = used.flatMap((use) => use.definitions);
  const spelt = new Set([...used.map(({ name }) => name), ...definitions.map(({ parent }) => parent)]);
  const homes = [
    ...new Set(
      definitions.flatMap(({ file }): ProjectFile | [] => (file && file !== scope.file ? file : [])),
    ),
  ];
  const constructors = scope.imports.flatMap((via) => newtypesBroughtBy(scope, via));
  const own = scope.summary.definitions
    .filter(({ isNewtype, parent }) => isNewtype && spelt.has(parent))
    .flatMap(({ name }) => scope.own(name));
  const isNamed = ({ parent }: InScope): boolean => spelt.has(parent);
  const mentioned = new Map<string, boolean>();
  const namesType = (file: ProjectFile, type: string): boolean =>
    file.mentions(type) && scope.graph.scopesOf(file).some((home) => home.visible(type).length > 0);
  const isPossible = ({ via, parent = "", definition }: InScope): boolean =>
    (via?.items !== undefined && !via.hiding) ||
    (isKnown(definition) &&
      remembered(mentioned, parent, () => homes.some((file) => namesType(file, parent))));
  return {
    named: [
      ...own.filter(({ sort }) => sort === "constructor"),
      ...constructors.filter(isNamed).map(({ definition }) => definition),
    ],
    possible: constructors
      .filter((each) => !isNamed(each) && isPossible(each))
      .map(({ definition }) => definition),
  };
}
