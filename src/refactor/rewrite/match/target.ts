import { sourceOf } from "../../../annotations/index.js";
import { DEFAULT_FIXITY, type Fixity, sameFixity } from "../../../syntax/fixity.js";
import type { HsModule, ImportDecl, Node, RdrName } from "../../../syntax/nodes/index.js";
import { findFirst } from "../../../traverse/index.js";
import type { Exports } from "../names/exports.js";
import { meaningOf, meansTheSame } from "../names/meaning.js";
import { ModuleNames, type Origin, shareHome } from "../names/module-names.js";
import { fresh } from "../rules/convert.js";
import type { Rule } from "../rules/rule.js";
import type { Template } from "../rules/template.js";
import { DeclarationScopes } from "./declaration-scopes.js";
import { guessedOperations } from "./nesting.js";

/** The modules whose `\\` binds more tightly than that of `Data.List`. */
const CONTAINER = /^Data\.(Int)?(Map|Set)\b/;

/** A module in which rules are matched. It analyses its names only once a match depends on them. */
export class Target {
  readonly scope: DeclarationScopes;
  private lazyNames: ModuleNames | undefined;
  private readonly doubts = new Map<Node, ReadonlyMap<Node, RdrName>>();

  constructor(
    readonly module: HsModule,
    private readonly exports: Exports,
    /** Imports that the module will gain if a rule fires. */
    private readonly comingImports: readonly ImportDecl[] = [],
  ) {
    this.scope = new DeclarationScopes(
      module,
      ({ name }) => this.names.ownFields(name) ?? exports.fieldsOf(name),
    );
  }

  get names(): ModuleNames {
    return (this.lazyNames ??= new ModuleNames(this.module, this.exports, this.comingImports));
  }

  /** Whether a `$` is the usual one. */
  readonly isDollar = (operator: RdrName): boolean =>
    !this.scope.binderOf(operator) && this.names.own(operator.name, "value").length === 0;

  /** Whether a name in the module is the thing that a rule means by `wanted`. */
  refersTo(name: RdrName, wanted: RdrName, rule: Rule): boolean {
    if (this.scope.binderOf(name)) return false;
    const meaning = meaningOf({ name: wanted, namespace: this.scope.namespaceOf(name) }, rule, this.names);
    return meansTheSame(meaning, name, this.names);
  }

  /** Whether two uses of one name in the module refer to the same thing. */
  sameReference(first: RdrName, second: RdrName): boolean {
    if (this.scope.binderOf(first) !== this.scope.binderOf(second)) return false;
    return first.qualifier === second.qualifier || shareHome(this.originsOf(first), this.originsOf(second));
  }

  /** An operator of unknown fixity, if the operands of this node might be others than the parser took them for. */
  doubtAbout(node: Node): RdrName | undefined {
    const decl = this.scope.declarationAt(node) ?? this.module;
    const fixityOf = (operator: RdrName): Fixity | undefined =>
      this.scope.binderOf(operator)
        ? this.localFixity(operator, decl)
        : this.fixityOf(operator, this.originsOf(operator));
    const doubts = this.doubts.get(decl) ?? guessedOperations(decl, fixityOf);
    this.doubts.set(decl, doubts);
    return doubts.get(node);
  }

  /** An operator of unknown fixity that decides how a written template is nested. */
  doubtIn({ root, globals }: Template, rule: Rule): RdrName | undefined {
    const fixityOf = (operator: RdrName): Fixity | undefined => {
      const global = globals.find(({ name }) => name === operator);
      return global
        ? this.fixityOf(fresh(operator), meaningOf(global, rule, this.names).origins)
        : DEFAULT_FIXITY;
    };
    return rule.origin ? undefined : [...guessedOperations(root, fixityOf).values()].at(0);
  }

  /** Whether the parser and the printer take an operator of these origins for another that is spelt the same. */
  misreads(operator: RdrName, origins: readonly Origin[]): boolean {
    const assumed = sourceOf(this.module)?.fixities.resolve(operator) ?? DEFAULT_FIXITY;
    const isContainers =
      operator.name === "\\\\" && origins.some(({ home, isCertain }) => isCertain && CONTAINER.test(home));
    const actual = isContainers ? DEFAULT_FIXITY : this.exports.fixityOf(operator.name, origins);
    return actual !== undefined && !sameFixity(actual, assumed);
  }

  /** A local operator does not have the fixity of the one that it hides. */
  private localFixity(operator: RdrName, decl: Node): Fixity | undefined {
    const assumed = sourceOf(this.module)?.fixities.resolve(operator) ?? DEFAULT_FIXITY;
    const isDeclared = findFirst(decl, "FixitySig", ({ names }) =>
      names.some(({ name }) => name === operator.name),
    );
    return isDeclared || sameFixity(assumed, DEFAULT_FIXITY) ? assumed : undefined;
  }

  private originsOf(name: RdrName): readonly Origin[] {
    return this.names.lookup(name, this.scope.namespaceOf(name));
  }

  /** All the project's fixity declarations are known, so what it defines without one has the default. */
  private fixityOf(operator: RdrName, origins: readonly Origin[]): Fixity | undefined {
    if (this.misreads(operator, origins)) return undefined;
    const known = sourceOf(this.module)?.fixities.known(operator);
    if (known) return known;
    const isSeen = origins.some(({ home }) => home === this.names.name || this.exports.inProject(home));
    return isSeen ? DEFAULT_FIXITY : undefined;
  }
}
