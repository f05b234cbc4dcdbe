// What keeps code from being taken out of its surroundings, when its new definition has no signature.
import { callOf } from "../../change/rewriting/rules/apart.js";
import { Refusal } from "../../syntax/errors.js";
import { soleName } from "../../syntax/sole-name.js";
import { lookupLocal } from "../../scope/analysis.js";
import type { LocalBinder } from "../../scope/index.js";
import { isKnown } from "../../semantics/definition.js";
import type { Use } from "../../semantics/names/use.js";
import { effectOfMatching, takesPolymorphicArgument } from "../../semantics/types/overloading.js";
import {
  ancestorsOf,
  signatureIn,
  typesOf,
  typeVariablesIn,
  type WrittenTypes,
} from "../../semantics/types/written-types.js";
import { groupBy } from "../../syntax/collections.js";
import { qualifiedName } from "../../syntax/names.js";
import type { ConPat, Node, RdrName } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/find.js";
import { typeDoubt } from "./errors.js";
import { contains, type Selection } from "./selection.js";

/** A reason for the new definition to stay where some node is in scope, or else within it. */
export interface PlacementConstraint {
  readonly node: Node;
  /** What to say if the definition is to be top-level. With none, only a local one has to stay. */
  readonly error?: Refusal;
}

export function binderOf({ occurrence }: Use): LocalBinder | undefined {
  return lookupLocal(occurrence).binder;
}

/** Of some ancestors of a node, those that give it to a function which wants a polymorphic argument. */
export function polymorphicCallsAround(
  types: WrittenTypes,
  { names }: Selection,
  node: Node,
  ancestors: readonly Node[],
): Node[] {
  return ancestors.filter((above) => {
    const [fn, args] = callOf(above, () => true);
    const name = soleName(fn);
    const isArgument = args.some(({ span }) => contains(span, node.span));
    return name !== undefined && isArgument && takesPolymorphicArgument(types, names, name);
  });
}

function mayBePolymorphic(
  types: WrittenTypes,
  selection: Selection,
  binder: LocalBinder,
  name: string,
): boolean {
  const { names } = selection;
  const [parent, binding] = ancestorsOf(names, binder);
  const scheme = types.schemeOfLocal(names, binder, name);
  if (scheme && typesOf(scheme).some((type) => types.hidesForall(scheme.names, type))) return true;
  // Within its own definition, a function all but always has one type.
  if (parent.kind !== "Match" || (contains(binding.span, selection) && !scheme)) return false;
  if (!scheme)
    return parent.patterns.length > 0 || parent.rhs.some(({ body }) => body.kind.startsWith("HsLam"));
  const isQuantifiedHere = (variable: RdrName): boolean => {
    const binder = names.binderOf(variable);
    const signature = ancestorsOf(names, variable).find(({ kind }) => kind === "TypeSig");
    return !binder || !signature || contains(signature.span, binder.span);
  };
  return typeVariablesIn(typesOf(scheme)).some(isQuantifiedHere);
}

/** A parameter has one type, and so has a variable that `<-` binds. */
function polymorphicUses(types: WrittenTypes, selection: Selection, uses: readonly Use[]): Use[] {
  const { names } = selection;
  const byName = groupBy(
    uses.filter((use) => use.occurrence.namespace !== "type" && !use.isFaint),
    ({ name }) => name,
  );
  return [...byName].flatMap(([name, group]) => {
    const binder = binderOf(group[0]);
    if (!binder || !mayBePolymorphic(types, selection, binder, name)) return [];
    const isPassedOn = ({ node }: Use): boolean => {
      const near = ancestorsOf(names, node).filter(
        ({ span }) => !contains(span, selection) || contains(selection, span),
      );
      return polymorphicCallsAround(types, selection, node, near).length > 0;
    };
    return group.length > 1 || isPassedOn(group[0]) ? group[0] : [];
  });
}

