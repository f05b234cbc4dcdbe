// The uses that unfolding has not reached, each with the reason.
import { type Definition, distinct, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Unspelt, Use } from "../../semantics/names/use.js";
import { ancestorsOf } from "../../semantics/places.js";
import { SourceError } from "../../syntax/errors.js";
import type { Kind } from "../../syntax/nodes/index.js";
import type { Inlined } from "./subject.js";

const UNSPELT: Readonly<Record<Unspelt, string>> = {
  wildcard: "this `..` uses it",
  "quasi-quote": "this quasi-quote may use it",
  macro: "this macro uses it",
  "implicit parameter": "it is an implicit parameter here",
  "rebindable syntax": "this syntax stands for it",
  "unparsed code": "this code does not parse, and may use it",
};

const PLACES: Readonly<Partial<Record<Kind, string>>> = {
  VarBr: "this quotes its name",
  HsRecField: "this pun uses it",
  ForeignExport: "it is exported to other languages",
  HsRule: "this rule is about it",
  CompleteMatchSig: "this pragma names it",
};

/** The uses of a definition in a tree, outside its own declaration. */
export function usesIn(names: ModuleNames, { name, definition, declaration, file }: Inlined): Use[] {
  const { startOffset, endOffset } = declaration.span;
  const isOwn = ({ node: { span } }: Use): boolean =>
    names.scope.file === file &&
    !span.generatedBy &&
    startOffset <= span.startOffset &&
    span.endOffset <= endOffset;
  return names
    .usesOf([name])
    .filter(
      (use) =>
        use.occurrence.role === "use" && !use.isText && isAmong(definition, use.definitions) && !isOwn(use),
    );
}

/** `refusals` are what the unfolding said of the file, and `parsed` the tree that it began with. */
export function whyLeft(
  { node, unspelt }: Use,
  parsed: ModuleNames,
  refusals: readonly SourceError[],
): SourceError {
  const refusal = refusals.findLast(
    ({ span }) => span.startOffset <= node.span.startOffset && node.span.endOffset <= span.endOffset,
  );
  const place = ancestorsOf(parsed, node).find(
    ({ kind }, depth) => PLACES[kind] && (depth === 0 || kind === "HsRule"),
  );
  const reason = unspelt
    ? UNSPELT[unspelt]
    : (refusal?.reason.replace(/^not rewritten: /, "this use cannot be unfolded: ") ??
      (place && PLACES[place.kind]));
  return new SourceError(
    reason ?? "this use cannot be unfolded",
    node.span.generatedBy ? parsed.module.span : node.span,
  );
}

/** An unexported definition of its module that only the subject uses. */
export function helperOnlyOf(
  model: Model,
  { names, declaration, file, definition }: Inlined,
): Definition | undefined {
  const { startOffset, endOffset } = declaration.span;
  const isWithin = ({ node: { span } }: Use): boolean =>
    startOffset <= span.startOffset && span.endOffset <= endOffset;
  const used = names
    .usesIn(names.partAround(declaration) ?? declaration)
    .filter(isWithin)
    .flatMap(({ definitions }) => definitions);
  const isUsedOutside = (helper: Definition): boolean =>
    names
      .usesOf([helper.name])
      .some(
        (use) =>
          !isWithin(use) &&
          ["use", "field"].includes(use.occurrence.role) &&
          isAmong(helper, use.definitions),
      );
  return distinct(used).find(
    (each) =>
      each.file === file &&
      each.sort !== "local" &&
      each.id !== definition.id &&
      !model.exportsDefinition(file, each) &&
      !isUsedOutside(each),
  );
}
