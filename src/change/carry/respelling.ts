// How the names in code from one module are written in another, and the imports that this takes.

import { Conditionals } from "../../edit/branches/conditionals.js";
import { type Import, servesQualifier } from "../../scope/imports.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { Availability, likeliestSuppliers, offerOf } from "../../semantics/modules/exports.js";
import { definitionsAmong, type InScope } from "../../semantics/modules/module-scope.js";
import { type DocumentedName, documentedNames } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Refusal } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { Decl, RdrName } from "../../syntax/nodes/index.js";
import type { ImportDecl } from "../../syntax/nodes/module.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { transform } from "../../traverse/index.js";
import { ImportEntries } from "../import-usage/entries.js";
import { allNeedsOf } from "../import-usage/index.js";
import { type Need, provisionsFor } from "../import-usage/needs.js";
import { itemFor } from "../imports.js";
import { type Obstacle, Speller, type Spelling, surest, type Wanted } from "../speller.js";
import { isIncludedMacro } from "./macros.js";

const keyOf = ({ name, qualifier, namespace }: Need): string =>
  `${namespace} ${qualifiedName({ name, qualifier })}`;

export class CarriedNames {
  readonly imports: Import[] = [];
  /** The imports that have to stay under their `#if`, each with the configuration and the declaration that it is from. */
  readonly conditional: {
    readonly names: ModuleNames;
    readonly decl: ImportDecl;
    readonly imported: Import;
  }[] = [];
  private readonly qualifiers = new Map<string, string | undefined>();
  /** It relies only on the imports that every build has. */
  private readonly speller: Speller;

  /**
   * `to` is the receiving module, in a model in which the old one exports all that the code needs of it.
   * `carried` is what the code itself defines. With `hasImports`, that module has the old one's imports already.
   */
  constructor(
    private readonly model: Model,
    private readonly to: ModuleNames,
    private readonly carried: readonly Definition[],
    private readonly hasImports: boolean,
  ) {
    const { module, scope } = to;
    const conditionals = new Conditionals(module);
    const imports = module.imports.filter(
      (decl) => conditionals.isOutside(decl) || decl.moduleName.name === "Prelude",
    );
    this.speller = new Speller(model, model.namesIn({ ...module, imports }, scope.file), [], true);
  }

  /** Finds a spelling for each name that declarations of one configuration use. Throws `SourceError` if one has none. */
  learn(names: ModuleNames, decls: readonly Decl[]): void {
    const uses = decls.flatMap((decl) => names.usesIn(decl));
    const bound = new Set(
      uses.filter(({ occurrence }) => occurrence.role === "binder").map(({ name }) => name),
    );
    const entries = new ImportEntries(names);
    for (const need of allNeedsOf(names, decls)) {
      const provisions = provisionsFor(names.scope, need);
      const spelling =
        provisions.length > 0
          ? this.spell(need, provisions, entries, bound.has(need.name))
          : this.ofUnknown(names, need);
      const refused =
        "refused" in spelling ? spelling.refused : need.among ? undefined : this.disagreement(need, spelling);
      if (refused && !need.isGuess)
        throw new Refusal(refused, (uses.find(({ name }) => name === need.name)?.node ?? decls[0]).span);
      if ("refused" in spelling) continue;
      if (spelling.newImport) this.imports.push(this.asWritten(spelling.newImport, provisions, names));
      if (!need.among && !need.isGuess) this.qualifiers.set(keyOf(need), spelling.qualifier);
    }
  }

  /** A declaration, or a part of one, as it is to be written. */
  applyTo(names: ModuleNames, decl: Decl): Decl {
    const respelt = (node: RdrName): RdrName | undefined => {
      const use = names.usesAt(node).find(({ unspelt }) => !unspelt);
      if (!use || use.isLocal || !["use", "field", "mention"].includes(use.occurrence.role)) return undefined;
      const { namespace } = use.occurrence;
      const key = keyOf({
        name: use.name,
        qualifier: use.qualifier,
        namespace: namespace && (use.definitions[0]?.namespace ?? namespace),
      });
      return this.qualifiers.has(key) && this.qualifiers.get(key) !== node.qualifier
        ? { ...node, qualifier: this.qualifiers.get(key) }
        : undefined;
    };
    return transform(decl, { up: { RdrName: respelt } }) as Decl;
  }

  /** The edits that keep a module's Haddock links alive in the other: what is not in scope there gets its module's name. */
  links(names: ModuleNames): TextReplacement[] {
    const scope = this.to.scope.withImports(this.imports);
    const homeOf = (link: DocumentedName): string | undefined => {
      const [definition] = link.definitions;
      if (isAmong(definition, this.carried)) return undefined;
      const via = names.scope.provisions(link).find((each) => each.definition.id === definition.id)?.via;
      if (
        isAmong(definition, scope.lookup(link)) ||
        (link.qualifier && (!via || via.module === link.qualifier))
      )
        return link.qualifier;
      return via?.module ?? names.scope.name;
    };
    const links = documentedNames(names, () => true).filter(
      ({ place, definitions }) => place === "link" && definitions.length > 0,
    );
    return links.flatMap((link) => {
      const qualifier = homeOf(link);
      return qualifier === link.qualifier
        ? []
        : { start: link.start, end: link.end, text: qualifiedName({ name: link.name, qualifier }) };
    });
  }

