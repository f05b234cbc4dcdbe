// Code that equals the selection, up to the locals that become parameters.
import { unparenthesized } from "../../change/rewriting/forms.js";
import { CodeComparison } from "../../change/rewriting/match/equal-code.js";
import type { MatchedModule } from "../../change/rewriting/match/target.js";
import type { Use } from "../../semantics/names/use.js";
import { ancestorsOf } from "../../semantics/places.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { descendants } from "../../traverse/children.js";
import { sortOf } from "../../traverse/sorts.js";
import { Selection } from "./selection.js";

/** A place where a call of the new definition will stand. */
export interface Copy {
  readonly selection: Selection;
  /** For each parameter, a use of the local to pass. */
  readonly args: readonly Use[];
  /** For each result, the variable to bind it to, if later statements use one. */
  readonly results: readonly (string | undefined)[];
}

class CopyComparison extends CodeComparison {
  readonly args = new Map<string, Use>();

  constructor(
    target: MatchedModule,
    original: Selection,
    private readonly parameters: readonly Use[],
  ) {
    super(target, original.code);
  }

  protected override variableStep(model: Node, code: Node): boolean | undefined {
    const useAt = (name: RdrName | undefined): Use | undefined => name && this.target.names.useOf(name);
    const [ours, theirs] = [model, unparenthesized(code)].map((node) => useAt(soleName(node)));
    const isParameter = ({ name, definitions }: Use): boolean =>
      name === ours?.name && definitions[0]?.id === ours.definitions[0]?.id;
    if (!ours || !this.parameters.some(isParameter)) return undefined;
    if (!theirs?.isLocal) return false;
    const earlier = this.args.get(ours.name) ?? theirs;
    this.args.set(ours.name, earlier);
    return earlier.definitions[0].id === theirs.definitions[0].id;
  }
}

function candidatesIn(region: Node, { code, sort }: Selection): (readonly Node[])[] {
  return descendants(region).flatMap((node): (readonly Node[])[] => {
    if (sort !== "statements") return sortOf(node) === sortOf(code[0]) ? [[node]] : [];
    if (node.kind !== "HsDo" || node.flavour !== "do") return [];
    return node.statements.map((_, index) => node.statements.slice(index, index + code.length));
  });
}

/** The copies of some code within a node, in source order. None overlaps another, or the code itself. */
export function copiesOf(
  target: MatchedModule,
  original: Selection,
  parameters: readonly Use[],
  region: Node,
): Copy[] {
  const { names } = target;
  const found: Copy[] = [];
  for (const code of candidatesIn(region, original)) {
    const comparison = new CopyComparison(target, original, parameters);
    if (!comparison.holdsFor(original.code, code)) continue;
    const [parent] = ancestorsOf(names, code[0]);
    const selection = new Selection(names, code);
    const overlaps = (other: Selection): boolean =>
      other.startOffset < selection.endOffset && selection.startOffset < other.endOffset;
    const args = parameters.flatMap(({ name }) => comparison.args.get(name) ?? []);
    if (
      ("operator" in parent && parent.operator === code[0]) ||
      [original, ...found.map((each) => each.selection)].some(overlaps) ||
      args.length < parameters.length ||
      (selection.sort !== "type" && args.some((use) => !selection.freeUses.includes(use)))
    )
      continue;
    const wanted = selection.results;
    const results = original.results.map(({ node }) => {
      const binder = node.kind === "RdrName" ? names.binderOf(node) : undefined;
      const theirs = binder && comparison.binders.get(binder);
      return wanted.find(({ definitions }) => definitions[0].span === theirs?.span)?.name;
    });
    if (results.filter(Boolean).length === wanted.length) found.push({ selection, args, results });
  }
  return found;
}
