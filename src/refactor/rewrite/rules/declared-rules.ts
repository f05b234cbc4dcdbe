import type { HsModule, HsRule, Node, Pat, PatSynBind, SynDecl, Type } from "../../../syntax/nodes/index.js";
import { descendants, findAll } from "../../../traverse/index.js";
import { isTypeVariable } from "../../scope/binders.js";
import { analyzeScope } from "../../scope/index.js";
import { apply, BUILT } from "../forms.js";
import type { Constructors } from "./constructors.js";
import { expressionOf, fresh } from "./convert.js";
import { withUnsaturated } from "./unsaturated.js";
import { folding, unfoldings } from "./function-equations.js";
import { compileRule, type Equation, type Rule, RuleError } from "./rule.js";
import { withoutWildcards } from "./wildcards.js";

/** The declarations that state an equation. */
export type DeclarationSort = "function" | "rule" | "type synonym" | "pattern synonym";

/** A declaration to apply from left to right, or backward. */
export interface DeclaredRule {
  readonly sort: DeclarationSort;
  readonly name: string;
  readonly isBackward: boolean;
}

/** The declaration of this sort and name in a module. */
export function findDeclaration(module: HsModule, { sort, name }: DeclaredRule): Node | undefined {
  if (sort === "rule") {
    const rules = module.decls.flatMap((decl) => (decl.kind === "HsRules" ? decl.rules : []));
    return rules.find((rule) => rule.name.text === `"${name}"`);
  }
  return module.decls.find((decl) => {
    if (decl.kind === "FunBind") return sort === "function" && decl.matches[0].name?.name === name;
    if (decl.kind === "SynDecl") return sort === "type synonym" && decl.name.name === name;
    return decl.kind === "PatSynBind" && sort === "pattern synonym" && decl.name.name === name;
  });
}

function pragmaEquation({ binders = [], typeBinders = [], left, right }: HsRule): Equation {
  return {
    sort: "expression",
    variables: [...typeBinders, ...binders].map(({ name }) => name.name),
    left,
    right,
  };
}

function synonymEquation({ name, parameters, infix, type }: SynDecl): Equation {
  const [operator, ...args] = [name, ...parameters.map((binder) => binder.name)].map(
    (written) => ({ kind: "HsTyVar", span: BUILT, name: fresh(written) }) as const,
  );
  const head: Type = infix
    ? { kind: "HsOpTy", span: BUILT, left: args[0], operator, right: args[1] }
    : operator;
  const left = args.slice(infix ? 2 : 0).reduce<Node>((fn, argument) => apply(fn, argument), head);
  return { sort: "type", variables: parameters.map((binder) => binder.name.name), left, right: type };
}

function patternEquations({ name, parameters, infix, direction, pattern }: PatSynBind): Equation[] {
  const variables = parameters.map((parameter) => parameter.name);
  const args = parameters.map((parameter): Pat => ({ kind: "VarPat", span: BUILT, name: fresh(parameter) }));
  const synonym: Pat = { kind: "ConPat", span: BUILT, name: fresh(name), infix, arguments: args };
  const matching: Equation = { sort: "pattern", variables, left: synonym, right: pattern };
  const [left, right] = [expressionOf(synonym), direction === "=" ? expressionOf(pattern) : undefined];
  return left && right ? [matching, { sort: "expression", variables, left, right }] : [matching];
}

function equationsOf(declaration: Node, isBackward: boolean, constructors: Constructors): Equation[] {
  const name = declaration.kind === "FunBind" ? declaration.matches[0].name : undefined;
  if (declaration.kind === "FunBind" && name) {
    return isBackward ? [folding(name, declaration)] : unfoldings(name, declaration, constructors);
  }
  const forward = [
    ...(declaration.kind === "HsRule" ? [pragmaEquation(declaration)] : []),
    ...(declaration.kind === "SynDecl" ? [synonymEquation(declaration)] : []),
    ...(declaration.kind === "PatSynBind" ? patternEquations(declaration) : []),
  ];
  if (!isBackward) return declaration.kind === "PatSynBind" ? withUnsaturated(forward) : forward;
  return forward.map(({ left, right = left, ...rest }) => ({ ...rest, left: right, right: left }));
}

/** A type variable that a function takes from its signature means nothing outside the function. */
function checkSelfContained(module: HsModule, declaration: Node): void {
  const variables = findAll(declaration, "HsTyVar", ({ name }) => isTypeVariable(name));
  const scope = variables.length > 0 ? analyzeScope(module) : undefined;
  for (const { name } of variables) {
    const found = scope?.resolve(name);
    if (found?.origin !== "local" || descendants(declaration).includes(found.binder)) continue;
    throw new RuleError(`the body uses the type variable ${name.name} of its signature`, name.span);
  }
}

/** The rules that a declaration of a module stands for. Throws `RuleError` if it does not hold that way round. */
export function rulesOfDeclaration(
  module: HsModule,
  declaration: Node,
  isBackward: boolean,
  constructors: Constructors,
): Rule[] {
  checkSelfContained(module, declaration);
  const origin = { module, declaration, isBackward };
  const explicit = withoutWildcards(module, declaration, constructors.fieldsOf);
  return equationsOf(explicit, isBackward, constructors).map((equation) => compileRule(equation, origin));
}
