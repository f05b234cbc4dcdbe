// The imports of one configuration of a module, down to the items and members that bring each name.

import { sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { sortImports } from "../../edit/header/import-order.js";
import { writtenText } from "../../edit/header/placement.js";
import { mentions } from "../../project/text-search.js";
import { covers, type Import, listedName } from "../../scope/imports.js";
import { Availability, offerOf } from "../../semantics/modules/exports.js";
import type { InScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { narrowingBy } from "../../syntax/collections.js";
import type { ImportDecl, ImportExportItem, Node } from "../../syntax/nodes/index.js";

/** One way in which a name is imported. The implicit import of the Prelude has no node. */
export interface Entry {
  readonly provision: InScope;
  readonly decl?: ImportDecl;
  readonly item?: ImportExportItem;
  readonly member?: Node;
  readonly isConditional: boolean;
}

/** Tells an import, an item or a member from the others, alike in every configuration. New code has no key. */
export function keyOf({ span }: Node): number | undefined {
  return span.generatedBy === undefined ? span.startOffset : undefined;
}

/** `import M ()` as its author wrote it, not a list that an edit has emptied. */
export function isForInstances({ importList }: ImportDecl): boolean {
  if (!importList || importList.hiding || importList.items.length > 0) return false;
  const { span } = importList;
  return !(span instanceof TokenSpan) || span.last - span.first === 1;
}

/** With no list, or only one of names to hide. */
export function isOpen({ importList }: ImportDecl): boolean {
  return !importList || importList.hiding === true;
}

const itemsNamed = narrowingBy<ImportExportItem>((item) => ("name" in item ? [item.name.name] : []));

export class ImportEntries {
  readonly conditionals: Conditionals;
  /** Each import that is written, with its plain form. */
  readonly written: readonly (readonly [Import, ImportDecl])[];
  private readonly decls: ReadonlyMap<Import, ImportDecl>;
  private sorted?: readonly (number | undefined)[];

  constructor(readonly names: ModuleNames) {
    this.conditionals = new Conditionals(names.module);
    this.written = names.module.imports.map((decl, index) => [names.scope.imports[index], decl]);
    this.decls = new Map(this.written);
  }

  of(provision: InScope): Entry[] {
    const decl = provision.via && this.decls.get(provision.via);
    if (!decl) return provision.via ? [{ provision, isConditional: false }] : [];
    const offer = offerOf(provision);
    if (isOpen(decl)) {
      // An `#if` within a `hiding` list bears only on the names in that list.
      const mayBeHidden = (): boolean =>
        !this.conditionals.isOutside(decl) ||
        [offer.name, offer.parent].some((name) => name !== undefined && mentions(writtenText(decl), name));
      return [{ provision, decl, isConditional: !this.conditionals.isClear(decl) && mayBeHidden() }];
    }
    const all = decl.importList?.items ?? [];
    const items = new Set(
      [offer.name, offer.parent].flatMap((name) => (name === undefined ? [] : itemsNamed(all, name))),
    );
    return [...items].flatMap((item) => {
      const mayCover = "name" in item && (item.name.name === offer.name || item.name.name === offer.parent);
      if (!mayCover || !covers(listedName(item), offer)) return [];
      const members = item.kind === "IEThingWith" && item.name.name === offer.parent ? item.members : [];
      const member = members.find((each) => "name" in each && each.name.name === offer.name);
      const isParsed = sourceOf(item) === sourceOf(decl);
      return {
        provision,
        decl,
        item,
        member,
        isConditional: !this.conditionals.isClear(member ?? (isParsed ? item : decl)),
      };
    });
  }

  sortedPlaceOf(decl: ImportDecl): number {
    return (this.sorted ??= sortImports(this.names.module).imports.map(keyOf)).indexOf(keyOf(decl));
  }

  /** Whether it brings its name in every build. */
  isSure({ provision: { availability, definition }, item, isConditional }: Entry): boolean {
    if (isConditional || availability !== Availability.Always) return false;
    // The compiler's own library moves names between its modules with each release.
    return definition.package !== "ghc" || item !== undefined;
  }
}
