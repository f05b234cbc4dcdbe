// Every place in a module where some rules match.

import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { sharedParts } from "../../../semantics/names/shared-parts.js";
import type { SourceError } from "../../../syntax/errors.js";
import { lazy } from "../../../syntax/lazy.js";
import type { Node } from "../../../syntax/nodes/index.js";
import type { Context } from "../../../traverse/cursor.js";
import { SKIP, transform } from "../../../traverse/transform.js";
import { isImplied } from "../forms.js";
import type { RuleSet } from "../rule-set.js";
import { Finder } from "./finder.js";
import type { RuleMatch } from "./match.js";
import { MatchedModule } from "./target.js";

/** The written range of some code. A section includes its parentheses, which `parent` is. */
export function rangeOfCode(code: readonly Node[], parent?: Node): readonly [number, number] {
  const [first, last] = [code[0], code[code.length - 1]];
  if (isImplied(first)) return [first.argument.span.startOffset, first.fn.span.endOffset];
  if (parent && (first.kind === "SectionL" || first.kind === "SectionR")) return rangeOfCode([parent]);
  return [first.span.startOffset, last.span.endOffset];
}

/** Tells `found` of the matches at each place in a module's configurations, the widest first. Gives the places that an unknown type kept from matching. */
export function findMatches(
  configurations: readonly ModuleNames[],
  rules: RuleSet,
  found: (matches: readonly RuleMatch[], node: Node, parent?: Node) => void,
): readonly SourceError[] {
  // Types, and what an import may yet come to export under a qualifier, can differ in code that is the same.
  const goByNames = rules.all.every(
    ({ types, origin, left }) => !types && !origin && left.globals.every(({ name }) => !name.qualifier),
  );
  const shared = lazy(() => sharedParts(goByNames ? configurations : []));
  return configurations.flatMap((names, index) => {
    const target = new MatchedModule(rules.model, names);
    const finder = new Finder(target, rules.rulesFor(target));
    const down = (node: Node, { field, parent }: Context): typeof SKIP | undefined => {
      if (finder.passesOver(node, parent) || finder.isBarren(node)) return SKIP;
      if (index > 0 && parent === names.module && shared().has(node)) return SKIP;
      const matches = finder.at(node, field);
      if (matches.length > 0) found(matches, node, parent);
      else if (node.kind === "HsDo") {
        for (const run of node.statements.flatMap((_, at) => finder.from(node, at)))
          found([run], run.code[0]);
      }
      return undefined;
    };
    transform(names.module, { down });
    return target.notes;
  });
}
