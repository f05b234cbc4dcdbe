import { partAt } from "../../../scope/analysis.js";
import { isTypeVariable } from "../../../scope/binders.js";
import type { Model } from "../../../semantics/model.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { ancestorsOf } from "../../../semantics/places.js";
import type {
  FunBind,
  HsModule,
  HsRule,
  Node,
  Pat,
  PatSynBind,
  SynDecl,
  Type,
} from "../../../syntax/nodes/index.js";
import { children, descendants, findAll, findFirst } from "../../../traverse/index.js";
import { apply, BUILT } from "../forms.js";
import { expressionOf, fresh } from "./convert.js";
import { folding, isFoldable, unfoldings } from "./function-equations.js";
import { compileRule, type DeclaredRule, type Equation, type Rule, RuleError } from "./rule.js";
import { Shapes } from "./shapes.js";
import { whyShared } from "./shared-values.js";
import { etaShortened, withUnsaturated } from "./unsaturated.js";
import { withoutWildcards } from "./wildcards.js";

/** The declaration of this sort and name in a module. */
export function findDeclaration(module: HsModule, { sort, name, localAt }: DeclaredRule): Node | undefined {
  if (localAt !== undefined) {
    const part = partAt(module.decls, localAt);
    return part && findFirst(part, "FunBind", ({ matches }) => matches[0].name?.span.startOffset === localAt);
  }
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

/** The clauses after the `where` of a pattern synonym say what it means in an expression. */
function builderEquations(
  { name, span, matches = [] }: PatSynBind,
  isBackward: boolean,
  shapes: Shapes,
): Equation[] {
  const builder: FunBind = { kind: "FunBind", span, matches };
  if (matches.length === 0) return [];
  if (!isBackward) return unfoldings(name, builder, shapes).map(etaShortened);
  return isFoldable(builder) ? [folding(name, builder)] : [];
}

function equationsOf(declaration: Node, isBackward: boolean, shapes: Shapes): Equation[] {
  const name = declaration.kind === "FunBind" ? declaration.matches[0].name : undefined;
  if (declaration.kind === "FunBind" && name)
    return isBackward ? [folding(name, declaration)] : unfoldings(name, declaration, shapes);
  const forward = [
    ...(declaration.kind === "HsRule" ? [pragmaEquation(declaration)] : []),
    ...(declaration.kind === "SynDecl" ? [synonymEquation(declaration)] : []),
    ...(declaration.kind === "PatSynBind" ? patternEquations(declaration) : []),
  ];
  const built = declaration.kind === "PatSynBind" ? builderEquations(declaration, isBackward, shapes) : [];
  if (!isBackward)
    return declaration.kind === "PatSynBind" ? [...withUnsaturated(forward), ...built] : forward;
  return [
    ...forward.map(({ left, right = left, ...rest }) => ({ ...rest, left: right, right: left })),
    ...built,
  ];
}

/** A type variable that a function takes from its signature means nothing outside the function. */
function checkSelfContained(names: ModuleNames, declaration: Node): void {
  for (const { name } of findAll(declaration, "HsTyVar", (node) => isTypeVariable(node.name))) {
    const binder = names.binderOf(name);
    if (!binder || descendants(declaration).includes(binder)) continue;
    // A local function may use those of what it is in.
    const [holder] = ancestorsOf(names, declaration);
    if (
      holder.kind !== "HsModule" &&
      !ancestorsOf(names, binder).some(
        (above) => above.kind === "TypeSig" && children(holder).includes(above),
      )
    )
      continue;
    throw new RuleError(`the body uses the type variable ${name.name} of its signature`, name.span);
  }
}

/** The rules that a declaration of a module stands for. Throws `RuleError` if it does not hold that way round. */
export function rulesOfDeclaration(
  model: Model,
  names: ModuleNames,
  declaration: Node,
  declared: DeclaredRule,
): Rule[] {
  checkSelfContained(names, declaration);
  const { isBackward } = declared;
  const shared = isBackward ? undefined : whyShared(model, names, declaration);
  const origin = {
    names,
    declared,
    declaration,
    isBackward,
    obstacle: shared && `\`${declared.name}\` ${shared}`,
  };
  const equations = equationsOf(withoutWildcards(names, declaration), isBackward, new Shapes(names));
  return equations.map((equation) => compileRule(equation, origin));
}
