import { SourceError } from "../../syntax/errors.js";
import type { Decl, Expr, FunBind, HsCmdLet, HsLet, Node } from "../../syntax/nodes/index.js";
import { isList } from "../../traverse/children.js";
import { describeNode, hasSort, isNode } from "../../traverse/sorts.js";
import { definedNames, describedNames, isSignature, keepingNames } from "../../traverse/declared-names.js";

type Holder = Extract<Node, { readonly decls: readonly Decl[] }>;

/**
 * A module, a `let`, a class, an instance, or what may have a `where`: a clause, an alternative, a pattern
 * binding or a function of one clause.
 */
export type DeclarationContainer = Holder | FunBind;

/** A declaration itself, or a name, which stands for its definition with its signature, fixity and pragmas. */
export type DeclarationTarget = Decl | string;

/** An index among the declarations, or the place beside one. */
export type DeclarationPlace =
  number | { readonly before: DeclarationTarget } | { readonly after: DeclarationTarget };

/** A container that may have lost its last declaration: a `let` expression then gives way to its body. */
export type Emptiable<Container> = Container extends HsLet | HsCmdLet ? Expr : Container;

function holderOf(container: DeclarationContainer): Holder {
  if (container.kind !== "FunBind") {
    if (!isList(container.decls))
      throw new SourceError(`a ${container.kind} holds no declarations`, container.span);
    return container;
  }
  if (container.matches.length === 1) return container.matches[0];
  throw new SourceError(
    "each clause of this function has its own `where`: pass one of its matches",
    container.span,
  );
}

function withDeclarations<Container extends DeclarationContainer>(
  container: Container,
  decls: readonly Decl[],
): Container {
  const holder = { ...holderOf(container), decls };
  return (container.kind === "FunBind" ? { ...container, matches: [holder] } : holder) as Container;
}

function withRemaining<Container extends DeclarationContainer>(
  container: Container,
  decls: readonly Decl[],
): Emptiable<Container> {
  const holder = holderOf(container);
  const isBareLet = decls.length === 0 && (holder.kind === "HsLet" || holder.kind === "HsCmdLet");
  return (isBareLet ? holder.body : withDeclarations(container, decls)) as Emptiable<Container>;
}

/** The declarations directly in a container. With a name, only its definition and what describes it. */
export function declarationsOf(container: DeclarationContainer, name?: string): readonly Decl[] {
  const { decls } = holderOf(container);
  if (name === undefined) return decls;
  return decls.filter((decl) => definedNames(decl).includes(name) || describedNames(decl).includes(name));
}

function resolve(container: DeclarationContainer, target: DeclarationTarget): readonly Decl[] {
  const found =
    typeof target === "string"
      ? declarationsOf(container, target)
      : declarationsOf(container).filter((decl) => decl === target);
  if (found.length > 0) return found;
  const what = typeof target === "string" ? `no declaration of ${target}` : "no such declaration";
  throw new SourceError(`there is ${what} directly in this ${container.kind}`, container.span);
}

/** Whether a declaration describes other names besides, as `f, g :: T` does. */
function isShared(decl: Decl, target: DeclarationTarget): boolean {
  return typeof target === "string" && describedNames(decl).some((name) => name !== target);
}

/** What stays of a target's declaration once the target is gone. */
function remainder(decl: Decl, target: DeclarationTarget): Decl[] {
  return isShared(decl, target) ? [keepingNames(decl, (name) => name !== target)] : [];
}

/** The bounds of a target's definition and of the descriptions that adjoin it. */
function extent(container: DeclarationContainer, target: DeclarationTarget): { start: number; end: number } {
  const decls = declarationsOf(container);
  const found = resolve(container, target);
  let start = decls.indexOf(found.find((decl) => definedNames(decl).length > 0) ?? found[0]);
  let end = start + 1;
  while (found.includes(decls[start - 1])) start--;
  while (found.includes(decls[end])) end++;
  return { start, end };
}

