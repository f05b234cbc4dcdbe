import { isConstructorName, type Namespace } from "../syntax/names.js";
import type { HsModule, ImportDecl, Node, RdrName, RecordWildcard } from "../syntax/nodes/index.js";
import { hasSort } from "../traverse/sorts.js";
import { lookupLocal, qualifierOf, walkNames } from "./analysis.js";
import { bindingsOfStatements, boundByParts, isTypeVariable, patternParts } from "./binders.js";
import { definitionsByName, definitionsOf, type Introduced } from "./definitions.js";
import type { FieldsOf, LocalBinder } from "./environment.js";
import { importOf, listedOffers, mayAdmitUnlisted, servesQualifier } from "./imports.js";
import type { Occurrence, Walk } from "./walk.js";

export type { LocalBinder } from "./environment.js";

/** What a name refers to, as far as its own module tells. */
export type Resolution = {
  readonly namespace: Namespace;
  /** The `..` of enclosing patterns whose fields are not known. Any of them may bind the name instead. */
  readonly unknownWildcards: readonly RecordWildcard[];
} & (
  | { readonly origin: "local"; readonly binder: LocalBinder }
  | { readonly origin: "topLevel"; readonly binder: RdrName }
  | {
      readonly origin: "imported";
      /** The imports that list the name, or else all that could supply it. The implicit Prelude is not one. */
      readonly imports: readonly ImportDecl[];
    }
);

/** Settings of `analyzeScope`. */
export interface ScopeOptions {
  /** The fields of an imported constructor, which tell what `C {..}` binds; undefined if they are not known. */
  readonly fieldsOf?: FieldsOf;
}

/** The names of one module or fragment. Nodes are told apart by identity. */
export interface Scope {
  /** What a name in the tree refers to. For a pun, that is the variable. Undefined for a name from elsewhere. */
  resolve(name: RdrName): Resolution | undefined;
  /** Every name in the tree that refers to the same thing, binders included, in source order. */
  references(name: RdrName): RdrName[];
  /** The local variables (or type variables) in scope at a node of the tree, each with its binder. */
  localsAt(node: Node, namespace?: Namespace): ReadonlyMap<string, LocalBinder>;
}

/** Works out what each name in a module, or in any smaller tree, refers to. */
export function analyzeScope(root: Node, options: ScopeOptions = {}): Scope {
  return new TreeScope(root, options);
}

/**
 * The names that a pattern, a statement, a declaration or a module binds, in source order. A function counts
 * once; a data type brings its constructors and fields. What `C {..}` binds has no name node and is left out.
 */
export function bindersOf(node: Node): RdrName[] {
  if (node.kind === "HsModule") return node.decls.flatMap(bindersOf);
  if (hasSort(node, "statement")) return bindingsOfStatements([node]).flatMap(bindersOf);
  if (hasSort(node, "pattern")) return [...boundByParts(patternParts([node])).values];
  return hasSort(node, "declaration") ? definitionsOf(node).map(({ binder }) => binder) : [];
}

/**
 * Each use of a variable or operator that the node itself does not bind, qualified ones included and
 * constructors not. With `"type"`, each use of such a type variable.
 */
export function freeVariables(node: Node, namespace: Namespace = "value"): RdrName[] {
  const scope = new TreeScope(node, {});
  const isVariable = (name: RdrName): boolean =>
    namespace === "type" ? isTypeVariable(name) : !isConstructorName(name.name);
  return scope.walk.occurrences
    .filter((use) => use.role === "use" && use.namespace === namespace && isVariable(use.name))
    .filter((use) => scope.resolveOccurrence(use).origin === "imported")
    .map(({ name }) => name);
}

class TreeScope implements Scope {
  readonly walk: Walk;
  private readonly module: HsModule | undefined;
  private readonly definitions: Map<string, Introduced[]>;
  private byNode?: Map<RdrName, Occurrence>;

  constructor(root: Node, { fieldsOf }: ScopeOptions) {
    this.module = root.kind === "HsModule" ? root : undefined;
    this.definitions = definitionsByName(this.module?.decls ?? []);
    this.walk = walkNames(root, (constructor) => {
      const own = this.ownDefinitions(constructor.name, constructor.qualifier).find(({ fields }) => fields);
      return own?.fields?.map(({ name }) => name) ?? fieldsOf?.(constructor);
    });
  }

