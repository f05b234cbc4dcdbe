// Whether each argument still goes to its parameter. No type error tells of two swapped `String`s.

import { sourceOf } from "../annotations/parsed-source.js";
import { isAmong } from "../semantics/definition.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Use } from "../semantics/names/use.js";
import { ancestorsOf } from "../semantics/places.js";
import type { Node } from "../syntax/nodes/index.js";
import { descendants } from "../traverse/children.js";
import { callAround, type OpenArgument, usualIn } from "./calls.js";
import { isKept, type Rearrangement } from "./compare-uses.js";

/** What stands for each parameter at a call, in a clause or in a pattern. */
function argumentsAt(names: ModuleNames, { node }: Use): readonly (Node | OpenArgument)[] {
  const [parent, ...above] = ancestorsOf(names, node);
  if (parent.kind === "HsVar") return callAround(parent, above, usualIn(names)).arguments;
  const patterns =
    parent.kind === "Match" ? parent.patterns : parent.kind === "ConPat" ? parent.arguments : [];
  return patterns.filter(({ kind }) => kind !== "InvisPat");
}

/** The arguments and patterns that an edit has kept, and put in the place of another parameter. */
export function misplacedArguments(
  before: ModuleNames,
  after: ModuleNames,
  { definition, count, places }: Rearrangement,
): Node[] {
  const usesIn = (names: ModuleNames): Use[] =>
    names
      .usesOf([definition.name])
      .filter((use) => !use.unspelt && isKept(use) && isAmong(definition, use.definitions));
  const earlier = new Map(usesIn(before).map((use) => [use.place, use]));
  return usesIn(after).flatMap((use) => {
    const was = earlier.get(use.place);
    const old = was ? argumentsAt(before, was) : [];
    return argumentsAt(after, use).flatMap((argument, at) => {
      const kept =
        argument.kind === "open"
          ? undefined
          : descendants(argument).find((each) => sourceOf(each) === sourceOf(before.module));
      const holds = (each: Node | OpenArgument): boolean =>
        each.kind !== "open" &&
        kept !== undefined &&
        each.span.startOffset <= kept.span.startOffset &&
        kept.span.endOffset <= each.span.endOffset;
      const from = old.findIndex(holds);
      return kept && from >= 0 && from !== (at < places.length ? places[at] : at - places.length + count)
        ? kept
        : [];
    });
  });
}
