// Most declarations of a module with CPP are the same in all its configurations, and need be read in only one.

import { sourceOf } from "../../annotations/index.js";
import { groupBy } from "../../syntax/collections.js";
import type { Kind, Node } from "../../syntax/nodes/index.js";
import { differenceOf } from "../modules/scope-difference.js";
import type { ModuleNames } from "./module-names.js";
import { mayRebind } from "./unspelt.js";

/** What these stand for depends on names that they do not spell. */
const NEVER_SHARED: ReadonlySet<Kind> = new Set(["SpliceDecl", "DerivDecl", "Unparsed"]);

/** The names that may mean something else in a later configuration than in the first; undefined if any may. */
function namesDiffering({ scope: first }: ModuleNames, { scope }: ModuleNames): string[] | undefined {
  const isAlike =
    first.summary.hidesDefinitions === scope.summary.hidesDefinitions &&
    String(first.summary.extensions) === String(scope.summary.extensions);
  const difference = isAlike ? differenceOf(first, scope) : undefined;
  if (!difference) return undefined;
  const { names, open } = difference;
  if (open.some((via) => scope.suppliersThrough(via, "", "value").some(({ isInTable }) => !isInTable)))
    return undefined;
  const fixityIn = ({ summary }: typeof scope, name: string): string =>
    JSON.stringify(summary.definitions.find((each) => each.name === name)?.fixity);
  const refixed = [...first.summary.definitions, ...scope.summary.definitions]
    .filter(({ name, fixity }) => fixity && fixityIn(first, name) !== fixityIn(scope, name))
    .map(({ name }) => name);
  const offered = open.flatMap((via) => scope.namesOfferedBy(via));
  return [...new Set([...names, ...refixed, ...offered])].filter(
    (name) => scope.file.mentions(name) || mayRebind(scope.file, name),
  );
}

/** The declarations of a tree as parsed that no directive or macro lies in, and that use none of some names. */
function plainDeclarations(names: ModuleNames, differing: readonly string[]): Node[] {
  const source = sourceOf(names.module);
  if (source?.root !== names.module) return [];
  const using = new Set(names.partsThatMayUse(differing));
  return names.module.decls.filter((decl) => {
    const { startOffset, endOffset } = decl.span;
    return !NEVER_SHARED.has(decl.kind) && !using.has(decl) && !source.hasDirective(startOffset, endOffset);
  });
}

/**
 * The declarations, in each of a module's configurations, that all of them have with the same text and with the same
 * definition for each name. Their types may still differ.
 */
export function sharedParts(configurations: readonly ModuleNames[]): ReadonlySet<Node> {
  const [first, ...later] = configurations;
  const differing = later.map((names) => namesDiffering(first, names));
  if (later.length === 0 || differing.includes(undefined)) return new Set();
  const all = [...new Set(differing.flatMap((names) => names ?? []))];
  const plain = configurations.flatMap((names) => plainDeclarations(names, all));
  const alike = groupBy(plain, ({ kind, span }) => `${kind} ${span.startOffset} ${span.endOffset}`);
  return new Set([...alike.values()].filter(({ length }) => length === configurations.length).flat());
}
