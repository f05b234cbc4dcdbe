import type {
  DataDefinition,
  Decl,
  Node,
  RdrName,
  Signature,
  Type,
  TypeBinder,
} from "../syntax/nodes/index.js";
import { children } from "../traverse/index.js";
import { headOfType } from "./binders.js";
import type { Environment } from "./environment.js";
import { unboundTypeVariables } from "./pattern-rules.js";
import type { ScopingRules, Walk } from "./walk.js";

/** Binds these type variables, and any others that their kinds or the given nodes are the first to mention. */
export function quantify(
  outer: Environment,
  binders: readonly TypeBinder[] = [],
  mentioning: readonly (Node | undefined)[] = [],
): Environment {
  const nodes = [...binders, ...mentioning].filter((node) => node !== undefined);
  return outer.extend({ types: [...binders.map(({ name }) => name), ...unboundTypeVariables(nodes, outer)] });
}

/** The type variables that a signature hands to its definition: those of an outermost `forall`. */
export function scopedVariables(type: Type): RdrName[] {
  return type.kind === "HsForAllTy" ? type.binders.map(({ name }) => name) : [];
}

/** For each declaration of a group, the type variables that its signature hands to it. */
export function signatureVariables(decls: readonly Decl[]): (decl: Decl) => RdrName[] | undefined {
  const scoped = new Map<string | undefined, RdrName[]>();
  for (const decl of decls) {
    if (decl.kind !== "TypeSig" && decl.kind !== "ClassOpSig" && decl.kind !== "PatSynSig") continue;
    if (decl.type.kind !== "HsForAllTy") continue;
    for (const { name } of decl.names) scoped.set(name, scopedVariables(decl.type));
  }
  return (decl) => {
    const defined =
      decl.kind === "FunBind" ? decl.matches.at(0) : decl.kind === "PatSynBind" ? decl : undefined;
    return scoped.get(defined?.name?.name);
  };
}

/** Visits declarations whose names are in scope already, each with the type variables of its signature. */
export function visitGroup(decls: readonly Decl[], environment: Environment, walk: Walk): void {
  const variablesOf = signatureVariables(decls);
  for (const decl of decls) walk.visit(environment.extend({ types: variablesOf(decl) }), decl);
}

function visitSignature({ names, type }: Signature<string>, environment: Environment, walk: Walk): void {
  walk.names(environment, "mention", "value", names);
  walk.visit(quantify(environment, [], [type]), type);
}

function visitConstructors(data: DataDefinition, outer: Environment, inner: Environment, walk: Walk): void {
  walk.visit(inner, data.context, data.kindSignature);
  // A constructor in GADT form has type variables of its own.
  for (const constructor of data.constructors) {
    walk.visit(constructor.kind === "ConDeclGADT" ? outer : inner, constructor);
  }
  for (const clause of data.derivings) walk.visit(quantify(inner, [], [clause]), clause);
}

/** The names in an instance's declaration that belong to the class. */
function membersDefinedBy(decl: Decl): (RdrName | undefined)[] {
  switch (decl.kind) {
    case "FunBind":
      return decl.matches.map(({ name }) => name);
    case "ClassOpSig":
    case "TypeSig":
      return [...decl.names];
    case "InlineSig":
    case "SpecSig":
    case "SCCFunSig":
      return [decl.name];
    case "TyFamInstDecl":
      return [headOfType(decl.equation.head)];
    case "DataFamInstDecl":
      return [headOfType(decl.head)];
    default:
      return [];
  }
}

