// What can go from a module's imports, and its removal.

import { hasDirective } from "../../annotations/parsed-source.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { readImport } from "../../edit/header/imports.js";
import { keepingEntries } from "../../edit/header/items.js";
import { type Import, importOf } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import type { HsModule, IEName, ImportDecl, ImportExportItem, Node } from "../../syntax/nodes/index.js";
import type { UnspeltUsage } from "../../types/usage.js";
import { isOpen, keyOf } from "./entries.js";
import { ImportUsage } from "./index.js";
import { needsNoOrphansOf, orphansOnlyFrom } from "./orphans.js";

/** An import, or a name in its list, that nothing needs. */
export interface Unneeded {
  readonly decl: ImportDecl;
  readonly node: ImportDecl | ImportExportItem | IEName;
}

/** A module before or after some edits. */
export interface Stage {
  readonly model: Model;
  readonly configurations: readonly ModuleNames[];
}

/** The imports of a module, over all its configurations, and each with one that has it. */
function importsOf({ configurations }: ImportUsage): [ImportDecl, ModuleNames][] {
  return configurations.flatMap((names) =>
    names.module.imports.map((decl): [ImportDecl, ModuleNames] => [decl, names]),
  );
}

export class SurplusImports {
  /** In source order. */
  readonly unneeded: readonly Unneeded[];
  /** Why each import stays from which no name is taken, by its key. */
  private readonly reasons = new Map<number | undefined, string>();
  /** The imports that an edit has left with no use but their instances. */
  private readonly emptied = new Set<number | undefined>();

  /** With `earlier`, the usage before some edit, only what that edit left without a use is surplus, unless `extent` says all. */
  constructor(
    private readonly usage: ImportUsage,
    private readonly earlier?: ImportUsage,
    private readonly extent: "new" | "all" = earlier ? "new" : "all",
  ) {
    const isIdle = (node: Node): boolean =>
      !usage.needs(node) && (extent === "all" || earlier?.needs(node) === true);
    const imports = importsOf(usage);
    const idle = distinctBy(
      imports.filter(([decl]) => isIdle(decl) || (!usage.needs(decl) && decl.importList?.items.length === 0)),
      ([decl]) => keyOf(decl),
    );
    const going = new Set(idle.map(([decl]) => keyOf(decl)));
    for (const [decl, names] of idle) {
      const conditionals = new Conditionals(names.module);
      const isBeside = (other: ImportDecl): boolean => {
        const offsets = [decl, other].map(({ span }) => span.startOffset).sort((a, b) => a - b);
        return conditionals.isOutside(other) || !hasDirective(decl, offsets[0], offsets[1]);
      };
      const staying = names.module.imports.filter((other) => !going.has(keyOf(other)) && isBeside(other));
      const reason = this.reasonToKeep(decl, names, staying.map(importOf));
      if (!reason) continue;
      this.reasons.set(keyOf(decl), reason);
      going.delete(keyOf(decl));
    }
    const found = imports.flatMap(([decl]): Unneeded[] => {
      if (going.has(keyOf(decl))) return [{ decl, node: decl }];
      const items = isOpen(decl) ? [] : (decl.importList?.items ?? []);
      const membersOf = (item: ImportExportItem): IEName[] =>
        item.kind === "IEThingWith" ? item.members.filter((each) => each.kind === "IEName") : [];
      return items
        .flatMap((item): Unneeded["node"][] => (isIdle(item) ? [item] : membersOf(item).filter(isIdle)))
        .map((node) => ({ decl, node }));
    });
    this.unneeded = distinctBy(found, ({ node }) => keyOf(node)).sort(
      (a, b) => a.node.span.startOffset - b.node.span.startOffset,
    );
  }

  /** Why an import stays although no name is known to be taken from it. */
  whyKept(decl: ImportDecl): string | undefined {
    return (
      this.reasons.get(keyOf(decl)) ??
      (this.usage.takenFrom(decl).length > 0 ? undefined : this.usage.doubtAbout(decl))
    );
  }

  /** One configuration of the module without what is unneeded, or without some of it. */
  removeFrom(module: HsModule, unneeded = this.unneeded): HsModule {
    const keys = new Set(unneeded.map(({ node }) => keyOf(node)));
    const stays = (node: Node): boolean => !keys.has(keyOf(node));
    const imports = module.imports.filter(stays).map((decl) => {
      const { importList } = decl;
      if (isOpen(decl) && this.emptied.has(keyOf(decl)))
        return readImport(
          `import ${decl.packageName ? `${decl.packageName.text} ` : ""}${decl.moduleName.name} ()`,
          "import",
        );
      const items = importList && keepingEntries(importList.items, stays);
      return importList && items && items !== importList.items
        ? { ...decl, importList: { ...importList, items } }
        : decl;
    });
    return module.imports.every((decl, index) => decl === imports[index]) ? module : { ...module, imports };
  }

  private reasonToKeep(
    decl: ImportDecl,
    { scope }: ModuleNames,
    staying: readonly Import[],
  ): string | undefined {
    const { model } = this.usage;
    const imported = importOf(decl);
    const isAlone = staying.every(({ module }) => module !== imported.module);
    if (imported.module === "Prelude" && isAlone && scope.extensions.has("ImplicitPrelude"))
      return "without it, all of the Prelude would be imported";
    const hasDefaults = ({ file }: ModuleExports): boolean =>
      file !== undefined && model.summariesOf(file).some(({ exportsDefaults }) => exportsDefaults);
    if (isAlone && model.imported(scope.file, imported).some(hasDefaults))
      return "it brings `default` declarations";
    // The imports for a part of the module are those of its names. Its instances are seen to apart.
    const isForPart = this.earlier !== undefined && this.extent === "all";
    const orphans = isForPart
      ? []
      : orphansOnlyFrom(
          model,
          scope.file,
          imported.items?.length === 0 ? { ...imported, isQualified: true, items: undefined } : imported,
          staying,
        );
    const own = (): UnspeltUsage[] =>
      this.usage.configurations.map((names) => this.usage.unspeltUsageIn(names));
    if (orphans.length > 0 && !needsNoOrphansOf(model, scope.file, orphans, own)) {
      if (this.earlier?.needs(decl) && !decl.isSource) this.emptied.add(keyOf(decl));
      return `it may be the only source of the orphan instances or rules in ${orphans[0]}`;
    }
    // An import that an edit has left idle was there for its names, and so is one that lists or qualifies them.
    const isBlind =
      !this.earlier?.needs(decl) &&
      isAlone &&
      !decl.importList &&
      !decl.qualified &&
      model.imported(scope.file, imported)[0] instanceof UnknownExports;
    return isBlind ? `nothing is known of ${imported.module}, which may bring instances` : undefined;
  }
}

/** What an edit has left without a use. */
export function surplusAfterEdit(before: Stage, after: Stage): SurplusImports {
  const now = new ImportUsage(after.model, after.configurations, { isBrief: true });
  const isAsked = (node: Node): boolean => !now.needs(node);
  return new SurplusImports(
    now,
    new ImportUsage(before.model, before.configurations, { isBrief: true, isAsked }),
  );
}