  /** With `T (..)` where the old module has that, if no member then meets a namesake here. */
  private asWritten(imported: Import, provisions: readonly InScope[], { scope }: ModuleNames): Import {
    const [{ via, parent, definition }] = provisions.length > 0 ? provisions : [{} as Partial<InScope>];
    if (
      !via ||
      !parent ||
      !definition ||
      !imported.items ||
      via.module !== imported.module ||
      via.hiding ||
      !via.items?.some((item) => item.name === parent && item.hasAllMembers)
    )
      return imported;
    const members = [parent, ...scope.memberNamesThrough(via, parent)];
    const isFree = (name: string): boolean =>
      this.to.scope.visible(name).every((each) => each.definition.module === definition.module) &&
      (imported.isQualified || !this.to.scope.file.mentions(name) || this.to.scope.visible(name).length > 0);
    return members.every(isFree)
      ? { ...imported, items: [{ name: parent, namespace: "type", members: [], hasAllMembers: true }] }
      : imported;
  }

  private disagreement(need: Need, { qualifier }: Spelling): string | undefined {
    const key = keyOf(need);
    return this.qualifiers.has(key) && this.qualifiers.get(key) !== qualifier
      ? `\`${need.name}\` would have to be written differently in each CPP configuration`
      : undefined;
  }

  private spell(
    need: Need,
    provisions: readonly InScope[],
    entries: ImportEntries,
    isBound: boolean,
  ): Spelling | Obstacle {
    const { qualifier, among } = need;
    const definitions = definitionsAmong(provisions);
    const needsQualifier = qualifier !== undefined && isBound;
    if (definitions.every((each) => isAmong(each, this.carried)))
      return { qualifier: needsQualifier ? this.to.scope.name : undefined };
    if (this.hasImports && provisions.every(({ via }) => via)) return { qualifier };
    const staged = provisions.flatMap(({ via, ...provision }) =>
      via?.level ? { ...via, hiding: false, items: [itemFor(offerOf(provision))] } : [],
    );
    // A name that a splice or a quotation uses comes by an import of that level.
    this.imports.push(...staged);
    if (staged.length === provisions.length) return { qualifier };
    const sources = surest(provisions).flatMap(({ via }) =>
      via && !via.level ? { ...via, isQualified: among ? via.isQualified : qualifier !== undefined } : [],
    );
    const wanted: Wanted = { definitions, sources };
    if (among && this.speller.isVisible(wanted)) return {};
    const ways = provisions.flatMap((each) => entries.of(each));
    const isConditional = !definitions[0].file && ways.every((way) => way.isConditional);
    const options = { qualifiers: qualifier === this.to.scope.name ? [] : [qualifier], needsQualifier };
    const spelling = isConditional
      ? new Speller(this.model, this.to).spell(wanted, { ...options, imports: "keep" })
      : this.speller.spell(wanted, options);
    if (!("refused" in spelling)) return spelling;
    if (isConditional) {
      for (const { decl, provision } of ways) {
        const { via } = provision;
        if (decl && via)
          this.conditional.push({
            names: entries.names,
            decl,
            imported:
              via.isQualified && !via.items
                ? via
                : { ...via, hiding: false, items: [itemFor(offerOf(provision))] },
          });
      }
      return { qualifier };
    }
    // What a module exports only in some builds cannot be listed, so it comes as it did before.
    const open = provisions.flatMap(({ via, availability }) =>
      via && availability !== Availability.Always && (!via.items || via.hiding) ? via : [],
    );
    const isReachable = ({ module }: Import): boolean =>
      this.model.finder
        .find(this.to.scope.file, { module })
        .files.every((file) => !this.model.importChain(file, this.to.scope.file));
    if (open.length < provisions.length || !open.every(isReachable)) return spelling;
    this.imports.push(...open);
    return { qualifier };
  }

  /** A name of unknown source takes along each import that may bring it. */
  private ofUnknown(names: ModuleNames, need: Need): Spelling | Obstacle {
    const { scope } = names;
    const { name, qualifier, namespace = "value" } = need;
    if (need.isGuess || need.among || names.macros.has(name) || isIncludedMacro(names, name))
      return { qualifier };
    const suppliers = likeliestSuppliers(scope.suppliers(need, namespace)).map(({ module }) => module);
    if (suppliers.includes(scope.name))
      return { refused: `\`${name}\` may be defined by code that ${scope.name} generates` };
    const maySupply = (each: Import): boolean =>
      servesQualifier(each, qualifier) &&
      scope.suppliersThrough(each, name, namespace).some(({ module }) => suppliers.includes(module));
    if (!this.hasImports) this.imports.push(...scope.summary.imports.filter(maySupply));
    return { qualifier };
  }
}
