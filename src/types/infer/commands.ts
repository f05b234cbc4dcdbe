// The commands of a `proc`.

import type { Match } from "../../syntax/nodes/declarations.js";
import type { Expr, HsProc, Stmt } from "../../syntax/nodes/expressions.js";
import { wellKnown } from "../environment/well-known.js";
import { functionOf, tupleType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { apply, uniqueName, unknownType, variable } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { type BodyRule, checkAlternatives } from "./matches.js";
import { recursively } from "./statements.js";

class Proc {
  constructor(private readonly arrow: Term) {}

  /** `stack` holds the arguments that the command has been applied to, as nested pairs. */
  check(command: Expr, stack: Term, result: Term, context: TypingContext): void {
    const { arrow } = this;
    const inBranch: BodyRule = (body, type, inner) => this.check(body, stack, type, inner);
    const pop = (rest: Term): [Term, Term] => {
      const parts: [Term, Term] = [context.fresh(), context.fresh()];
      context.unify(command, tupleType(parts), rest);
      return parts;
    };
    if (["HsCmdIf", "HsCmdCase", "HsCmdLamCase"].includes(command.kind))
      context.want(command, wellKnown("ArrowChoice", arrow));
    switch (command.kind) {
      case "HsCmdArrApp": {
        const [fn, argument] = command.arrow.startsWith("-")
          ? [command.left, command.right]
          : [command.right, command.left];
        const input = context.fresh();
        if (command.arrow.length === 3) context.want(command, wellKnown("ArrowApply", arrow));
        context.check(fn, apply(arrow, [input, result]));
        return context.check(argument, input);
      }
      case "HsCmdPar":
      case "HsPar":
        return this.check(command.expr, stack, result, context);
      case "HsCmdLet":
        return this.check(command.body, stack, result, context.declare(command.decls));
      case "HsCmdIf":
        context.check(command.condition, wellKnown("Bool"));
        return [command.thenBranch, command.elseBranch].forEach((branch) =>
          inBranch(branch, result, context),
        );
      case "HsCmdCase":
        return checkAlternatives(
          command.matches,
          [context.infer(command.scrutinee)],
          result,
          context,
          inBranch,
        );
      case "HsCmdApp":
        return this.check(command.fn, tupleType([context.infer(command.argument), stack]), result, context);
      case "HsCmdLam":
      case "HsCmdLamCase": {
        const matches: readonly Match[] =
          command.kind === "HsCmdLam"
            ? [
                {
                  ...command,
                  kind: "Match",
                  decls: [],
                  rhs: [{ kind: "GRHS", span: command.span, guards: [], body: command.body }],
                },
              ]
            : command.matches;
        let rest = stack;
        const args = (matches.at(0)?.patterns ?? []).map(() => ([, rest] = pop(rest))[0]);
        return checkAlternatives(matches, args, result, context, (body, type, inner) =>
          this.check(body, rest, type, inner),
        );
      }
      case "HsCmdDo":
        return this.statements(command.statements, result, context);
      case "HsCmdArrForm":
        return this.form(command.form, command.commands, stack, result, context);
      case "OpApp":
        return this.form(command.operator, [command.left, command.right], stack, result, context);
      default:
        context.giveUp(command, unknownType("not covered", "it is no command"), result);
    }
  }

  private form(
    operator: Expr,
    commands: readonly Expr[],
    stack: Term,
    result: Term,
    context: TypingContext,
  ): void {
    const inner = context.assuming();
    const environment = variable(uniqueName("w"), inner.scope.level);
    const arrowFor = ([own, gives]: readonly Term[]): Term =>
      apply(this.arrow, [tupleType([environment, own]), gives]);
    const operands = commands.map(() => [context.fresh(), context.fresh()]);
    inner.check(operator, functionOf(operands.map(arrowFor), arrowFor([stack, result])));
    commands.forEach((each, at) => this.check(each, operands[at][0], operands[at][1], context));
  }

  private statements(statements: readonly Stmt[], result: Term | undefined, outer: TypingContext): void {
    let context = outer;
    for (const [at, statement] of statements.entries()) {
      const type = (at === statements.length - 1 && result) || context.fresh();
      if (statement.kind === "LetStmt") context = context.declare(statement.decls);
      else if (statement.kind === "RecStmt") {
        const before = context;
        context.want(statement, wellKnown("ArrowLoop", this.arrow));
        recursively(
          statement.statements,
          before,
          () => (this.statements(statement.statements, undefined, before), before),
        );
      } else if ("expr" in statement) this.check(statement.expr, tupleType([]), type, context);
      if (statement.kind === "BindStmt") context = context.bind(statement.pattern, type);
    }
  }
}

export function checkProc(node: HsProc, expected: Term, context: TypingContext): void {
  const [arrow, input, result] = [context.fresh("arr"), context.fresh(), context.fresh("b")];
  context.unify(node, apply(arrow, [input, result]), expected);
  if (!context.has("RebindableSyntax")) context.want(node, wellKnown("Arrow", arrow));
  new Proc(arrow).check(node.body, tupleType([]), result, context.bind(node.pattern, input));
}
