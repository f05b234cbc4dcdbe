// `do` blocks and comprehensions.

import { bindingsOfStatements } from "../../scope/binders.js";
import { boundByGroup } from "../../scope/definitions.js";
import type { LocalBinder } from "../../scope/environment.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Expr, HsDo, Stmt, TransStmt } from "../../syntax/nodes/expressions.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import { soleName } from "../../syntax/sole-name.js";
import { wellKnown } from "../environment/well-known.js";
import { functionOf, functionType, LIST } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { apply, constant, uniqueName, unknownType, variable } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { callRebound, localsUsedIn } from "./names.js";
import { mayFail } from "./patterns.js";

const GROUPED = unknownType("not covered", "it is regrouped by a comprehension's `then`");

/** The variables that some statements bind. */
function bindersIn(statements: readonly Stmt[]): RdrName[] {
  return [...(boundByGroup(bindingsOfStatements(statements)).values ?? [])];
}

/** Runs `work` on statements whose variables are in scope before they are bound. */
export function recursively(
  statements: readonly Stmt[],
  context: TypingContext,
  work: () => TypingContext,
): TypingContext {
  const { locals } = context.module;
  const binders = bindersIn(statements);
  const early = binders.map(() => context.fresh());
  binders.forEach((binder, at) => locals.set(binder, early[at]));
  const after = work();
  binders.forEach((binder, at) =>
    after.unify(binder, after.instantiate(binder, locals.get(binder) as Term), early[at]),
  );
  return after;
}

/** Whether `ApplicativeDo` can run a block without `>>=`. */
function isApplicative({ statements }: HsDo, context: TypingContext): boolean {
  const [last, earlier] = [statements.at(-1), statements.slice(0, -1)];
  const isLazy = (pattern: Pat): boolean =>
    pattern.kind === "ParPat" || pattern.kind === "SigPat"
      ? isLazy(pattern.pattern)
      : ["VarPat", "WildPat", "LazyPat"].includes(pattern.kind);
  const isPure = (expr: Expr): boolean => {
    if (expr.kind === "HsPar") return isPure(expr.expr);
    const fn =
      expr.kind === "HsApp"
        ? expr.fn
        : expr.kind === "OpApp" && soleName(expr.operator)?.name === "$"
          ? expr.left
          : undefined;
    return ["pure", "return"].includes((fn && soleName(fn)?.name) ?? "");
  };
  const bound = new Set<LocalBinder>(bindersIn(earlier));
  const isIndependent = (each: Stmt): boolean =>
    (each.kind === "BodyStmt" || (each.kind === "BindStmt" && isLazy(each.pattern))) &&
    !localsUsedIn(each.expr, context).some((binder) => bound.has(binder));
  return last?.kind === "BodyStmt" && isPure(last.expr) && earlier.every(isIndependent);
}

class Block {
  constructor(
    private readonly node: HsDo,
    /** The monad; absent where `>>=` and `>>` are those in scope. */
    private readonly monad: Term | undefined,
    /** The type of the statements that are still to come. */
    public rest: Term,
  ) {}

  bindAll(statements: readonly Stmt[], outer: TypingContext): TypingContext {
    return statements.reduce((context, each) => this.bind(each, context), outer);
  }

  private bind(statement: Stmt, context: TypingContext): TypingContext {
    const { node, monad } = this;
    switch (statement.kind) {
      case "LetStmt":
        return context.declare(statement.decls);
      case "BodyStmt":
        if (node.flavour !== "comprehension") context.check(statement.expr, this.action(undefined, context));
        else {
          context.check(statement.expr, wellKnown("Bool"));
          if (monad && context.has("MonadComprehensions"))
            context.want(statement, wellKnown("Alternative", monad));
        }
        return context;
      case "BindStmt": {
        const bound = context.fresh();
        context.check(statement.expr, this.action(bound, context));
        const isList = node.flavour === "comprehension" && !context.has("MonadComprehensions");
        if (monad && !isList && mayFail(statement.pattern, context))
          context.want(statement, wellKnown("MonadFail", monad));
        return context.bind(statement.pattern, bound);
      }
      case "RecStmt":
        if (monad) context.want(statement, wellKnown("MonadFix", monad));
        return recursively(statement.statements, context, () => this.bindAll(statement.statements, context));
      case "ParStmt":
        if (monad && context.has("MonadComprehensions"))
          context.want(statement, wellKnown("MonadZip", monad));
        return statement.branches.reduce((inner, branch) => this.bindAll(branch.statements, inner), context);
      case "TransStmt":
        this.transform(statement, context);
        return context;
    }
  }

  /** The type of a statement's action, whose result is `bound` or is dropped. */
  private action(bound: Term | undefined, context: TypingContext): Term {
    if (this.monad) return apply(this.monad, [bound ?? context.fresh()]);
    const [action, rest] = [context.fresh(), context.fresh()];
    callRebound(
      this.node,
      bound ? ">>=" : ">>",
      [action, bound ? functionType(bound, rest) : rest],
      this.rest,
      context,
    );
    this.rest = rest;
    return action;
  }

  private transform(statement: TransStmt, context: TypingContext): void {
    const { fn, using, by } = statement;
    const inner = context.assuming();
    const row = variable(uniqueName("a"), inner.scope.level);
    const [monad, group] = [this.monad ?? context.inDoubt(GROUPED), context.fresh("f")];
    const keys = by ? [functionType(row, context.infer(by))] : [];
    inner.check(
      (fn ?? using) as Expr,
      functionOf([...keys, apply(monad, [row])], apply(monad, [using ? apply(group, [row]) : row])),
    );
    if (!using) return;
    // Each variable now stands for the group of its values.
    const { locals } = context.module;
    const { statements } = this.node;
    for (const binder of bindersIn(statements.slice(0, statements.indexOf(statement))))
      locals.set(binder, apply(group, [context.instantiate(binder, locals.get(binder) ?? GROUPED)]));
  }
}

export function checkDo(node: HsDo, expected: Term, context: TypingContext): void {
  const { flavour, statements, result, qualifier } = node;
  const last = statements.at(-1);
  const final = result ?? (last?.kind === "BodyStmt" ? last.expr : undefined);
  const earlier = final && !result ? statements.slice(0, -1) : statements;
  const isList = result !== undefined && !context.has("MonadComprehensions");
  const isRebound = !isList && (qualifier !== undefined || context.has("RebindableSyntax"));
  const monad = isList ? constant(LIST) : isRebound ? undefined : context.fresh("m");
  const element = context.fresh();
  if (monad && (result || earlier.some(({ kind }) => kind !== "LetStmt"))) {
    context.unify(node, apply(monad, [element]), expected);
    const isEnough = flavour === "do" && context.has("ApplicativeDo") && isApplicative(node, context);
    if (!isList)
      context.want(
        node,
        wellKnown(flavour === "mdo" ? "MonadFix" : isEnough ? "Applicative" : "Monad", monad),
      );
  }
  const block = new Block(node, monad, expected);
  const after =
    flavour === "mdo"
      ? recursively(earlier, context, () => block.bindAll(earlier, context))
      : block.bindAll(earlier, context);
  if (result && !monad) callRebound(node, "return", [element], block.rest, after);
  if (final) after.check(final, result ? element : block.rest);
}
