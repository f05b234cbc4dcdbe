// Uses of the target that may hide where there is no name node to change. All but doubts are warnings.

import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames } from "../../project/text-search.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import type { OutsideUse } from "../../semantics/search/build-uses.js";
import { collectorsOf, outsideUses } from "../../semantics/search/outside-uses.js";
import { Refusal, type SourceError } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants } from "../../traverse/index.js";
import { doubtful } from "./errors.js";
import { hazardsInHeaders } from "./headers.js";
import type { Target } from "./target.js";

/** Template Haskell functions that make a name from a string. */
const NAME_MAKERS = ["mkName", "lookupValueName", "lookupTypeName", "dyn"];

function doubt(what: string, name: string, span: Span): Refusal {
  return doubtful(`cannot tell whether ${what} \`${name}\``, span);
}

function inNode(node: Node, { name, main }: Target): Refusal[] {
  const isQuoted = (each: Node): boolean => "text" in each && each.text === JSON.stringify(name);
  if (main.sort === "field" && node.kind === "HsOverLabel" && node.label === name)
    return [doubt("this label means the field", name, node.span)];
  if (main.sort === "field" && node.kind === "HsTyLit" && isQuoted(node))
    return [doubt("this string means the field", name, node.span)];
  const makesName =
    node.kind === "HsApp" && node.fn.kind === "HsVar" && NAME_MAKERS.includes(node.fn.name.name);
  return makesName && isQuoted(node.argument) ? [doubt("this string means", name, node.span)] : [];
}

/** An unspelt use that the rename cannot follow. */
export function hazardAt({ name, node, unspelt, isFaint }: Use, errors: readonly SourceError[]): Refusal {
  const { span } = node;
  if (!unspelt)
    return doubtful(
      `a preprocessor puts this \`${name}\` together, so it is written nowhere that could change`,
      span,
    );
  if (unspelt === "rebindable syntax")
    return doubtful(`rebindable syntax may use \`${name}\` here without naming it`, span);
  if (isFaint)
    return new Refusal(`this quasi-quote has \`${name}\` in its text, which is left as it is`, span);
  if (unspelt !== "unparsed code") return doubt(`this ${unspelt} uses`, name, span);
  const error = errors.find(
    (each) => each.span.startOffset >= span.startOffset && each.span.startOffset <= span.endOffset + 1,
  );
  return doubt(`this code, which could not be parsed${error ? ` (${error.reason})` : ""}, uses`, name, span);
}

/** Whether the target can be named in a file. For one with syntax errors, the imports in its text decide. */
export function isVisibleIn(model: Model, target: Target, file: ProjectFile, isBroken: boolean): boolean {
  if (file.unit === target.file.unit) return true;
  const reachable = isBroken
    ? importedModuleNames(file.text).flatMap((module) =>
        model.imported(file, { module }).flatMap((each) => each.get(target.name)),
      )
    : model.scopesOf(file).flatMap((scope) => scope.visible(target.name));
  return reachable.some(({ definition }) => target.includes(definition));
}

/** The hazards in strings and options of a file that can see a top-level target. */
export function hazardsIn(file: ProjectFile, trees: readonly ModuleNames[], target: Target): Refusal[] {
  const { name } = target;
  const hasString = file.text.includes(`"${name}"`) || file.text.includes(`#${name}`);
  const parts = hasString ? trees.flatMap((names) => names.partsThatMayUse([name])) : [];
  const bindsTarget = ({ span }: Node): boolean =>
    target.definitions.some(
      ({ span: binder }) =>
        binder && span.startOffset <= binder.startOffset && binder.startOffset < span.endOffset,
    );
  const reach = target.isLocal ? parts.filter(bindsTarget) : parts;
  return [
    ...(target.isLocal ? [] : hazardsInHeaders(file, name)),
    ...reach.flatMap(descendants).flatMap((node) => inNode(node, target)),
  ];
}

/** The build and generated code use some definitions by their names, and would take others for tests. */
export function hazardsOutside(model: Model, target: Target, to: string): Refusal[] {
  if (target.isLocal) return [];
  const hazard = ({ reason, span, strength }: OutsideUse, sequel: string): Refusal =>
    strength === "sure" ? doubtful(reason + sequel, span) : new Refusal(reason, span);
  const later = target.main.namespace === "value" ? collectorsOf(model, target.file, to) : [];
  const uses = target.definitions.flatMap((definition) => outsideUses(model, definition));
  const isAt = (a: OutsideUse, b: OutsideUse): boolean =>
    a.span.file === b.span.file && a.span.startOffset === b.span.startOffset;
  // Strings and headers that spell the name are looked at where the rename meets them.
  const isSpelt = ({ strength, reason }: OutsideUse): boolean =>
    strength === "possible" && !/preprocessor/.test(reason);
  return [
    ...uses
      .filter((use) => !isSpelt(use) && !later.some((each) => isAt(each, use)))
      .map((use) => hazard(use, ", and would no longer find it")),
    ...later
      .filter((use) => !uses.some((each) => isAt(each, use)))
      .map((use) => hazard(use, " once it has that name")),
  ];
}
