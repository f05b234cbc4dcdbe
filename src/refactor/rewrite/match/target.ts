import { sourceOf } from "../../../annotations/index.js";
import { DEFAULT_FIXITY, type Fixity } from "../../../syntax/fixity.js";
import type { HsModule, ImportDecl, Node, RdrName } from "../../../syntax/nodes/index.js";
import { analyzeScope, type LocalBinder, type NameSpace, type Scope } from "../../scope/index.js";
import type { Exports } from "../names/exports.js";
import { meaningOf, meansTheSame } from "../names/meaning.js";
import { ModuleNames, type Origin, shareHome } from "../names/module-names.js";
import { fresh } from "../rules/convert.js";
import type { Rule } from "../rules/rule.js";
import type { Template } from "../rules/template.js";
import { guessedOperations } from "./nesting.js";

/** A module in which rules are matched. It analyses its names only once a match depends on them. */
export class Target {
  private lazyScope: Scope | undefined;
  private lazyNames: ModuleNames | undefined;
  private guessed: ReadonlyMap<Node, RdrName> | undefined;

  constructor(
    readonly module: HsModule,
    private readonly exports: Exports,
    /** Imports that the module will gain if a rule fires. */
    private readonly comingImports: readonly ImportDecl[] = [],
  ) {}

  get scope(): Scope {
    return (this.lazyScope ??= analyzeScope(this.module, {
      fieldsOf: ({ name }) => this.exports.fieldsOf(name),
    }));
  }

  get names(): ModuleNames {
    return (this.lazyNames ??= new ModuleNames(this.module, this.exports, this.comingImports));
  }

  /** Where a local name is bound. */
  binderOf(name: RdrName): LocalBinder | undefined {
    const found = this.scope.resolve(name);
    return found?.origin === "local" ? found.binder : undefined;
  }

  readonly isDollar = (operator: RdrName): boolean => this.scope.resolve(operator)?.origin === "imported";

  /** Whether a name in the module is the thing that a rule means by `wanted`. */
  refersTo(name: RdrName, wanted: RdrName, rule: Rule): boolean {
    if (this.binderOf(name)) return false;
    const meaning = meaningOf({ name: wanted, namespace: this.namespaceOf(name) }, rule, this.names);
    return meansTheSame(meaning, name, this.names);
  }

  /** Whether two uses of one name in the module refer to the same thing. */
  sameReference(first: RdrName, second: RdrName): boolean {
    if (this.binderOf(first) !== this.binderOf(second)) return false;
    const [a, b] = [first, second].map((name) => this.names.lookup(name, this.namespaceOf(name)));
    return first.qualifier === second.qualifier || shareHome(a, b);
  }

  /** An operator of unknown fixity, if the operands of this node might be others than the parser took them for. */
  doubtAbout(node: Node): RdrName | undefined {
    return (this.guessed ??= guessedOperations(this.module, (name) => this.fixityOf(name))).get(node);
  }

  /** An operator of unknown fixity that decides how a written template is nested. */
  doubtIn({ root, globals }: Template, rule: Rule): RdrName | undefined {
    const fixityOf = (operator: RdrName): Fixity | undefined => {
      const global = globals.find(({ name }) => name === operator);
      return global
        ? this.fixityAmong(fresh(operator), meaningOf(global, rule, this.names).origins)
        : DEFAULT_FIXITY;
    };
    return rule.origin ? undefined : [...guessedOperations(root, fixityOf).values()].at(0);
  }

  private fixityOf(operator: RdrName): Fixity | undefined {
    const known = sourceOf(this.module)?.fixities.known(operator);
    if (known || this.binderOf(operator)) return known ?? DEFAULT_FIXITY;
    return this.fixityAmong(operator, this.names.lookup(operator, this.namespaceOf(operator)));
  }

  /** All the project's fixity declarations are known, so what it defines without one has the default. */
  private fixityAmong(operator: RdrName, origins: readonly Origin[]): Fixity | undefined {
    const isSeen = origins.some(({ home }) => home === this.names.name || this.exports.inProject(home));
    return sourceOf(this.module)?.fixities.known(operator) ?? (isSeen ? DEFAULT_FIXITY : undefined);
  }

  private namespaceOf(name: RdrName): NameSpace {
    return this.scope.resolve(name)?.namespace ?? "value";
  }
}
