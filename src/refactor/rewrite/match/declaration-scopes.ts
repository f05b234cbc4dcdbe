import type { Decl, HsModule, Node, RdrName } from "../../../syntax/nodes/index.js";
import type { FieldsOf } from "../../scope/environment.js";
import { analyzeScope, bindersOf, type LocalBinder, type Namespace, type Scope } from "../../scope/index.js";
import { scopedVariables } from "../../scope/type-rules.js";

/** The local names of a parsed module. Matches are few, so each declaration is analysed only when asked about. */
export class DeclarationScopes {
  private readonly scopes = new Map<Decl | undefined, Scope>();

  constructor(
    private readonly module: HsModule,
    private readonly fieldsOf: FieldsOf,
  ) {}

  /** The top-level declaration that holds a node. */
  declarationAt({ span }: Node): Decl | undefined {
    const { decls } = this.module;
    let [low, high] = [0, decls.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (decls[middle].span.startOffset <= span.startOffset) low = middle;
      else high = middle - 1;
    }
    return decls[low];
  }

  /** Where a local name is bound. */
  binderOf(name: RdrName): LocalBinder | undefined {
    const found = this.scopeAt(name).resolve(name);
    return found?.origin === "local" ? found.binder : undefined;
  }

  /** The binder of a local name, and the wildcards of unknown fields that might bind it instead. */
  possibleBinders(name: RdrName): LocalBinder[] {
    return [this.binderOf(name) ?? [], this.scopeAt(name).resolve(name)?.unknownWildcards ?? []].flat();
  }

  namespaceOf(name: RdrName): Namespace {
    return this.scopeAt(name).resolve(name)?.namespace ?? "value";
  }

  /** Whether anything refers to a binder, or could: one at the top level may be used from anywhere. */
  isUsed(binder: RdrName): boolean {
    return !this.binderOf(binder) || this.scopeAt(binder).references(binder).length > 1;
  }

  localsAt(node: Node, namespace?: Namespace): ReadonlyMap<string, LocalBinder> {
    return this.scopeAt(node).localsAt(node, namespace);
  }

  /** The type variables in scope, with those that a top-level declaration takes from its signature. */
  typeVariablesAt(node: Node): string[] {
    const decl = this.declarationAt(node);
    const defined = decl ? bindersOf(decl).map(({ name }) => name) : [];
    const signed = this.module.decls.flatMap((each) =>
      each.kind === "TypeSig" && each.names.some(({ name }) => defined.includes(name))
        ? scopedVariables(each.type)
        : [],
    );
    return [...this.localsAt(node, "type").keys(), ...signed.map(({ name }) => name)];
  }

  private scopeAt(node: Node): Scope {
    const decl = this.declarationAt(node);
    const scope =
      this.scopes.get(decl) ??
      analyzeScope(
        { ...this.module, exportList: undefined, imports: [], decls: decl ? [decl] : [] },
        { fieldsOf: this.fieldsOf },
      );
    this.scopes.set(decl, scope);
    return scope;
  }
}