  resolve(name: RdrName): Resolution | undefined {
    if (!this.byNode) {
      this.byNode = new Map();
      for (const occurrence of this.walk.occurrences) {
        if (occurrence.punned || !this.byNode.has(occurrence.name))
          this.byNode.set(occurrence.name, occurrence);
      }
    }
    const occurrence = this.byNode.get(name);
    return occurrence && this.resolveOccurrence(occurrence);
  }

  references(name: RdrName): RdrName[] {
    const wanted = this.resolve(name);
    if (!wanted) return [];
    const same = this.walk.occurrences.filter((other) => {
      if (other.name.name !== name.name) return false;
      const found = this.resolveOccurrence({ ...other, namespace: other.namespace ?? wanted.namespace });
      if (found.origin !== "imported") return wanted.origin !== "imported" && found.binder === wanted.binder;
      if (wanted.origin !== "imported" || found.namespace !== wanted.namespace) return false;
      const listed = found.imports.filter((decl) => listedOffers(importOf(decl), name.name).length > 0);
      const sameSpelling = other.role !== "import" && other.name.qualifier === name.qualifier;
      return sameSpelling || listed.some((decl) => wanted.imports.includes(decl));
    });
    return [...new Set(same.map((other) => other.name))].sort(
      (a, b) => a.span.startOffset - b.span.startOffset,
    );
  }

  localsAt(node: Node, namespace: Namespace = "value"): ReadonlyMap<string, LocalBinder> {
    return this.walk.environmentAt(node)?.visible(namespace) ?? new Map();
  }

  resolveOccurrence(occurrence: Occurrence): Resolution {
    const { binder, unknown } = lookupLocal(occurrence);
    const own = binder ? undefined : this.definitionOf(occurrence);
    const namespace = own?.namespace ?? occurrence.namespace ?? "value";
    const common = { namespace, unknownWildcards: unknown.map(({ node }) => node) };
    if (binder) return { origin: "local", binder, ...common };
    if (own) return { origin: "topLevel", binder: own.binder, ...common };
    return { origin: "imported", imports: this.suppliers(occurrence, namespace), ...common };
  }

  private ownDefinitions(name: string, qualifier: string | undefined): readonly Introduced[] {
    const isOwn = !qualifier || qualifier === (this.module?.name?.name ?? "Main");
    return (isOwn && this.definitions.get(name)) || [];
  }

  private definitionOf(occurrence: Occurrence): Introduced | undefined {
    const { name, role, namespace, owner } = occurrence;
    if (role === "import") return undefined;
    const named = this.ownDefinitions(name.name, qualifierOf(occurrence)).filter(
      (definition) => definition.namespace === (namespace ?? definition.namespace),
    );
    const owners = owner && this.ownDefinitions(owner.name, owner.qualifier);
    if (owners?.length === 0 && role !== "export") return undefined;
    // Several types may have a field of this name. The first declaration stands for those of one type.
    const parent =
      role === "field"
        ? owners?.find(({ fields }) => fields)?.parent
        : (owner?.name ?? named.find(({ binder }) => binder === name)?.parent);
    return named.find((definition) => definition.parent === parent) ?? named.at(0);
  }

  private suppliers(occurrence: Occurrence, namespace: Namespace): readonly ImportDecl[] {
    const { name, role, owner, within } = occurrence;
    if (within?.kind === "ImportDecl") return [within];
    const qualifier =
      qualifierOf(occurrence) ?? (role === "member" || role === "field" ? owner?.qualifier : undefined);
    const imports = (this.module?.imports ?? []).filter((decl) => servesQualifier(importOf(decl), qualifier));
    const listing = imports.filter((decl) =>
      listedOffers(importOf(decl), name.name).some((offer) => offer.namespace === namespace),
    );
    return listing.length > 0
      ? listing
      : imports.filter((decl) => mayAdmitUnlisted(importOf(decl), name.name, namespace));
  }
}
