// Reasons not to apply a hint although its template fits.
import { sourceOf } from "../../annotations/parsed-source.js";
import { type Chain, isMisread, type Run } from "../../edit/tree/operator-chains.js";
import { encloses, isFromFile, rangeOfNode } from "../../edit/tree/ranges.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import { directivesOf } from "../../lexer/preprocess/text-directives.js";
import type { FixityScope } from "../../scope/fixities.js";
import { bindersOf, freeVariables } from "../../scope/index.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Refusal } from "../../syntax/errors.js";
import { Extensions } from "../../syntax/extensions/index.js";
import { extensionsBearingOn } from "../../syntax/extensions/permits.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";
import { descendants, findAll } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";

/** hlint sometimes gives a local binding the range of the declaration around it. */
export function checkSameBinding(replacement: Node, target: Node): void {
  const names = (node: Node): string => String(bindersOf(node).map(({ name }) => name));
  if (replacement.kind !== target.kind && names(replacement) !== names(target)) {
    throw new Refusal("hlint points at another binding than the one it rewrites");
  }
}

function selectedFields(node: Node): string[] {
  return findAll(node, ["HsGetField", "HsProjection"]).flatMap((each) =>
    (each.kind === "HsGetField" ? [each.field] : each.fields).map(({ name }) => name),
  );
}

/** hlint reads no package file, and so may not know of an extension that gives the code another meaning. */
export function checkSameReading(replacement: Node, target: Node, { scope, module }: ModuleNames): void {
  const selected = selectedFields(replacement);
  const lost = selectedFields(target).find((field) => !selected.includes(field));
  if (lost) throw new Refusal(`hlint has read .${lost} without OverloadedRecordDot`);
  // hlint pays no heed to rebindable syntax, even under a pragma.
  const isUnseen = (name: string): boolean =>
    scope.extensions.has(name) && (name === "RebindableSyntax" || !Extensions.ofModule(module).has(name));
  const [before, after] = [target, replacement].map((node) => descendants(node).flatMap(extensionsBearingOn));
  const count = (names: readonly string[], name: string): number =>
    names.filter((each) => each === name).length;
  const unseen = [...after, ...before].find(
    (name) => isUnseen(name) && count(before, name) !== count(after, name),
  );
  if (unseen) throw new Refusal(`hlint does not know that ${unseen} is on, which bears on this code`);
}

/** A template such as `\x -> f x z` must not capture an `x` in the code that fills its holes. */
export function checkNoCapture(replacement: Node, target: Node): void {
  const stillFree = new Set(freeVariables(replacement));
  const present = new Set(findAll(replacement, "RdrName"));
  const captured =
    hasSort(target, "expression") &&
    freeVariables(target).find((name) => present.has(name) && !stillFree.has(name));
  if (captured) throw new Refusal(`its template would capture the variable ${captured.name}`);
}

/** A run that hlint wrongly took for an expression is harmless only while it stays at its end of the chain. */
export function checkNesting(runs: readonly Run[], range: Range, result: Chain, fixities: FixityScope): void {
  for (const run of runs.filter((each) => isMisread(each, fixities))) {
    const first = run.chain.operands[run.first];
    const last = run.chain.operands[run.last];
    if (first.span.startOffset === range.start && first === result.operands[0]) continue;
    if (last.span.endOffset === range.end && last === result.operands.at(-1)) continue;
    throw new Refusal("hlint has the fixity of an operator wrong, so the meaning would change");
  }
}

/** hlint reads `ASSERT(p)` as an application if it has not seen the header that defines the macro. */
export function checkNotMacroCall(module: HsModule, { start }: Range): void {
  const { text = "" } = sourceOf(module) ?? {};
  if (text[start] !== "(") return;
  const lineSoFar = text.slice(lineStartAt(text, start), start);
  const macro = /(?<![\w'.])\w+$/.exec(lineSoFar)?.[0];
  if (macro && directivesOf(module).isMacro(macro, true)) {
    throw new Refusal(`it would change the call of ${macro}, which looks like a CPP macro`);
  }
}

/** hlint saw one CPP branch only, so a conditional may move with a hole but not be rewritten. */
export function checkDirectives(directives: readonly Range[], range: Range, kept: Iterable<Node>): void {
  const keptRanges = [...kept].filter(isFromFile).map(rangeOfNode);
  const isRewritten = (directive: Range): boolean =>
    encloses(range, directive) && !keptRanges.some((each) => encloses(each, directive));
  if (directives.some(isRewritten)) throw new Refusal("it reaches across a CPP directive");
}