export const TYPE_RULES: ScopingRules = {
  HsTyVar: ({ name, promoted }, environment, walk) =>
    walk.record({ name, role: "use", namespace: promoted ? "value" : "type", environment }),
  HsForAllTy: (node, environment, walk) =>
    walk.visit(environment.extend({ types: scopedVariables(node) }), node.binders, node.body),
  UserTyVar: ({ name }, environment, walk) => walk.names(environment, "binder", "type", name),
  KindedTyVar({ name, kindSignature }, environment, walk) {
    walk.names(environment, "binder", "type", name);
    walk.visit(environment, kindSignature);
  },
  TypeSig: visitSignature,
  ClassOpSig: visitSignature,
  PatSynSig: visitSignature,
  StandaloneKindSig({ name, kindSignature }, environment, walk) {
    walk.names(environment, "mention", "type", name);
    walk.visit(quantify(environment, [], [kindSignature]), kindSignature);
  },
  RoleAnnotDecl: ({ name }, environment, walk) => walk.names(environment, "mention", "type", name),
  DataDecl(node, outer, walk) {
    const inner = quantify(outer, node.parameters, [node.kindSignature]);
    walk.names(outer, "binder", "type", node.name);
    walk.visit(inner, node.parameters);
    if (node.isTypeData) {
      for (const constructor of node.constructors) {
        for (const name of "names" in constructor ? constructor.names : [constructor.name])
          walk.typeConstructors.add(name);
      }
    }
    visitConstructors(node, outer, inner, walk);
  },
  DataFamInstDecl(node, outer, walk) {
    const inner = quantify(outer, node.binders, [node.head, node.kindSignature]);
    walk.visit(inner, node.binders, node.head);
    visitConstructors(node, outer, inner, walk);
  },
  ConDeclH98(node, environment, walk) {
    walk.names(environment, "binder", walk.typeConstructors.has(node.name) ? "type" : "value", node.name);
    walk.visit(quantify(environment, node.binders), node.binders, node.context, node.arguments, node.record);
  },
  ConDeclGADT({ names, type }, environment, walk) {
    walk.names(environment, "binder", walk.typeConstructors.has(names[0]) ? "type" : "value", names);
    walk.visit(quantify(environment, [], [type]), type);
  },
  ConDeclField({ names, multiplicity, type }, environment, walk) {
    walk.names(environment, "binder", "value", names);
    walk.visit(environment, multiplicity, type);
  },
  SynDecl({ name, parameters, type }, environment, walk) {
    walk.names(environment, "binder", "type", name);
    walk.visit(quantify(environment, parameters, [type]), parameters, type);
  },
  FamDecl({ name, parameters, kindSignature, resultBinder, injectivity, equations }, outer, walk) {
    const binders = resultBinder ? [...parameters, resultBinder] : parameters;
    // An associated family shares the variables of its class.
    const own = binders.filter((binder) => !outer.lookup(binder.name.name, "type").binder);
    walk.names(outer, "binder", "type", name);
    walk.visit(quantify(outer, own, [...binders, kindSignature]), binders, kindSignature, injectivity);
    walk.visit(outer, equations);
  },
  FamEqn: ({ binders, head, type }, environment, walk) =>
    walk.visit(quantify(environment, binders, [head, type]), binders, head, type),
  FunDep: ({ from, to }, environment, walk) => walk.names(environment, "use", "type", [...from, ...to]),
  ClassDecl({ name, parameters, context, dependencies, decls }, outer, walk) {
    const inner = quantify(outer, parameters);
    walk.names(outer, "binder", "type", name);
    walk.visit(inner, context, parameters, dependencies);
    visitGroup(decls, inner, walk);
  },
  ClsInstDecl({ type, decls }, outer, walk) {
    const className = headOfType(type);
    for (const member of decls.flatMap(membersDefinedBy)) {
      if (member && className) walk.instanceMembers.set(member, className);
    }
    const inner = quantify(outer, [], [type]);
    walk.visit(inner, type);
    visitGroup(decls, inner.extend({ types: scopedVariables(type) }), walk);
  },
  DerivDecl: (node, environment, walk) => walk.visit(quantify(environment, [], [node]), children(node)),
  SpecInstSig: ({ type }, environment, walk) => walk.visit(quantify(environment, [], [type]), type),
};
