import { sourceOf } from "../../../annotations/index.js";
import { isAmong, isKnown } from "../../../semantics/definition.js";
import type { Model } from "../../../semantics/model.js";
import type { ModuleScope } from "../../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { remembered } from "../../../syntax/collections.js";
import type { SourceError } from "../../../syntax/errors.js";
import { DEFAULT_FIXITY, type Fixity } from "../../../syntax/fixity.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { fresh } from "../rules/convert.js";
import { isMeantBy, type Meaning, meaningOf } from "../rules/meaning.js";
import type { Rule } from "../rules/rule.js";
import type { GlobalName, RuleSide } from "../rules/template.js";
import { GuessedOperations } from "./nesting.js";

/** A module in which rules are matched. It analyses its names only once a match depends on them. */
export class MatchedModule {
  /** The places that do not match because a type is unknown. */
  readonly notes: SourceError[] = [];
  private readonly doubts = new Map<Node, GuessedOperations>();
  private readonly meanings = new Map<RdrName, Meaning>();

  constructor(
    readonly model: Model,
    readonly names: ModuleNames,
    /** The module's scope, with the imports that it gains if a rule fires. */
    readonly scope: ModuleScope = names.scope,
  ) {}

  /** Whether a `$` is the usual one. */
  isDollar(operator: RdrName): boolean {
    return !this.names.binderOf(operator) && this.scope.own(operator.name).length === 0;
  }

  meaningOf(global: GlobalName, rule: Rule): Meaning {
    return remembered(this.meanings, global.name, () => meaningOf(global, rule, this.model, this.scope));
  }

  /** Whether a name in the module is the thing that a rule means by `wanted`. */
  refersTo(name: RdrName, wanted: RdrName, rule: Rule): boolean {
    const use = this.names.useOf(name);
    if (!use || (use.isLocal && rule.origin?.declared.localAt === undefined)) return false;
    const namespace = use.occurrence.namespace ?? "value";
    return isMeantBy(use, this.meaningOf({ name: wanted, namespace }, rule));
  }

  /** Whether two uses of one name in the module refer to the same thing. */
  sameReference(first: RdrName, second: RdrName): boolean {
    if (this.names.binderOf(first) !== this.names.binderOf(second)) return false;
    if (first.qualifier === second.qualifier) return true;
    const [ours, theirs] = [first, second].map((name) => this.names.useOf(name)?.definitions ?? []);
    return ours.some((each) => isAmong(each, theirs));
  }

  /** The fixity of what a rule means by a name, if that is known. */
  fixityIn(rule: Rule, global: GlobalName): Fixity | undefined {
    const meant = this.meaningOf(global, rule).definitions.find(isKnown);
    const { options, fixities } = sourceOf(this.names.module) ?? {};
    const isGiven = Object.hasOwn(options?.fixities ?? {}, global.name.name);
    return meant && !isGiven
      ? (meant.fixity ?? DEFAULT_FIXITY)
      : fixities?.known(fresh(global.name), global.namespace);
  }

  /** An operator of unknown fixity, if the operands of this node might be others than the parser took them for. */
  doubtAbout(node: Node): RdrName | undefined {
    const { names } = this;
    const part = names.partAround(node) ?? names.module;
    const fixityOf = (operator: RdrName): Fixity | undefined =>
      sourceOf(names.module)?.fixities.known(operator, names.useOf(operator)?.occurrence.namespace);
    return remembered(this.doubts, part, () => new GuessedOperations(part, fixityOf)).doubtAbout(node);
  }

  /** An operator of unknown fixity that decides how a written template is nested. */
  doubtIn({ root, globals }: RuleSide, rule: Rule): RdrName | undefined {
    const fixityOf = (operator: RdrName): Fixity | undefined => {
      const global = globals.find(({ name }) => name === operator);
      return global ? this.fixityIn(rule, global) : DEFAULT_FIXITY;
    };
    return rule.origin
      ? undefined
      : remembered(this.doubts, root, () => new GuessedOperations(root, fixityOf)).firstDoubt();
  }
}
