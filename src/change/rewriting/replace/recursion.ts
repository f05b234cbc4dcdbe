import { bindersOf } from "../../../scope/index.js";
import { isConstructorName, qualifiedName } from "../../../syntax/names.js";
import type { Node } from "../../../syntax/nodes/index.js";
import { findFirst } from "../../../traverse/index.js";
import { applicationOf, unparenthesized } from "../forms.js";
import { soleName } from "../../../syntax/sole-name.js";
import type { RuleSide } from "../rules/template.js";

const DEFINITIONS = new Set(["FunBind", "PatBind", "SynDecl", "PatSynBind"]);

function appliesConstructor(node: Node): boolean {
  const fn = applicationOf(node, () => true)?.fn;
  if (!fn) return false;
  const name = soleName(unparenthesized(fn))?.name;
  return name === undefined ? appliesConstructor(fn) : isConstructorName(name);
}

/** A method that takes its type apart, or wraps a result, calls the method of some other instance. */
function isAboutParts(ancestors: readonly Node[]): boolean {
  const clause = ancestors.at(-4);
  const takesApart = clause?.kind === "Match" && clause.patterns.some((each) => findFirst(each, "ConPat"));
  return takesApart || ancestors.some(appliesConstructor);
}

/** The name of the definition around a place, if replacing `left` by `right` there would make it refer to itself. */
export function newRecursion(
  left: RuleSide,
  right: RuleSide,
  ancestors: readonly Node[],
): string | undefined {
  const [decl, member] = [ancestors.at(-2), ancestors.at(-3)];
  const isMethod = decl?.kind === "ClsInstDecl" || decl?.kind === "ClassDecl";
  const definition = isMethod ? member : decl;
  if (!definition || !DEFINITIONS.has(definition.kind)) return undefined;
  const namespace = definition.kind === "SynDecl" ? "type" : "value";
  const mentions = ({ globals }: RuleSide, name: string): boolean =>
    globals.some(
      (use) => use.name.name === name && use.namespace === namespace && (isMethod || !use.name.qualifier),
    );
  const isHarmless = (name: string): boolean =>
    isMethod
      ? isAboutParts(ancestors)
      : !isConstructorName(name) &&
        !!findFirst(definition, "HsVar", (use) => qualifiedName(use.name) === name);
  return bindersOf(definition)
    .map(({ name }) => name)
    .find((name) => mentions(right, name) && !mentions(left, name) && !isHarmless(name));
}
