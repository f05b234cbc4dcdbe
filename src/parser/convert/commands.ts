import type { Expr, Match, Stmt } from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import { action } from "../dsl.js";
import { mapChain } from "./operator-chain.js";

/** The body of a `proc` is parsed as an expression, and then becomes a command. */
export const toCommand = action(convert);

function convert(expr: Expr): Expr {
  switch (expr.kind) {
    case "HsCmdArrApp":
      cursor.strays.delete(expr);
      return expr;
    case "HsCmdArrForm":
      cursor.strays.delete(expr);
      return { ...expr, commands: expr.commands.map(convert) };
    case "OpApp":
      return mapChain(expr, convert, (chain, [left, right]) => ({ ...chain, left, right }));
    case "HsApp":
      return { ...expr, kind: "HsCmdApp", fn: convert(expr.fn) };
    case "HsLam":
      return { ...expr, kind: "HsCmdLam", body: convert(expr.body) };
    case "HsPar":
      return { ...expr, kind: "HsCmdPar", expr: convert(expr.expr) };
    case "HsCase":
      return { ...expr, kind: "HsCmdCase", matches: expr.matches.map(convertMatch) };
    case "HsLamCase":
      return { ...expr, kind: "HsCmdLamCase", matches: expr.matches.map(convertMatch) };
    case "HsIf":
      return {
        ...expr,
        kind: "HsCmdIf",
        thenBranch: convert(expr.thenBranch),
        elseBranch: convert(expr.elseBranch),
      };
    case "HsLet":
      return { ...expr, kind: "HsCmdLet", body: convert(expr.body) };
    case "HsDo":
      if (expr.flavour !== "do" || expr.qualifier) break;
      return { kind: "HsCmdDo", span: expr.span, statements: expr.statements.map(convertStatement) };
  }
  return refuse("expected an arrow command such as ‘f -< x’, but found an expression", expr.span);
}

function convertMatch(match: Match): Match {
  return { ...match, rhs: match.rhs.map((rhs) => ({ ...rhs, body: convert(rhs.body) })) };
}

function convertStatement(statement: Stmt): Stmt {
  if (statement.kind === "RecStmt")
    return { ...statement, statements: statement.statements.map(convertStatement) };
  if (statement.kind !== "BindStmt" && statement.kind !== "BodyStmt") return statement;
  return { ...statement, expr: convert(statement.expr) };
}
