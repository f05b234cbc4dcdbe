import * as T from "../../lexer/tokens.js";
import type { Expr, ParStmtBlock, Stmt } from "../../syntax/nodes/index.js";
import { unexpected } from "../complaints.js";
import { toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  option,
  rule,
  type Production,
  type ProductionWith,
  take,
} from "../dsl.js";
import { finish, firstOf, here } from "../spans.js";
import { letBody } from "./block-expressions.js";
import { localDeclarations } from "./declarations.js";
import { expression } from "./expressions.js";
import { block, items, separated } from "./lists.js";

// let x = 1    let x = 1 in e
const letStatement: Production<Stmt> = rule(() => {
  const first = take(T.Let);
  const decls = localDeclarations();
  const expr = option(0, () => letBody(first, decls));
  return expr ? { kind: "BodyStmt", span: expr.span, expr } : { kind: "LetStmt", span: finish(first), decls };
});

function after(keyword: T.Token): Expr {
  take(keyword);
  return expression();
}

const boundExpression = (): Expr => after(T.LeftArrow);

// p <- e    e
const plainStatement = (): Stmt => statementEnd(expression());

const statementEnd: ProductionWith<Expr, Stmt> = rule((left: Expr): Stmt => {
  const expr = option(0, boundExpression);
  if (!expr) return { kind: "BodyStmt", span: left.span, expr: left };
  return { kind: "BindStmt", span: finish(firstOf(left)), pattern: toPattern(left), expr };
});

// rec s
function recursiveStatement(): Stmt {
  const first = take(T.Rec);
  const statements = statementBlock();
  return { kind: "RecStmt", span: finish(first), statements };
}

export const statement: Production<Stmt> = choice(
  "a statement",
  () => [letStatement, plainStatement, recursiveStatement],
  true,
);

export const statementBlock = block(items(statement), true);

export const guards = separated(statement);

/** Without the extension, `by` and `using` would pass for arguments. */
const demandTransformations = action(() => cursor.source.extensions.TransformListComp || unexpected());

// then f by e    then group by e using f
const transformation: Production<Stmt> = rule(() => {
  demandTransformations();
  const first = take(T.Then);
  const second = cursor.typeAt(here() + 1);
  if (second === T.By || second === T.Using) contextual(T.Group);
  const groups = option(0, () => take(T.Group)) !== undefined;
  const fn = groups ? undefined : expression();
  const by = option(1, () => after(T.By));
  const using = groups ? after(T.Using) : undefined;
  return { kind: "TransStmt", span: finish(first), fn, by, using };
});

const qualifier: Production<Stmt> = choice("a generator or a condition", () => [statement, transformation]);
const qualifierList = separated(qualifier);

function branch(): ParStmtBlock {
  const first = here();
  const statements = qualifierList();
  return { kind: "ParStmtBlock", span: finish(first), statements };
}

const branches = separated(branch, T.Bar);

// x <- xs, p x    x <- xs | y <- ys
export function qualifiers(): readonly Stmt[] {
  const first = here();
  const parallel = branches();
  return parallel.length === 1
    ? parallel[0].statements
    : [{ kind: "ParStmt", span: finish(first), branches: parallel }];
}
