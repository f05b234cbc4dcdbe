import type { Decl, HsRecField, Lambda, Let, Stmt } from "../syntax/nodes/index.js";
import { bindingsOfStatements, wildcardOf } from "./binders.js";
import { boundByGroup } from "./definitions.js";
import type { Environment } from "./environment.js";
import { bindPatterns, visitBoundPattern } from "./pattern-rules.js";
import { quantify, scopedVariables, visitGroup } from "./type-rules.js";
import type { Occurrence, ScopingRules, Walk } from "./walk.js";

/** Visits the declarations of a `let` or a `where`, and returns the environment that they make. */
export function bindDeclarations(decls: readonly Decl[], outer: Environment, walk: Walk): Environment {
  if (decls.length === 0) return outer;
  if (decls[0].kind === "IPBind") {
    // Unlike other bindings, these are not recursive.
    walk.visit(outer, decls);
    return outer.extend({ implicitParameters: decls.filter((decl) => decl.kind === "IPBind") });
  }
  const inner = outer.extend(boundByGroup(decls));
  visitGroup(decls, inner, walk);
  return inner;
}

/** Visits statements that each see those before, and returns the environment after the last. */
export function bindStatements(statements: readonly Stmt[], outer: Environment, walk: Walk): Environment {
  let environment = outer;
  for (const statement of statements) {
    walk.pass(statement, environment);
    environment = bindStatement(statement, environment, outer, walk);
  }
  return environment;
}

function bindStatement(statement: Stmt, before: Environment, outer: Environment, walk: Walk): Environment {
  switch (statement.kind) {
    case "BindStmt":
      walk.visit(before, statement.expr);
      return bindPatterns([statement.pattern], before, walk);
    case "LetStmt":
      return bindDeclarations(statement.decls, before, walk);
    case "RecStmt":
      return bindRecursively(statement.statements, before, walk);
    case "ParStmt":
      for (const branch of statement.branches) {
        walk.pass(branch, before);
        bindStatements(branch.statements, before, walk);
      }
      // Within a branch, a later binding hides an earlier one.
      return before.extend(boundByGroup(bindingsOfStatements([statement]).reverse()));
    case "TransStmt":
      walk.visit(outer, statement.fn, statement.using);
      walk.visit(before, statement.by);
      return before;
    case "BodyStmt":
      walk.visit(before, statement.expr);
      return before;
  }
}

function bindRecursively(statements: readonly Stmt[], outer: Environment, walk: Walk): Environment {
  const inner = outer.extend(boundByGroup(bindingsOfStatements(statements)));
  const visit = (statement: Stmt): void => {
    walk.pass(statement, inner);
    if (statement.kind === "LetStmt") visitGroup(statement.decls, inner, walk);
    else if (statement.kind === "RecStmt") statement.statements.forEach(visit);
    else if (statement.kind === "BindStmt") visitBoundPattern(statement.pattern, inner, walk);
    if ("expr" in statement) walk.visit(inner, statement.expr);
  };
  statements.forEach(visit);
  return inner;
}

function visitLambda({ patterns, body }: Lambda<string>, environment: Environment, walk: Walk): void {
  walk.visit(bindPatterns(patterns, environment, walk), body);
}

function visitLet({ decls, body }: Let<string>, environment: Environment, walk: Walk): void {
  walk.visit(bindDeclarations(decls, environment, walk), body);
}

function visitField(
  field: HsRecField,
  place: Pick<Occurrence, "environment" | "owner" | "within">,
  walk: Walk,
): void {
  const { environment } = place;
  walk.pass(field, environment);
  walk.record({
    name: field.name,
    role: field.path?.length ? "selection" : "field",
    namespace: "value",
    ...place,
  });
  walk.names(environment, "selection", "value", field.path);
  if (field.value) walk.visit(environment, field.value);
  else
    walk.record({
      name: field.path?.at(-1) ?? field.name,
      role: "use",
      namespace: "value",
      environment,
      punned: true,
    });
}

export const EXPRESSION_RULES: ScopingRules = {
  HsVar: ({ name }, environment, walk) => walk.record({ name, role: "use", namespace: "value", environment }),
  VarBr: ({ name, isType }, environment, walk) =>
    walk.names(environment, "use", isType ? "type" : "value", name),
  HsQuasiQuote: ({ quoter }, environment, walk) => walk.names(environment, "use", "value", quoter),
  HsLam: visitLambda,
  HsCmdLam: visitLambda,
  HsLet: visitLet,
  HsCmdLet: visitLet,
  Match({ name, patterns, rhs, decls }, environment, walk) {
    walk.names(environment, "binder", "value", name);
    walk.visit(bindDeclarations(decls, bindPatterns(patterns, environment, walk), walk), rhs);
  },
  GRHS: ({ guards, body }, environment, walk) => walk.visit(bindStatements(guards, environment, walk), body),
  HsDo({ flavour, statements, result }, environment, walk) {
    const bind = flavour === "mdo" ? bindRecursively : bindStatements;
    walk.visit(bind(statements, environment, walk), result);
  },
  HsCmdDo: ({ statements }, environment, walk) => bindStatements(statements, environment, walk),
  HsProc: ({ pattern, body }, environment, walk) =>
    walk.visit(bindPatterns([pattern], environment.enterProc(), walk), body),
  HsCmdArrApp({ left, arrow, right }, environment, walk) {
    walk.visit(arrow === "-<" ? environment.outsideProc() : environment, left);
    walk.visit(arrow === ">-" ? environment.outsideProc() : environment, right);
  },
  HsCmdArrForm({ form, commands }, environment, walk) {
    walk.visit(environment.outsideProc(), form);
    walk.visit(environment, commands);
  },
  RecordCon(node, environment, walk) {
    walk.names(environment, "use", "value", node.name);
    for (const field of node.fields) {
      if (field.kind === "HsRecField") visitField(field, { environment, owner: node.name }, walk);
    }
    const wildcard = wildcardOf(node);
    if (wildcard) walk.wildcards.push({ ...wildcard, environment });
  },
  RecordUpd(node, environment, walk) {
    walk.visit(environment, node.record);
    for (const field of node.fields) visitField(field, { environment, within: node }, walk);
  },
  HsGetField({ record, field }, environment, walk) {
    walk.visit(environment, record);
    walk.names(environment, "selection", "value", field);
  },
  HsProjection: ({ fields }, environment, walk) => walk.names(environment, "selection", "value", fields),
  ExprWithTySig({ expr, type }, environment, walk) {
    walk.visit(environment.extend({ types: scopedVariables(type) }), expr);
    walk.visit(quantify(environment, [], [type]), type);
  },
  HsForAll({ binders, body }, environment, walk) {
    const names = binders.map(({ name }) => name);
    walk.visit(environment.extend({ types: names, values: names }), binders, body);
  },
  PatBr: ({ pattern }, environment, walk) => bindPatterns([pattern], environment, walk),
  DecBrL: ({ decls }, environment, walk) => bindDeclarations(decls, environment, walk),
};
