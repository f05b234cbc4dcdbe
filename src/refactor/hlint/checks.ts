// Reasons not to apply a hint although its template fits.
import type { Range } from "../../lexer/preprocess/masked.js";
import type { FixityScope } from "../../syntax/fixity.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";
import { findAll } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { anyLibraryExports } from "../rename/libraries.js";
import { analyzeScope, bindersOf, freeVariables, type Scope } from "../scope/index.js";
import { type Chain, isMisread, type Run } from "./chains.js";
import { HintRefusal } from "./hints.js";
import { encloses, isFromFile, nodesAround, rangeOfNode } from "./locate.js";

/** hlint sometimes gives a local binding the range of the declaration around it. */
export function checkSameBinding(replacement: Node, target: Node): void {
  const names = (node: Node): string => String(bindersOf(node).map(({ name }) => name));
  if (replacement.kind !== target.kind && names(replacement) !== names(target)) {
    throw new HintRefusal("hlint points at another binding than the one it rewrites");
  }
}

/** A template such as `\x -> f x z` must not capture an `x` in the code that fills its holes. */
export function checkNoCapture(replacement: Node, target: Node): void {
  const introduced = findAll(replacement, "VarPat").flatMap(({ name }) =>
    isFromFile(name) ? [] : [name.name],
  );
  if (introduced.length === 0) return;
  const present = new Set(findAll(replacement, "RdrName"));
  const stillFree = new Set(freeVariables(replacement));
  const captured = freeVariables(target).find(
    (name) => introduced.includes(name.name) && present.has(name) && !stillFree.has(name),
  );
  if (captured) throw new HintRefusal(`its template would capture the variable ${captured.name}`);
}

const scopes = new WeakMap<HsModule, Scope>();

/** Why a name at a range of the module is not the library's, if it is not. */
function otherMeaning(name: string, module: HsModule, range: Range): string | undefined {
  const scope = scopes.get(module) ?? analyzeScope(module);
  scopes.set(module, scope);
  const place = nodesAround(module, range).findLast((node) => hasSort(node, "expression"));
  if (place && scope.localsAt(place).has(name)) return "is a local variable here";
  // A hint of the project's own may well name one of its functions.
  const isRedefined =
    anyLibraryExports(name).length > 0 && bindersOf(module).some((binder) => binder.name === name);
  return isRedefined ? "this module defines for itself" : undefined;
}

/** The `id` or `null` that a template brings in must be the one that hlint has in mind. */
export function checkNotShadowed(replacement: Node, target: Node, module: HsModule, range: Range): void {
  const before = new Set(freeVariables(target).flatMap(({ name, qualifier }) => (qualifier ? [] : name)));
  for (const use of freeVariables(replacement)) {
    if (isFromFile(use) || use.qualifier || before.has(use.name)) continue;
    const meaning = otherMeaning(use.name, module, range);
    if (meaning) throw new HintRefusal(`it would use ${use.name}, which ${meaning}`);
  }
}

/** A run that hlint wrongly took for an expression is harmless only while it stays at its end of the chain. */
export function checkNesting(runs: readonly Run[], range: Range, result: Chain, fixities: FixityScope): void {
  for (const run of runs.filter((each) => isMisread(each, fixities))) {
    const first = run.chain.operands[run.first];
    const last = run.chain.operands[run.last];
    if (first.span.startOffset === range.start && first === result.operands[0]) continue;
    if (last.span.endOffset === range.end && last === result.operands.at(-1)) continue;
    throw new HintRefusal("hlint has the fixity of an operator wrong, so the meaning would change");
  }
}

/** hlint reads `ASSERT(p)` as an application if it has not seen the header that defines the macro. */
export function checkNotMacroCall(text: string, { start }: Range): void {
  if (text[start] !== "(") return;
  const lineSoFar = text.slice(lineStartAt(text, start), start);
  const macro = /(?<![\w'.])[A-Z][A-Z\d_]{2,}$/.exec(lineSoFar)?.[0];
  if (macro && /^#\s*include\b/m.test(text)) {
    throw new HintRefusal(`it would change the call of ${macro}, which looks like a CPP macro`);
  }
}

/** hlint saw one CPP branch only, so a conditional may move with a hole but not be rewritten. */
export function checkDirectives(directives: readonly Range[], range: Range, kept: Iterable<Node>): void {
  const keptRanges = [...kept].filter(isFromFile).map(rangeOfNode);
  const isRewritten = (directive: Range): boolean =>
    encloses(range, directive) && !keptRanges.some((each) => encloses(each, directive));
  if (directives.some(isRewritten)) throw new HintRefusal("it reaches across a CPP directive");
}
