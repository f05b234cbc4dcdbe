// Where the new definition goes.
import { hasDirective } from "../../annotations/parsed-source.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import {
  type DeclarationContainer,
  declarationsOf,
  insertDeclarations,
} from "../../edit/tree/declarations.js";
import { isTypeVariable } from "../../scope/binders.js";
import { ancestorsOf, signatureIn } from "../../semantics/places.js";
import type { Decl, Expr, HsDo, Node } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { definedNames, describedNames } from "../../traverse/declared-names.js";
import { findFirst } from "../../traverse/find.js";
import { hasSort } from "../../traverse/sorts.js";
import type { PlacementConstraint } from "./constraints.js";
import { contains, type Selection } from "./selection.js";

export const NEW = generatedSpan("extract");

export interface DefinitionPlace {
  /** The node that gains the definition, which is in scope in nothing else. */
  readonly holder: Node;
  /** A node at which the same locals are in scope as in the definition. Absent at the top level. */
  readonly inside?: Node;
  /** Adds the definition to the holder, in which the code has been replaced already. */
  readonly add: (edited: Node, definition: readonly Decl[]) => Node;
}

/** After a declaration, and after the pragmas that follow and describe it. */
function after(holder: Node & { readonly decls: readonly Decl[] }, decl: Node): DefinitionPlace["add"] {
  let index = holder.decls.findIndex((each) => each === decl) + 1;
  const isAboutIt = (next: Decl | undefined): boolean =>
    next !== undefined &&
    !hasDirective(decl, decl.span.endOffset, next.span.startOffset) &&
    (next.kind === "HsRules" || describedNames(next).some((name) => definedNames(decl).includes(name)));
  while (isAboutIt(holder.decls[index])) index++;
  return (edited, definition) => insertDeclarations(edited as DeclarationContainer, definition, index);
}

export function topLevel({ names: { module }, declaration }: Selection): DefinitionPlace {
  return { holder: module, add: after(module, declaration) };
}

/** A type stands above its first use, and so above the signature and the pragmas that adjoin that. */
export function aboveDeclaration({ names: { module }, declaration }: Selection): DefinitionPlace {
  const namesOf = (decl: Node): string[] => [...definedNames(decl), ...describedNames(decl as Decl)];
  let index = module.decls.findIndex((each) => each === declaration);
  while (
    index > 0 &&
    describedNames(module.decls[index - 1]).some((name) => namesOf(declaration).includes(name))
  )
    index--;
  return {
    holder: module,
    add: (edited, definition) => insertDeclarations(edited as typeof module, definition, index),
  };
}

function whereOf(holder: Node, below: Node): DefinitionPlace[] {
  if (holder.kind !== "Match" && holder.kind !== "PatBind") return [];
  const isInScope =
    below.kind === "GRHS" || holder.decls.some((decl) => decl === below && decl.kind !== "IPBind");
  if (!isInScope || holder.decls[0]?.kind === "IPBind") return [];
  const add: DefinitionPlace["add"] =
    below.kind === "GRHS"
      ? (edited, definition) => insertDeclarations(edited as typeof holder, definition)
      : after(holder, below);
  return [{ holder, inside: holder.rhs[0], add }];
}

function besideBinding(holder: Node, below: Node): DefinitionPlace[] {
  if ((holder.kind !== "HsLet" && holder.kind !== "LetStmt") || holder.decls[0]?.kind === "IPBind") return [];
  const isBinding = holder.decls.some((decl) => decl === below);
  const index = isBinding
    ? holder.decls.findIndex((decl) =>
        definedNames(below).some((name) => declarationsOf(holder, name).includes(decl)),
      )
    : -1;
  return [
    {
      holder,
      inside: below,
      add: (edited, definition) =>
        insertDeclarations(edited as typeof holder, definition, index < 0 ? undefined : index),
    },
  ];
}

function letBefore(holder: Node, below: Node): DefinitionPlace[] {
  if (holder.kind !== "HsDo" || holder.flavour !== "do") return [];
  const index = holder.statements.findIndex((each) => each === below);
  const add: DefinitionPlace["add"] = (edited, definition) => {
    const block = edited as HsDo;
    return {
      ...block,
      statements: block.statements.toSpliced(index, 0, { kind: "LetStmt", span: NEW, decls: definition }),
    };
  };
  return [{ holder, inside: below, add }];
}

function letAround(holder: Node): DefinitionPlace {
  return {
    holder,
    inside: holder,
    add: (edited, definition) => ({ kind: "HsLet", span: NEW, decls: definition, body: edited as Expr }),
  };
}

/** A local binding that is only a name for a value. What is taken out of it goes beside it. */
function isPlainValue({ names }: Selection, node: Node): boolean {
  const [first, second] = ancestorsOf(names, node);
  const holder = node.kind === "Match" ? second : first;
  if (!["Match", "PatBind", "HsLet", "LetStmt"].includes(holder.kind)) return false;
  if (node.kind === "PatBind") return node.decls.length === 0;
  if (node.kind !== "Match" || !node.name || node.patterns.length + node.decls.length > 0) return false;
  const signature = signatureIn(holder, node.name.name);
  return !signature || !findFirst(signature, "RdrName", isTypeVariable);
}

/** The places for a local definition: the `where` of the function around the code, then ever more modest ones. */
export function localPlaces(selection: Selection): DefinitionPlace[] {
  const { ancestors, code, sort } = selection;
  const steps = ancestors.map((holder, depth) => [holder, ancestors[depth - 1] ?? code[0]] as const);
  const usual = steps.flatMap(([holder, below]) => {
    if (holder.kind === "Match" || holder.kind === "PatBind") {
      const isBinding = holder.kind === "PatBind" || holder.name !== undefined || below.kind !== "GRHS";
      return isBinding && !isPlainValue(selection, holder) ? whereOf(holder, below) : [];
    }
    return hasSort(below, "declaration") ? besideBinding(holder, below) : [];
  });
  const nearer = steps.flatMap(([holder, below]) => [
    ...(holder.kind === "HsLam" && below === holder.body ? [letAround(below)] : []),
    ...letBefore(holder, below),
    ...besideBinding(holder, below),
    ...whereOf(holder, below),
  ]);
  const places = [
    ...usual.slice(0, 1),
    ...nearer.slice(0, 1),
    ...(sort === "expression" ? [letAround(code[0])] : []),
  ];
  // Code in one CPP branch may use what the others lack, so its definition stays in that branch if it can.
  const conditionals = new Conditionals(code[0]);
  const mayLeaveBranch = ({ holder }: DefinitionPlace): boolean =>
    conditionals.openAt(selection.startOffset, holder.span.startOffset).length > 0;
  return places.sort((a, b) => Number(mayLeaveBranch(a)) - Number(mayLeaveBranch(b)));
}

/** Whether a definition at a place is still within what a constraint holds it to. */
export function respects(
  { holder, inside }: DefinitionPlace,
  selection: Selection,
  { node }: PlacementConstraint,
): boolean {
  if (!inside) return false;
  if (contains(node.span, selection)) return contains(node.span, holder.span) && node !== holder;
  // The node binds something. That is in scope at the place unless it is bound between there and the code.
  const above = ancestorsOf(selection.names, node);
  const scope = above.find((each) => each.kind !== "LetStmt" && selection.ancestors.includes(each)) as Node;
  return scope === holder ? inside !== holder : ancestorsOf(selection.names, holder).includes(scope);
}
