// The part of the check of meaning that is about types.

import { sourceOf } from "../../annotations/parsed-source.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import { SourceError, UncheckedPlace } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants } from "../../traverse/children.js";
import { Counterparts, type TypeIntent } from "./counterparts.js";
import { TypeComparison, type TypeDifference } from "./differences.js";

export interface TypeVerdict {
  readonly faults: readonly { readonly reason: string; readonly span: Span }[];
  /** At most one for each declaration. */
  readonly warnings: readonly SourceError[];
}

/** The nearest place in a file: that of the node, or of the code around it that the edit kept. */
function placeOf({ node, part }: TypeDifference, before: ModuleNames): Span {
  const isInFile = ({ span }: Node): boolean => span.generatedBy === undefined && span.file !== undefined;
  if (node.span.generatedBy === undefined) return node.span;
  const around = descendants(part).findLast((each) => isInFile(each) && descendants(each).includes(node));
  return (around ?? (sourceOf(part) === sourceOf(before.module) ? part : before.module)).span;
}

export function checkTypes(
  before: ModuleNames,
  after: ModuleNames,
  { origins, mayWiden, generalizes, retypes }: TypeIntent = {},
): TypeVerdict {
  const comparison = new TypeComparison(new Counterparts(before, origins), after, generalizes, retypes);
  const differences = comparison.parts.flatMap((part) => comparison.in(part));
  const firstOf = (...kinds: TypeDifference["kind"][]): TypeDifference[] =>
    distinctBy(
      differences.filter(({ kind }) => kinds.includes(kind)),
      ({ part }) => part,
    );
  return {
    faults: (mayWiden ? firstOf("fault") : firstOf("fault", "widened")).map((each) => ({
      reason: each.reason,
      span: placeOf(each, before),
    })),
    warnings: [
      ...firstOf("lost", "undecided").map((each) => new UncheckedPlace(each.reason, placeOf(each, before))),
      ...firstOf("widened").map(
        (each) => new SourceError(`${each.reason}; --check-types keeps it`, placeOf(each, before)),
      ),
    ],
  };
}
