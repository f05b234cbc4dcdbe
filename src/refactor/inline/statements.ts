// A block that is unfolded where a statement stood joins the block around it.
import { BUILT, unparenthesized } from "../../change/rewriting/forms.js";
import { boundWithin, openNames } from "../../change/rewriting/replace/capture.js";
import { bindersOf } from "../../scope/index.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Expr, HsDo, HsModule, Node, Stmt } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/find.js";
import { SKIP, transform } from "../../traverse/transform.js";

function isPlainBlock(node: Node): node is HsDo {
  return node.kind === "HsDo" && node.flavour === "do" && !node.qualifier;
}

/** The statements that new code amounts to, if it is a block or a `let`. */
function statementsOf(written: Expr): readonly Stmt[] | undefined {
  const code = unparenthesized(written);
  if (!code.span.generatedBy) return undefined;
  if (isPlainBlock(code)) return code.statements;
  if (code.kind !== "HsLet") return undefined;
  const body = statementsOf(code.body) ?? [{ kind: "BodyStmt", span: BUILT, expr: code.body }];
  return [{ kind: "LetStmt", span: BUILT, decls: code.decls }, ...body];
}

function joined(statement: Stmt, later: readonly Stmt[], names: ModuleNames): readonly Stmt[] {
  const inner = statement.kind === "BodyStmt" ? statementsOf(statement.expr) : undefined;
  if (!inner) return [statement];
  const bound = inner.flatMap(bindersOf).map(({ name }) => name);
  const needed = [
    ...openNames(later).map(({ name }) => name),
    ...later.flatMap((each) => names.unspeltNamesIn(each)),
  ];
  const hasWildcard = [...inner, ...later].some((each) => findFirst(each, "RecordWildcard"));
  const mayCapture = later.length > 0 && (hasWildcard || bound.some((name) => needed.includes(name)));
  return mayCapture || later.flatMap(boundWithin).some((name) => bound.includes(name)) ? [statement] : inner;
}

export function withJoinedBlocks(module: HsModule, names: ModuleNames): HsModule {
  // There, the statements around a block decide whether it runs with `<*>` or with `>>=`.
  if (names.scope.extensions.has("ApplicativeDo")) return module;
  const untouched = new Set<Node>(names.module.decls);
  return transform(module, {
    down: (node) => (untouched.has(node) ? SKIP : undefined),
    up(node) {
      if (!isPlainBlock(node) || node.span.generatedBy) return undefined;
      const statements = node.statements.flatMap((each, index, all) =>
        joined(each, all.slice(index + 1), names),
      );
      return statements.length > node.statements.length ? { ...node, statements } : undefined;
    },
  });
}
