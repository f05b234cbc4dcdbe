// The new definition, and what stands in the place of the code.
import type { Comment } from "../../annotations/api-anns.js";
import { withMeaning } from "../../change/compare-uses.js";
import { apply, insideParentheses } from "../../change/rewriting/forms.js";
import { leadingComments, withComments } from "../../edit/tree/comments.js";
import type { Definition } from "../../semantics/definition.js";
import { ancestorsOf } from "../../semantics/places.js";
import type { BindStmt, Decl, Expr, HsDo, Node, Pat, RdrName, Stmt, Type } from "../../syntax/nodes/index.js";
import type { Copy } from "./copies.js";
import { NEW } from "./place.js";
import type { ExtractPlan } from "./plan.js";
import { binderOf, type Selection } from "./selection.js";

export function newName(name: string, qualifier?: string): RdrName {
  return { kind: "RdrName", span: NEW, name, qualifier };
}

function variable(name: RdrName): Expr {
  return { kind: "HsVar", span: NEW, name };
}

function binding(name: string | undefined): Pat {
  return name === undefined
    ? { kind: "WildPat", span: NEW }
    : { kind: "VarPat", span: NEW, name: newName(name) };
}

/** A section keeps its parentheses. */
function bare<Code extends Node>(code: Code): Code {
  const inner = insideParentheses(code);
  return inner && !inner.kind.startsWith("Section") && inner.kind !== "HsKindSig"
    ? bare(inner as Code)
    : code;
}

/** The last statement, if it binds the one result and so can give it. */
function finalBinding({ code, results }: Selection): BindStmt | undefined {
  const last = code[code.length - 1];
  if (last.kind !== "BindStmt" || last.pattern.kind !== "VarPat" || results.length !== 1) return undefined;
  return results[0].definitions[0].span === last.pattern.name.span ? last : undefined;
}

/** The comments above a statement that is built anew. The new definition has copies of them. */
export function copiedComments(selection: Selection): Comment[] {
  const last = selection.code.length > 1 ? finalBinding(selection) : undefined;
  return last ? leadingComments(last) : [];
}

/** The statements as one action, which gives what later ones use. */
function actionOf(selection: Selection, spellReturn: () => RdrName): Expr {
  const { code, ancestors, results } = selection;
  const { flavour, qualifier } = ancestors[0] as HsDo;
  const statements = code as readonly Stmt[];
  const last = statements[statements.length - 1];
  const [final, leading] = [finalBinding(selection), copiedComments(selection)];
  let body = statements;
  if (final) {
    const giving: Stmt = { kind: "BodyStmt", span: NEW, expr: final.expr };
    body = statements.with(-1, leading.length > 0 ? withComments(giving, { leading }) : giving);
  } else if (results.length > 0 || last.kind !== "BodyStmt") {
    const elements = results.map(({ name, definitions }) =>
      variable(withMeaning(newName(name), definitions)),
    );
    const value: Expr =
      elements.length > 1
        ? { kind: "ExplicitTuple", span: NEW, elements }
        : (elements[0] ?? variable(newName("()")));
    body = [
      ...statements,
      { kind: "BodyStmt", span: NEW, expr: apply(variable(spellReturn()), value, NEW) as Expr },
    ];
  }
  const [first] = body;
  return body.length === 1 && first.kind === "BodyStmt"
    ? first.expr
    : { kind: "HsDo", span: NEW, flavour, qualifier, statements: body };
}

export function valueDefinition(
  name: RdrName,
  selection: Selection,
  plan: ExtractPlan,
  spellReturn: () => RdrName,
): Decl {
  const code =
    selection.sort === "statements" ? actionOf(selection, spellReturn) : bare(selection.code[0] as Expr);
  // Under `Strict`, a new variable would evaluate what the code may have left alone.
  const isStrict = selection.names.scope.extensions.has("Strict");
  const lazy = (pattern: Pat): Pat => (isStrict ? { kind: "LazyPat", span: NEW, pattern } : pattern);
  const unit: Pat = { kind: "ConPat", span: NEW, name: newName("()"), arguments: [] };
  const patterns = [
    ...plan.parameters.map((each) => lazy(binding(each.name))),
    ...(plan.unit ? [unit] : []),
    ...(code.kind === "HsLam" ? code.patterns : []),
  ];
  const rhs = [
    { kind: "GRHS", span: NEW, guards: [], body: code.kind === "HsLam" ? code.body : code },
  ] as const;
  if (isStrict && patterns.length === 0 && plan.place.inside)
    return { kind: "PatBind", span: NEW, pattern: lazy({ kind: "VarPat", span: NEW, name }), rhs, decls: [] };
  return {
    kind: "FunBind",
    span: NEW,
    matches: [{ kind: "Match", span: NEW, name, patterns, rhs, decls: [] }],
  };
}

export function synonymDefinition(name: RdrName, { code }: Selection, plan: ExtractPlan): Decl {
  const parameters = plan.parameters.map(
    (each) => ({ kind: "UserTyVar", span: NEW, name: newName(each.name) }) as const,
  );
  return { kind: "SynDecl", span: NEW, name, parameters, type: bare(code[0] as Type) };
}

/** Under `Strict`, a variable alone would be evaluated. Under `ApplicativeDo`, a strict tuple would need a monad. */
function takesBackLazily({ names, results: [result] }: Selection, count: number): boolean {
  const { extensions } = names.scope;
  if (count > 1) return extensions.has("ApplicativeDo");
  const [parent, above] = extensions.has("Strict") ? ancestorsOf(names, binderOf(result) as Node) : [];
  return parent !== undefined && parent.kind !== "Match" && above.kind !== "BindStmt";
}

/** The expression, the statement or the type that takes the place of a copy. */
export function callAt({ selection, args, results }: Copy, defined: Definition, { unit }: ExtractPlan): Node {
  const names = [
    withMeaning(newName(defined.name), [defined]),
    ...args.map(({ name, definitions }) => withMeaning(newName(name), definitions)),
    ...(unit ? [newName("()")] : []),
  ];
  const call = names
    .map((name): Node => (selection.sort === "type" ? { kind: "HsTyVar", span: NEW, name } : variable(name)))
    .reduce((fn, argument) => apply(fn, argument, NEW));
  if (selection.sort !== "statements") return call;
  if (results.length === 0) return { kind: "BodyStmt", span: NEW, expr: call as Expr };
  const elements = results.map(binding);
  const whole: Pat = elements.length > 1 ? { kind: "TuplePat", span: NEW, elements } : elements[0];
  const pattern: Pat = takesBackLazily(selection, elements.length)
    ? { kind: "LazyPat", span: NEW, pattern: whole }
    : whole;
  return { kind: "BindStmt", span: NEW, pattern, expr: call as Expr };
}
