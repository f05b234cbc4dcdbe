// What changes in a module that got the moved definitions from their old one, or that was the old one.

import { withoutImported } from "../../change/definitions.js";
import { withNeededExtensions } from "../../change/extensions.js";
import { allNeedsOf } from "../../change/import-usage/index.js";
import { type Need, provisionsFor } from "../../change/import-usage/needs.js";
import { itemTexts, withImports } from "../../change/imports.js";
import { type Enclosure, enclosureOf } from "../../edit/branches/conditional-entries.js";
import { addExport } from "../../edit/header/exports.js";
import type { ProjectFile } from "../../project/file.js";
import { admits, type Import, importOf, itemsSpelling, type ListedName } from "../../scope/imports.js";
import { type Definition, distinct, hasOneNamed, isAmong } from "../../semantics/definition.js";
import type { InScope } from "../../semantics/modules/module-scope.js";
import { documentedNames, withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { hiddenUses } from "../../semantics/search/hidden-uses.js";
import { groupBy, listHas } from "../../syntax/collections.js";
import { qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { transform } from "../../traverse/index.js";
import { itemsNaming, type MovePlan } from "./plan.js";

/** A moved definition that a module needs under some qualifier, or bare, and would no longer have so. */
interface Stranded extends InScope {
  readonly qualifier: string | undefined;
}

export class User {
  private imports: Import[] = [];
  /** The imports of what only some CPP configurations have. */
  readonly enclosedImports: { readonly imported: Import; readonly enclose: Enclosure }[] = [];
  private readonly exports: string[] = [];
  private readonly qualifiers = new Map<string, string>();
  private readonly file: ProjectFile;
  private readonly isDestination: boolean;
  private readonly bare: readonly Definition[];

  constructor(
    private readonly plan: MovePlan,
    private readonly configurations: readonly ModuleNames[],
  ) {
    this.file = configurations[0].scope.file;
    this.isDestination = this.file === plan.existing;
    const stranded = this.isDestination
      ? []
      : configurations.flatMap((names) => [...this.strandedIn(names), ...this.passedOnBy(names)]);
    const groups = groupBy(stranded, ({ qualifier }) => qualifier);
    this.bare = distinct((groups.get(undefined) ?? []).map(({ definition }) => definition));
    for (const [qualifier, group] of groups) {
      if (qualifier === undefined) this.imports.push(this.importOf(group, plan.module, false));
      else this.requalify(qualifier, group);
    }
    this.imports = this.imports.flatMap((each) => this.withoutConditional(each));
  }

  get importsDestination(): boolean {
    return this.imports.length + this.enclosedImports.length > 0;
  }

  /** The part of an import that holds in every build. The rest goes under the conditions that this module has for it. */
  private withoutConditional(imported: Import): Import[] {
    const { plan } = this;
    const conditional = plan.exported.filter((each) => plan.conditionsOf(each));
    const definitionOf = (item: ListedName): Definition | undefined =>
      conditional.find(({ name }) => name === item.name);
    const groups = groupBy(imported.items ?? [], (item) => this.conditionsOf(definitionOf(item))?.(""));
    for (const [key, items] of groups) {
      const enclose = key === undefined ? undefined : this.conditionsOf(definitionOf(items[0]));
      if (enclose) this.enclosedImports.push({ imported: { ...imported, items }, enclose });
    }
    if (imported.items) return groups.has(undefined) ? [{ ...imported, items: groups.get(undefined) }] : [];
    const enclose =
      conditional.length === plan.exported.length ? this.conditionsOf(conditional[0]) : undefined;
    if (enclose) this.enclosedImports.push({ imported, enclose });
    return enclose ? [] : [imported];
  }

  /** Those of the definition in its old module; elsewhere those of the import that listed it, or else of its uses. */
  private conditionsOf(definition: Definition | undefined): Enclosure | undefined {
    if (!definition || this.file === this.plan.home) return definition && this.plan.conditionsOf(definition);
    const uses = this.configurations
      .flatMap((names) => names.usesOf([definition.name]))
      .filter(({ definitions }) => isAmong(definition, definitions));
    const listed = uses.filter(({ occurrence }) => occurrence.role === "import");
    return enclosureOf(
      this.configurations[0].module,
      (listed.length > 0 ? listed : uses).map(({ node }) => node.span.startOffset),
    );
  }

  /** Whether an import of the old module spells some of the moved code. */
  lists(): boolean {
    const lists = this.configurations.flatMap(({ scope }) =>
      scope.imports.filter((each) => this.isOfHome(each)).flatMap(({ items = [] }) => items),
    );
    return this.plan.moving.definitions.some(({ name }) =>
      itemsSpelling(lists, name).some((item) => item.name === name || listHas(item.members, name)),
    );
  }

  applyTo(module: HsModule, names: ModuleNames): HsModule {
    const { plan } = this;
    const isLost = (each: Import): boolean => this.isDestination || this.isOfHome(each);
    const unlisted = withoutImported(module, names, plan.moving.definitions, (decl) =>
      isLost(importOf(decl)),
    );
    const needsRespelling = this.isDestination || this.qualifiers.size > 0;
    const respelt = needsRespelling
      ? transform(unlisted, { up: { RdrName: (name) => this.respelt(names, name) } })
      : unlisted;
    const linked = withCommentEdits(respelt, this.links(names));
    const exporting = [...new Set(this.exports)].reduce(
      (edited, item) => addExport(edited, item),
      withImports(linked, this.imports),
    );
    return exporting === module ? module : withNeededExtensions(names.module, exporting);
  }

  /** Whether an import, or with none the module's own scope, ceases to bring the moved code. */
  private isOfHome(via: Import | undefined): boolean {
    const { model, home, reexports } = this.plan;
    return via
      ? !reexports && via.module === home.moduleName && model.finder.find(this.file, via).files.includes(home)
      : this.file === home;
  }

  private lost(provisions: readonly InScope[]): InScope[] {
    const moved = provisions.filter(({ definition }) => this.plan.moves(definition));
    return moved.every(({ via }) => this.isOfHome(via)) ? moved : [];
  }

  private stayingParts(names: ModuleNames): Node[] {
    const { plan } = this;
    const isLeaving = (part: Node): boolean =>
      !plan.stays(part) || (part.kind === "ExportList" && !plan.reexports);
    return names.parts.filter(
      (part) => part.kind !== "ImportDecl" && !(this.file === plan.home && isLeaving(part)),
    );
  }

  private strandedIn(names: ModuleNames): Stranded[] {
    const { model, moving } = this.plan;
    const { scope } = names;
    const parts = this.stayingParts(names);
    const hidden = hiddenUses(model, names, parts);
    const spellings = new Set(moving.definitions.map(({ name }) => name));
    const unseen = [
      ...hidden.names,
      ...(hidden.mayUseAny ? moving.definitions.map(({ name }) => ({ name })) : []),
    ];
    const needs: Need[] = [...allNeedsOf(names, parts), ...unseen].filter(({ name }) => spellings.has(name));
    return needs.flatMap((need) =>
      this.lost(provisionsFor(scope, need))
        .filter(({ definition }) => isAmong(definition, this.plan.exported))
        .map((each) => ({
          ...each,
          qualifier: need.among && each.via?.isQualified ? each.via.qualifier : need.qualifier,
        })),
    );
  }

  /** Whatever `module M` passed on, the module goes on exporting. So does the old one, if it is to. */
  private passedOnBy({ scope }: ModuleNames): Stranded[] {
    const { plan } = this;
    // The new module imports this one, which so cannot import it in turn.
    if (plan.existing && this.file !== plan.home && plan.model.importChain(plan.existing, this.file))
      return [];
    const passed = scope.summary.exports?.flatMap((item) => ("module" in item ? item.module : [])) ?? [
      scope.name,
    ];
    const isPassedOn = (each: Import): boolean => !each.isQualified && passed.includes(each.qualifier);
    const isPassed = ({ via }: InScope): boolean =>
      via ? isPassedOn(via) : plan.reexports && passed.includes(scope.name);
    const isPassedThere = (offered: Definition): boolean =>
      plan.existing !== undefined &&
      scope.imports.some((each) => each.module === plan.module && isPassedOn(each) && admits(each, offered));
    const provisions = plan.offered.flatMap((offered) =>
      isPassedThere(offered)
        ? []
        : this.lost(
            scope.visible(offered.name).filter((each) => each.definition.id === offered.id && isPassed(each)),
          ),
    );
    return [...groupBy(provisions, ({ via }) => via?.qualifier).entries()].flatMap(([qualifier, group]) => {
      if (qualifier && qualifier !== plan.home.moduleName) {
        this.imports.push(this.importOf(group, qualifier, false));
        return [];
      }
      const isPassedAlways = this.configurations.every((each) =>
        each.scope.summary.exports?.some((item) => "module" in item && item.module === plan.module),
      );
      const isWhole =
        qualifier && (isPassedAlways || (!plan.existing && group.length >= plan.exported.length));
      this.exports.push(
        ...(isWhole
          ? [`module ${plan.module}`]
          : itemTexts(plan.exportItems(group.map(({ definition }) => definition)))),
      );
      return group.map((each) => ({ ...each, qualifier: undefined }));
    });
  }

  /** An import of the new module in the form of the old one's. An open import of a module that has other names might clash. */
  private importOf(group: readonly InScope[], qualifier: string, isQualified: boolean): Import {
    const { module, existing, moving, exported } = this.plan;
    const wasOpen = group.every(({ via }) => via && !via.items);
    const hasAll = (parent: string): boolean =>
      group.some(
        ({ via }) =>
          !via?.items || via.hiding || via.items.some((item) => item.name === parent && item.hasAllMembers),
      );
    const definitions = distinct(group.map(({ definition }) => definition));
    const items = itemsNaming(definitions, hasAll);
    const isOpen =
      wasOpen &&
      (isQualified ||
        (!existing && exported.length === moving.definitions.length) ||
        (!existing && definitions.length === exported.length));
    return { module, qualifier, isQualified, ...(!isOpen && { items }) };
  }

  private requalify(old: string, group: readonly Stranded[]): void {
    const { module, home } = this.plan;
    const imports = this.configurations.flatMap(({ scope }) => scope.imports);
    const isFree = (qualifier: string): boolean =>
      imports.every((each) => each.qualifier !== qualifier || each.module === module);
    const uses = this.configurations
      .flatMap((names) => this.stayingParts(names).flatMap((part) => names.usesIn(part)))
      .filter(({ qualifier }) => qualifier === old);
    const isAlias = old !== home.moduleName;
    const isHidden = uses.some(({ unspelt, definitions }) => unspelt && definitions.some(this.plan.moves));
    const present = imports.find(
      (each) =>
        each.module === module && (each.isQualified || each.qualifier !== module) && isFree(each.qualifier),
    );
    const isFreed = isAlias && uses.every(({ definitions }) => definitions.some(this.plan.moves));
    const fresh = [...(isAlias ? module.split(".").slice(-1) : []), module].find(isFree);
    const qualifier = isHidden ? old : (present?.qualifier ?? (isFreed ? old : (fresh ?? old)));
    if (qualifier !== old) this.qualifiers.set(old, qualifier);
    if (qualifier === module && group.every(({ definition }) => isAmong(definition, this.bare))) return;
    const wanted = this.importOf(group, qualifier, true);
    const isShared = qualifier === old && !isFreed;
    this.imports.push(
      isShared
        ? { ...wanted, items: itemsNaming(distinct(group.map(({ definition }) => definition)), () => true) }
        : wanted,
    );
  }

  private respelt(names: ModuleNames, node: RdrName): RdrName | undefined {
    const { name, qualifier } = node;
    if (!qualifier || !hasOneNamed(this.plan.moving.definitions, name)) return undefined;
    const use = names.usesAt(node).at(0);
    if (!use?.definitions.some(this.plan.moves)) return undefined;
    if (!this.isDestination)
      return this.qualifiers.has(qualifier) && this.lost(names.scope.provisions(node)).length > 0
        ? { ...node, qualifier: this.qualifiers.get(qualifier) }
        : undefined;
    return {
      ...node,
      qualifier: names.localsAt(node, use.occurrence.namespace).has(name) ? this.plan.module : undefined,
    };
  }

  /** A link that would lead nowhere gets the new module's name. */
  private links(names: ModuleNames): TextReplacement[] {
    const { moving, home, module, reexports, moves } = this.plan;
    const isWanted = ({ name }: WrittenName): boolean => hasOneNamed(moving.definitions, name);
    return documentedNames(names, isWanted).flatMap((link) => {
      const { name, qualifier, definitions, start, end, place } = link;
      if (definitions.length === 0 || !definitions.every(moves) || (place !== "link" && !qualifier))
        return [];
      const provisions = names.scope.provisions(link);
      const isBroken =
        provisions.length > 0
          ? this.lost(provisions).length > 0
          : qualifier === home.moduleName && !reexports;
      if (!isBroken || (!qualifier && (this.isDestination || isAmong(definitions[0], this.bare)))) return [];
      return {
        start,
        end,
        text: qualifiedName({ name, qualifier: this.isDestination ? undefined : module }),
      };
    });
  }
}
