// The place at which code is being typed, and the steps that all rules share.

import type { LocalBinder } from "../../scope/environment.js";
import type { Definition } from "../../semantics/definition.js";
import type { Use } from "../../semantics/names/use.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Expr } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import type { Type } from "../../syntax/nodes/types.js";
import type { TypeReader } from "../environment/read.js";
import { Implication, type ConstraintOrigin, spreadDoubt } from "../solve/constraints.js";
import type { Solver } from "../solve/solver.js";
import { functionType, isFunction } from "../terms/built-in.js";
import type { ConstructorType, Term, Unknown, Variable } from "../terms/model.js";
import { bindAll, substitute, type TypeBindings } from "../terms/substitute.js";
import { freshMeta, NO_TERMS, plainName, resolved, uniqueName, variable } from "../terms/term.js";
import type { Typing } from "./typing.js";

/** The rules call each other, and reach one another through this. */
export interface TypingRules {
  expression(expr: Expr, expected: Term, context: TypingContext): void;
  pattern(pattern: Pat, type: Term, context: TypingContext): TypingContext;
  declarations(decls: readonly Decl[], context: TypingContext): TypingContext;
}

/** What is the same throughout a module. */
export interface ModuleState {
  readonly rules: TypingRules;
  readonly solver: Solver;
  readonly extensions: Extensions;
  readonly reader: TypeReader;
  /** The type of each variable that is bound at a name, and of each that a `..` binds. */
  readonly locals: Map<LocalBinder, Term>;
  readonly wildcardFields: Map<LocalBinder, TypeBindings>;
  /** The locals that `MonoLocalBinds` lets a generalised binding use. */
  readonly closed: Set<LocalBinder>;
  typeOf(definition: Definition): Term;
  constructorOf(definition: Definition): ConstructorType | undefined;
  /** The constructors that have a field. */
  constructorsWith(field: Definition): readonly ConstructorType[];
}

/** What is the same throughout a top-level declaration. */
export interface PartState {
  readonly module: ModuleState;
  readonly typing: Typing;
  readonly uses: ReadonlyMap<Node, readonly Use[]>;
}

export interface Skolemized {
  readonly context: TypingContext;
  readonly body: Term;
  /** The rigid variables that a type pattern or a scoped variable can name, in order. */
  readonly variables: readonly Variable[];
}

export class TypingContext {
  readonly module: ModuleState;

  constructor(
    readonly part: PartState,
    readonly scope: Implication,
    /** The scoped type variables. */
    readonly typeVariables: TypeBindings,
  ) {
    this.module = part.module;
  }

  has(extension: string): boolean {
    return this.module.extensions.has(extension);
  }

  fresh(hint?: string): Term {
    return freshMeta(this.scope.level, hint);
  }

  /** A meta that stands for something unknown, until the code around it tells more. */
  inDoubt(unknown: Unknown): Term {
    const meta = freshMeta(this.scope.level);
    meta.cell.doubt = unknown;
    return meta;
  }

  head(type: Term): Term {
    return this.module.solver.reducer.head(type, this.scope);
  }

  record(node: Node, type: Term): void {
    this.part.typing.record(node, type, this);
  }

  originAt(node: Node): ConstraintOrigin {
    return { node, scope: this.scope, findings: this.part.typing };
  }

  unify(node: Node, actual: Term, expected: Term): void {
    this.module.solver.unify(this.originAt(node), actual, expected);
  }

  want(node: Node, goal: Term): void {
    this.part.typing.wants.push(this.module.solver.want(this.originAt(node), goal));
  }

  /** The code at a node has some unknown type, and may need any instance. */
  giveUp(node: Node, unknown: Unknown, type: Term): void {
    spreadDoubt(type, unknown);
    this.part.typing.doubts.push({ node, goal: unknown, unknown });
  }

  mismatch(node: Node, message: string): void {
    this.part.typing.faults.push({ kind: "mismatch", node, message, isSure: true });
  }

  check(expr: Expr, expected: Term): void {
    this.module.rules.expression(expr, expected, this);
  }

  infer(expr: Expr): Term {
    const type = this.fresh();
    this.check(expr, type);
    return type;
  }

  /** Gives the context in which the pattern's variables are used. */
  bind(pattern: Pat, type: Term): TypingContext {
    return this.module.rules.pattern(pattern, type, this);
  }

  declare(decls: readonly Decl[]): TypingContext {
    return decls.length === 0 ? this : this.module.rules.declarations(decls, this);
  }

  /** A scope within this one. `givens` may name its rigid variables, whose level is one more than this scope's. */
  assuming(givens: readonly Term[] = NO_TERMS): TypingContext {
    const scope = new Implication(this.scope);
    this.module.solver.givens.assume(scope, givens);
    return new TypingContext(this.part, scope, this.typeVariables);
  }

  withTypeVariables(more: Iterable<readonly [string, Term]>): TypingContext {
    return new TypingContext(this.part, this.scope, new Map([...this.typeVariables, ...more]));
  }

  /** Each `_` in it is a meta. */
  readType(type: Type): Term {
    return this.module.reader.withWildcards(() => this.fresh()).read(type, this.typeVariables);
  }

  readSignature(type: Type): Term {
    return this.module.reader.withWildcards(() => this.fresh()).signature(type, this.typeVariables);
  }

  /** Gives the variables in front of a type metas, and asks for its context. */
  instantiate(node: Node, type: Term): Term {
    for (let rest = type; ;) {
      const shown = this.head(rest);
      if (shown.form === "unknown" && resolved(rest).form === "unknown") return this.inDoubt(shown);
      if (shown.form !== "forall" || shown.isVisible) return rest;
      const metas = new Map<string, Term>();
      for (const name of shown.variables) metas.set(name, this.fresh(plainName(name)));
      for (const constraint of shown.context) this.want(node, substitute(constraint, metas));
      rest = substitute(shown.body, metas);
    }
  }

  /** Makes the variables in front of a type rigid, and assumes its context. */
  skolemize(type: Term): Skolemized {
    const shown = this.head(type);
    if (shown.form !== "forall" || shown.isVisible) return { context: this, body: type, variables: [] };
    const rigid = shown.variables.map((name) => variable(uniqueName(name), this.scope.level + 1));
    const bindings = bindAll(shown.variables, rigid);
    const { context, body, variables } = this.assuming(
      shown.context.map((each) => substitute(each, bindings)),
    ).skolemize(substitute(shown.body, bindings));
    return {
      context,
      body,
      variables: [...rigid.filter((_, at) => !shown.inferred?.includes(shown.variables[at])), ...variables],
    };
  }

  /** The same for a written signature, whose outermost `forall` may scope over the code. */
  underSignature(written: Type, type: Term): Skolemized {
    const shown = resolved(type);
    const names = this.has("ScopedTypeVariables") && written.kind === "HsForAllTy" && !written.visible;
    if (!names || shown.form !== "forall") return this.skolemize(type);
    const { context, body, variables } = this.skolemize({ ...shown, inferred: undefined });
    return {
      context: context.withTypeVariables(
        variables.slice(0, shown.variables.length).map((each) => [plainName(each.name), each]),
      ),
      body,
      variables,
    };
  }

  /** The argument and the result of a type that has to be a function. */
  splitFunction(node: Node, type: Term): readonly [argument: Term, result: Term] {
    const shown = this.head(type);
    if (isFunction(shown)) return shown.args;
    const parts = [this.fresh(), this.fresh("b")] as const;
    this.unify(node, type, functionType(...parts));
    return parts;
  }
}
