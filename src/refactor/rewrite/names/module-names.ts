import { qualifiedName } from "../../../syntax/names.js";
import type { HsModule, ImportDecl, RdrName } from "../../../syntax/nodes/index.js";
import { findFirst } from "../../../traverse/index.js";
import { definitionsByName } from "../../scope/definitions.js";
import { admits, listedOffers, mayAdmitUnlisted, type Offer, servesQualifier } from "../../scope/imports.js";
import { analyzeScope, type Namespace, type Scope } from "../../scope/index.js";
import { BUILT } from "../forms.js";
import { hasExtension } from "../replace/extensions.js";
import type { Exports } from "./exports.js";

export type WrittenName = Pick<RdrName, "name" | "qualifier">;

/** Where a name comes from, or may come from. */
export interface Origin {
  /** The module that defines it or, beyond what is known, the last one that passes it on. */
  readonly home: string;
  readonly parent?: string;
  /** Otherwise nothing is known of that module but that it is imported. */
  readonly isCertain?: boolean;
  /** The import that brings it. Absent for a module's own definition. */
  readonly via?: ImportDecl;
}

/** What a module defines under a name. */
export interface Defined extends Offer {
  /** The fields of a constructor. */
  readonly fields?: readonly string[];
}

type Definitions = (name: string) => readonly Defined[];

const PRELUDE: ImportDecl = {
  kind: "ImportDecl",
  span: BUILT,
  moduleName: { kind: "ModuleName", span: BUILT, name: "Prelude" },
};

export function shareHome(first: readonly Origin[], second: readonly Origin[]): boolean {
  return first.some(({ home }) => second.some((other) => other.home === home));
}

export function moduleNameOf({ name }: HsModule): string {
  return name?.name ?? "Main";
}

export function ownDefinitions({ decls }: HsModule): Definitions {
  const byName = definitionsByName(decls);
  return (name) =>
    (byName.get(name) ?? []).map(({ namespace, parent, fields }) => ({
      name,
      namespace,
      parent,
      fields: fields?.map((field) => field.name),
    }));
}

/** The top-level scope of a module: where each name comes from, under each qualifier. */
export class ModuleNames {
  readonly name: string;
  /** With the implicit import of the Prelude. */
  readonly imports: readonly ImportDecl[];
  private readonly answers = new Map<string, readonly Origin[]>();
  private scope: Scope | undefined;

  constructor(
    readonly module: HsModule,
    readonly exports: Exports,
    private readonly moreImports: readonly ImportDecl[] = [],
    private readonly definitions = ownDefinitions(module),
  ) {
    this.name = moduleNameOf(module);
    const imports = [...module.imports, ...moreImports];
    const isImplicit =
      !imports.some(({ moduleName }) => moduleName.name === "Prelude") &&
      hasExtension(module, "ImplicitPrelude", true);
    this.imports = isImplicit ? [...imports, PRELUDE] : imports;
  }

  /** Whether this is that module, in any of its CPP configurations. Many files may be named `Main`. */
  isModule(other: HsModule): boolean {
    return moduleNameOf(other) === this.name && other.span.endOffset === this.module.span.endOffset;
  }

  hasQualifier(qualifier: string): boolean {
    return qualifier === this.name || this.imports.some((decl) => servesQualifier(decl, qualifier));
  }

  /** Whether the module's code has this name, unqualified, from some import. A second import might clash with it. */
  usesImported(name: string, namespace: Namespace): boolean {
    if (this.lookup({ name }, namespace).length === 0) return false;
    const scope = (this.scope ??= analyzeScope(this.module));
    return this.module.decls.some((decl) =>
      findFirst(decl, "RdrName", (use) => {
        const found = use.name === name && !use.qualifier ? scope.resolve(use) : undefined;
        return found?.origin === "imported" && found.namespace === namespace;
      }),
    );
  }

  /** Whether an import that is still to come brings a second thing of this name, beside one of the project's. */
  wouldClash(written: WrittenName, namespace: Namespace): boolean {
    const coming = this.moreImports
      .filter((decl) => servesQualifier(decl, written.qualifier))
      .flatMap((decl) => this.importedBy(decl, written.name, namespace))
      .filter(({ isCertain }) => isCertain);
    // Two libraries may well pass on the same thing, and so may a module that is not known.
    const isDistinct = ({ home }: Origin): boolean => this.exports.isKnown(home);
    return this.lookup(written, namespace).some(
      (origin) =>
        origin.isCertain &&
        !shareHome([origin], coming) &&
        (origin.via ? this.exports.inProject(origin.home) && coming.some(isDistinct) : coming.length > 0),
    );
  }

  own(name: string, namespace: Namespace): Origin[] {
    return this.definitions(name)
      .filter((definition) => definition.namespace === namespace)
      .map(({ parent }) => ({ home: this.name, parent, isCertain: true }));
  }

  ownFields(constructor: string): readonly string[] | undefined {
    return this.definitions(constructor).find(({ fields }) => fields)?.fields;
  }

  /** Where a name that is written so comes from; failing any certainty, where it may come from. */
  lookup(written: WrittenName, namespace: Namespace): readonly Origin[] {
    const question = `${namespace} ${qualifiedName(written)}`;
    const answer = this.answers.get(question) ?? this.search(written, namespace);
    this.answers.set(question, answer);
    return answer;
  }

  private search({ name, qualifier }: WrittenName, namespace: Namespace): Origin[] {
    const own = !qualifier || qualifier === this.name ? this.own(name, namespace) : [];
    if (own.length > 0) return own;
    const origins = this.imports
      .filter((decl) => servesQualifier(decl, qualifier))
      .flatMap((via) => this.importedBy(via, name, namespace).map((origin) => ({ ...origin, via })));
    return origins.some(({ isCertain }) => isCertain)
      ? origins.filter(({ isCertain }) => isCertain)
      : origins;
  }

  private importedBy(decl: ImportDecl, name: string, namespace: Namespace): readonly Origin[] {
    const listed = listedOffers(decl, name).find((offer) => offer.namespace === namespace);
    if (!listed && !mayAdmitUnlisted(decl, name, namespace)) return [];
    const offered = this.exports.offeredBy(decl.moduleName.name, name, namespace);
    if (!listed)
      return offered.filter(
        ({ parent, isCertain }) => !isCertain || admits(decl, { name, namespace, parent }),
      );
    const origins: readonly Origin[] = offered.length > 0 ? offered : [{ home: decl.moduleName.name }];
    return origins.map((origin) => ({ ...origin, parent: origin.parent ?? listed.parent, isCertain: true }));
  }
}
