// import Queue   →   import Queue hiding (size)      once Queue has come to export a second `size`

import { Conditionals } from "../edit/branches/conditionals.js";
import { withItem } from "../edit/header/items.js";
import { addImport, readImport } from "../edit/header/imports.js";
import type { Import } from "../scope/imports.js";
import { areRivals, type Definition } from "../semantics/definition.js";
import { offerOf } from "../semantics/modules/exports.js";
import type { InScope } from "../semantics/modules/module-scope.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Use } from "../semantics/names/use.js";
import { groupBy } from "../syntax/collections.js";
import { prefixForm } from "../syntax/names.js";
import type { HsModule, ImportDecl } from "../syntax/nodes/index.js";
import type { FollowUp } from "./change-set.js";
import { isKept } from "./compare-uses.js";
import { isOpen, keyOf } from "./import-usage/entries.js";
import { itemFor, withImports } from "./imports.js";

/** What is known of a change that makes modules export more. */
export interface Newcomers {
  readonly names: readonly string[];
  /** Whether one of the changed project's definitions is what new code means by its name. */
  readonly isMeant: (definition: Definition) => boolean;
  readonly idAfter: (definition: Definition) => string;
}

/** The imports that bring a rival of what a name is to mean. */
function intruders(provisions: readonly InScope[], isMeant: (definition: Definition) => boolean): Import[] {
  const meant = provisions.filter(({ definition }) => isMeant(definition));
  const isRival = ({ definition }: InScope): boolean =>
    !isMeant(definition) &&
    meant.some(
      (each) => each.definition.namespace === definition.namespace && areRivals(each.definition, definition),
    );
  // An import that brings both has the clash in its own module, where it is settled.
  return provisions
    .filter(isRival)
    .flatMap(({ via }) => (via && meant.every((each) => each.via !== via) ? via : []));
}

export function withHidden(module: HsModule, decl: ImportDecl | undefined, name: string): HsModule {
  const hiding = readImport(`Prelude hiding (${prefixForm(name)})`);
  if (!decl) return addImport(module, hiding);
  const extended = (each: ImportDecl): ImportDecl => {
    const [{ importList }, items] = [each, hiding.importList?.items ?? []];
    if (!importList) return { ...each, importList: hiding.importList };
    return {
      ...each,
      importList: {
        ...importList,
        items: withItem(importList.items, items[0], new Conditionals(module), true),
      },
    };
  };
  return {
    ...module,
    imports: module.imports.map((each) =>
      each.span === decl.span || (keyOf(decl) !== undefined && keyOf(each) === keyOf(decl))
        ? extended(each)
        : each,
    ),
  };
}

/** The import that still lets the module write `M.name`, once the name is hidden from the import of `M`. */
function keepingQualified(names: ModuleNames, via: Import, name: string): Import[] {
  const { module, qualifier, package: from } = via;
  const items = names
    .usesOf([name])
    .filter((use) => use.qualifier === qualifier && !via.isQualified)
    .map((use) => names.scope.provisions(use, use.occurrence.namespace))
    .filter((provisions) => provisions.every((each) => each.via === via))
    .flatMap((provisions) => provisions.map((each) => itemFor(offerOf(each))));
  return items.length > 0 ? [{ module, qualifier, package: from, isQualified: true, items }] : [];
}

/** Hides from a module's open imports each name that would be ambiguous in its code or among its exports. */
export function hidingClashes({ names, isMeant, idAfter }: Newcomers): FollowUp {
  return (before, after) => {
    const [{ scope: first }] = before.configurations;
    const among =
      (old: readonly Definition[]) =>
      ({ id }: Definition): boolean =>
        old.some((each) => idAfter(each) === id);
    const clashesIn = (now: ModuleNames, name: string, all: readonly Use[]): Import[] => {
      const { scope } = now;
      const uses = all.filter(
        (use) =>
          !use.isLocal &&
          !use.isFaint &&
          ["use", "field", "export"].includes(use.occurrence.role) &&
          !use.occurrence.owner,
      );
      const inCode = uses.flatMap((use) => {
        const old = before.configurations.flatMap((each) => each.scope.lookup(use));
        return intruders(scope.provisions(use, use.occurrence.namespace), isKept(use) ? among(old) : isMeant);
      });
      const isPassedOn = ({ qualifier }: Import): boolean =>
        scope.summary.exports?.some((item) => "module" in item && item.module === qualifier) ?? false;
      if (!scope.imports.some(isPassedOn)) return inCode;
      const exported = before.model
        .exportsOf(first.file)
        .get(name)
        .map(({ definition }) => definition);
      return [...inCode, ...intruders(scope.visible(name), among(exported)).filter(isPassedOn)];
    };
    const found = after.configurations.flatMap((now) => {
      const uses = groupBy(now.usesOf(names), ({ name }) => name);
      return names.flatMap((name) =>
        clashesIn(now, name, uses.get(name) ?? []).map((via) => ({
          name,
          decl: now.module.imports.at(now.scope.imports.indexOf(via)),
          qualified: keepingQualified(now, via, name),
        })),
      );
    });
    const hidden = found.filter(({ decl }) => !decl || isOpen(decl));
    return (module) =>
      withImports(
        hidden.reduce((edited, { decl, name }) => withHidden(edited, decl, name), module),
        hidden.flatMap(({ qualified }) => qualified),
      );
  };
}