function indexOf(container: DeclarationContainer, place: DeclarationPlace): number {
  if (typeof place !== "number") {
    return "before" in place ? extent(container, place.before).start : extent(container, place.after).end;
  }
  const { length } = declarationsOf(container);
  if (Number.isInteger(place) && place >= 0 && place <= length) return place;
  throw new SourceError(`${place} is not a place among ${length} declarations`, container.span);
}

function asDeclarations(given: Decl | readonly Decl[], container: DeclarationContainer): readonly Decl[] {
  const nodes: readonly unknown[] = isList(given) ? given : [given];
  for (const node of nodes) {
    if (isNode(node) && hasSort(node, "declaration")) continue;
    const what = isNode(node) ? describeNode(node) : `a value of type ${typeof node}`;
    throw new SourceError(`expected a declaration, such as decl\`x = 1\`, not ${what}`, container.span);
  }
  return nodes as readonly Decl[];
}

/** Adds declarations at a place, by default the end. The first local binding brings its `where`. */
export function insertDeclarations<Container extends DeclarationContainer>(
  container: Container,
  added: Decl | readonly Decl[],
  place?: DeclarationPlace,
): Container {
  const decls = declarationsOf(container);
  const index = indexOf(container, place ?? decls.length);
  return withDeclarations(container, [
    ...decls.slice(0, index),
    ...asDeclarations(added, container),
    ...decls.slice(index),
  ]);
}

/** Removes a declaration. The last local binding takes its `where` or `let` with it. */
export function removeDeclaration<Container extends DeclarationContainer>(
  container: Container,
  target: DeclarationTarget,
): Emptiable<Container> {
  const found = resolve(container, target);
  const decls = declarationsOf(container).flatMap((decl) =>
    found.includes(decl) ? remainder(decl, target) : [decl],
  );
  return withRemaining(container, decls);
}

/** Moves a declaration and its comments. An index counts the declarations as they are before the move. */
export function moveDeclaration<Container extends DeclarationContainer>(
  container: Container,
  target: DeclarationTarget,
  place: DeclarationPlace,
): Container {
  const decls = declarationsOf(container);
  const found = resolve(container, target);
  const moved = found.filter((decl) => !isShared(decl, target));
  const index = indexOf(container, place);
  const stays = (decl: Decl): boolean => !moved.includes(decl);
  return withDeclarations(container, [
    ...decls.slice(0, index).filter(stays),
    ...moved,
    ...decls.slice(index).filter(stays),
  ]);
}

/**
 * Puts declarations in the place of another. Given a name, it replaces the definition, the signature, or both,
 * according to what the new declarations hold.
 */
export function replaceDeclaration<Container extends DeclarationContainer>(
  container: Container,
  target: DeclarationTarget,
  replacement: Decl | readonly Decl[],
): Emptiable<Container> {
  const added = asDeclarations(replacement, container);
  if (added.length === 0) return removeDeclaration(container, target);
  const found = resolve(container, target);
  const isSuperseded = (decl: Decl): boolean =>
    isSignature(decl) ? added.some(isSignature) : definedNames(decl).length > 0 && !added.every(isSignature);
  const old = typeof target === "string" ? found.filter(isSuperseded) : found;
  if (old.length === 0) return insertBeside(container, added, target) as Emptiable<Container>;
  const last = old.at(-1);
  const decls = declarationsOf(container).flatMap((decl) =>
    old.includes(decl) ? [...remainder(decl, target), ...(decl === last ? added : [])] : [decl],
  );
  return withRemaining(container, decls);
}

/** With nothing to replace, a signature goes before its definition and a definition after its signature. */
function insertBeside<Container extends DeclarationContainer>(
  container: Container,
  added: readonly Decl[],
  target: DeclarationTarget,
): Container {
  return insertDeclarations(
    container,
    added,
    added.every(isSignature) ? { before: target } : { after: target },
  );
}