/** The constructor patterns whose variables are in scope at some code, outermost last. */
function patternsAround({ ancestors, code }: Selection): ConPat[] {
  const patterns = ancestors.flatMap((above, depth): readonly Node[] => {
    if (above.kind === "Match" || above.kind === "HsLam") return above.patterns;
    const statements = above.kind === "HsDo" ? above.statements : above.kind === "GRHS" ? above.guards : [];
    const below = ancestors[depth - 1] ?? code[0];
    const index = statements.findIndex((each) => each === below);
    return statements
      .slice(0, index < 0 ? undefined : index)
      .flatMap((each) => (each.kind === "BindStmt" ? each.pattern : []));
  });
  return patterns.flatMap((pattern) => findAll(pattern, "ConPat"));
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
    const what = isImplicit ? "implicit parameter" : "type variable";
    return [
      {
        node,
        error: new Refusal(`the ${what} \`${use.name}\` is not in scope at the top level`, use.node.span),
      },
    ];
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

export function placementConstraints(types: WrittenTypes, selection: Selection): PlacementConstraint[] {
  const { names, freeUses } = selection;
  const polymorphic = polymorphicUses(types, selection, freeUses).map((use): PlacementConstraint => {
    const reason = `\`${use.name}\` may have more than one type in this code, which a parameter cannot`;
    return { node: binderOf(use) as Node, error: typeDoubt(reason, use.node.span) };
  });
  // What a pattern tells about types holds only within it. A top-level function is general enough to do without.
  const matched = patternsAround(selection).filter((pattern) => effectOfMatching(types, names, pattern));
  return [
    ...stageConstraints(selection),
    ...nameConstraints(selection),
    ...polymorphic,
    ...matched.map((node) => ({ node })),
  ];
}

/** A synonym or a family must have all its arguments, in a synonym as elsewhere. */
function doubtsAboutType(
  types: WrittenTypes,
  { names, code: [node], ancestors: [parent] }: Selection,
): Refusal[] {
  const [fn, args] = callOf(node, () => false);
  const head = soleName(fn);
  const definition = head && names.useOf(head)?.definitions.at(0);
  if (!head || parent.kind !== "HsAppTy" || parent.fn !== node || definition?.sort === "local") return [];
  const decl = types.declarationAt(names, head)?.ancestors[0];
  if (decl?.kind === "SynDecl" || (decl?.kind === "FamDecl" && decl.keyword === "type"))
    return decl.parameters.length > args.length
      ? [new Refusal(`\`${head.name}\` must have all its arguments`, node.span)]
      : [];
  const isData = decl !== undefined || /^(base|ghc-|containers$)/.test(definition?.package ?? "");
  return isData
    ? []
    : [typeDoubt(`\`${head.name}\` may be a synonym, which must have all its arguments`, node.span)];
}

/** What stands in the way of a definition with no signature, wherever it goes. */
export function doubtsAbout(types: WrittenTypes, selection: Selection): Refusal[] {
  if (selection.sort === "type") return doubtsAboutType(types, selection);
  const { names, code, laterUses, ancestors, freeUses } = selection;
  const hasSignature = (pattern: Node): boolean =>
    ancestorsOf(names, pattern).some(
      (above) =>
        above.kind === "Match" &&
        contains(selection, above.span) &&
        above.name &&
        types.schemeAt(names, above.name),
    );
  const patterns = code.flatMap((node) => findAll(node, "ConPat")).filter((each) => !hasSignature(each));
  const refining = patterns.filter((each) => effectOfMatching(types, names, each) === "refines");
  const bindsLater = ({ span }: Node): boolean =>
    laterUses.some((use) => contains(span, use.definitions[0].span));
  const opening = patterns.filter((each) => bindsLater(each) && effectOfMatching(types, names, each));
  const isLinear = (above: Node, depth: number): boolean => {
    const type = above.kind === "Match" && above.name && signatureIn(ancestors[depth + 2], above.name.name);
    return !!type && findAll(type, "HsFunTy").some(({ lolly, multiplicity }) => lolly || multiplicity);
  };
  const linear = ancestors.some(isLinear) ? freeUses.slice(0, 1) : [];
  return [
    ...refining.map(({ name, span }) => typeDoubt(`a match on \`${name.name}\` needs a signature`, span)),
    ...opening.map(({ name, span }) =>
      typeDoubt(`what \`${name.name}\` holds has a type that cannot be handed back`, span),
    ),
    ...polymorphicUses(types, selection, laterUses).map(({ name, node }) =>
      typeDoubt(`\`${name}\` may have more than one type, and cannot once it is handed back`, node.span),
    ),
    ...linear.map(({ name, node }) =>
      typeDoubt(`\`${name}\` may be linear, which only a signature can say`, node.span),
    ),
  ];
}
