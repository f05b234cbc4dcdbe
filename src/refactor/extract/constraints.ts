// What keeps code from being taken out of its surroundings, apart from its types, which are checked afterwards.
import { callOf } from "../../change/rewriting/rules/apart.js";
import { isKnown } from "../../semantics/definition.js";
import { signatureIn } from "../../semantics/places.js";
import { Refusal } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { findAll } from "../../traverse/find.js";
import { isUnlifted } from "../../types/environment/deriving.js";
import { typesOf } from "../../types/index.js";
import { typeDoubt } from "./errors.js";
import { binderOf, contains, type Selection } from "./selection.js";
import { SelectionTypes } from "./signature.js";

/** A reason for the new definition to stay where some node is in scope, or else within it. */
export interface PlacementConstraint {
  readonly node: Node;
  /** What to say if the definition is to be top-level. With none, only a local one has to stay. */
  readonly error?: Refusal;
}

function stageConstraints(selection: Selection): PlacementConstraint[] {
  const { ancestors, code, freeUses } = selection;
  const quotes = ancestors.filter(({ kind }) => kind === "HsBracket");
  const splices = ancestors.filter(({ kind }) =>
    ["HsUntypedSplice", "HsTypedSplice", "HsAnnotation"].includes(kind),
  );
  const usesQuoted = freeUses.some((use) =>
    quotes.some(({ span }) => contains(span, use.definitions[0].span)),
  );
  if (quotes.length === splices.length && !usesQuoted) return [];
  const reason =
    splices.length > quotes.length
      ? "this code runs at compile time, and so cannot use a definition of its own module"
      : "this code is part of a quotation";
  return [...quotes, ...splices].map((node) => ({ node, error: new Refusal(reason, code[0].span) }));
}

function nameConstraints(selection: Selection): PlacementConstraint[] {
  const { freeUses, uses } = selection;
  const bound = freeUses.flatMap((use): PlacementConstraint[] => {
    const isImplicit = use.unspelt === "implicit parameter";
    const node = isImplicit ? use.occurrence.environment.implicitParameter(use.name.slice(1)) : binderOf(use);
    if (!node || (!isImplicit && use.occurrence.namespace !== "type")) return [];
    // At the top level, a signature can bind a type variable.
    const error = isImplicit
      ? new Refusal(`the implicit parameter \`${use.name}\` is not in scope at the top level`, use.node.span)
      : undefined;
    return [{ node, error }];
  });
  const unclear = uses
    .filter((use) => use.occurrence.role === "use" && !use.isFaint && !use.definitions.some(isKnown))
    .flatMap((use) =>
      use.unknownWildcards
        .filter(({ node }) => !contains(selection, node.span))
        .map(({ node, record }): PlacementConstraint => {
          const reason = `cannot tell whether \`${use.name}\` is a field of \`${qualifiedName(record.name)} {..}\`, whose definition is not known; --library can supply it`;
          return { node, error: typeDoubt(reason, use.node.span) };
        }),
    );
  return [...bound, ...unclear];
}

export function placementConstraints(selection: Selection): PlacementConstraint[] {
  return [...stageConstraints(selection), ...nameConstraints(selection)];
}

/** A synonym or a family must have all its arguments, in a synonym as elsewhere. */
function doubtsAboutType({ names, code: [node], ancestors: [parent] }: Selection): Refusal[] {
  const [fn, args] = callOf(node, () => false);
  const head = soleName(fn);
  const definition = head && names.useOf(head)?.definitions.at(0);
  if (!head || parent.kind !== "HsAppTy" || parent.fn !== node || definition?.sort === "local") return [];
  const declared = definition && typesOf(names).own.homeOf(definition)?.typeNamed(definition.name);
  if (!declared)
    return [typeDoubt(`\`${head.name}\` may be a synonym, which must have all its arguments`, node.span)];
  const isPartial =
    (declared.sort === "synonym" || declared.sort === "family") && declared.parameters.length > args.length;
  return isPartial ? [new Refusal(`\`${head.name}\` must have all its arguments`, node.span)] : [];
}

/** What stands in the way of a definition wherever it goes, and inference does not see: kinds and linearity. */
export function doubtsAbout(selection: Selection): Refusal[] {
  if (selection.sort === "type") return doubtsAboutType(selection);
  const { ancestors, freeUses, results } = selection;
  const isLinear = (above: Node, depth: number): boolean => {
    const type = above.kind === "Match" && above.name && signatureIn(ancestors[depth + 2], above.name.name);
    return !!type && findAll(type, "HsFunTy").some(({ lolly, multiplicity }) => lolly || multiplicity);
  };
  const linear = ancestors.some(isLinear) ? freeUses.slice(0, 1) : [];
  const unlifted = results.filter((use) => isUnlifted(new SelectionTypes(selection).typeOfLocal(use)));
  return [
    ...unlifted.map(
      ({ name, node }) =>
        new Refusal(`\`${name}\` has an unlifted type, and cannot be handed back`, node.span),
    ),
    ...linear.map(({ name, node }) =>
      typeDoubt(`\`${name}\` may be linear, which only a signature can say`, node.span),
    ),
  ];
}
