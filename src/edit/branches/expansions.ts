// What a macro expands to has no text of its own, so an edit can keep it or drop it, but not change a part of it.
import { type ParsedSource, sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import { byStart, type Range } from "../../lexer/preprocess/masked.js";
import { groupBy } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { childFields } from "../../syntax/kinds.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { OffsetSpan } from "../../syntax/span.js";
import { descendants, transform } from "../../traverse/index.js";
import { sameTree } from "../tree/equality.js";

/** The use of a macro that gives all of a node. */
function useAround(node: Node, source: ParsedSource): Range | undefined {
  const { span } = node;
  if (sourceOf(node) !== source || !source.tokens.respellings.has((span as TokenSpan).first))
    return undefined;
  return source.expansions.find(({ start, end }) => start <= span.startOffset && span.endOffset <= end);
}

function keyOf({ kind, span }: Node): string {
  return span instanceof TokenSpan ? `${kind} ${span.first} ${span.last}` : "";
}

/** An edited list with the items of each expansion as they were, unless the edit has dropped them all. */
function restoredList(
  old: readonly Node[],
  edited: readonly Node[],
  source: ParsedSource,
  touched: Set<Range>,
): readonly Node[] {
  let result = edited;
  for (const [use, own] of groupBy(old, (item) => useAround(item, source))) {
    const isOwn = (item: Node): boolean => useAround(item, source) === use;
    const left = use ? result.filter(isOwn) : [];
    const isIntact = left.length === own.length && left.every((item, index) => sameTree(item, own[index]));
    if (!use || left.length === 0 || isIntact) continue;
    // New items that stand where the expansion's did are what the edit has made of those.
    const isReplacement = (item: Node, index: number): boolean =>
      result.length === old.length && own.includes(old[index]) && sourceOf(item) !== source;
    const goes = result.map((item, index) => isOwn(item) || isReplacement(item, index));
    result = result.flatMap((item, index) => (index === goes.indexOf(true) ? own : goes[index] ? [] : item));
    touched.add(use);
  }
  return result;
}

/** An edited module with the edits inside macros' expansions taken back, and a note for each. */
export function withExpansionsKept(
  original: HsModule,
  edited: HsModule,
): { readonly module: HsModule; readonly notes: readonly SourceError[] } {
  const source = sourceOf(original);
  if (!source?.expansions.length || edited === original) return { module: edited, notes: [] };
  const originals = new Map(descendants(original).map((node) => [keyOf(node), node]));
  const touched = new Set<Range>();
  const restored = (node: Node): Node | undefined => {
    const old = sourceOf(node) === source ? originals.get(keyOf(node)) : undefined;
    if (!old || old === node) return undefined;
    const use = useAround(old, source);
    if (use && !sameTree(old, node)) {
      touched.add(use);
      return old;
    }
    const fields = childFields(node.kind).flatMap((field): [string, unknown][] => {
      const [was, now] = [old, node].map(
        (each) => (each as unknown as Record<string, Node | Node[] | undefined>)[field],
      );
      if (Array.isArray(was) && Array.isArray(now)) {
        const list = restoredList(was, now, source, touched);
        return list === now ? [] : [[field, list]];
      }
      // A child that shares its expansion with its neighbours cannot give way to another.
      const shared = was && !Array.isArray(was) && isExpanded(was) ? useAround(was, source) : undefined;
      if (!shared || (now && sameTree(was as Node, now as Node))) return [];
      touched.add(shared);
      return [[field, was]];
    });
    return fields.length > 0 ? { ...node, ...Object.fromEntries(fields) } : undefined;
  };
  const module = transform(edited, { up: restored }) as HsModule;
  const notes = [...touched].sort(byStart).map(({ start, end }) => {
    const name = /\w+/.exec(source.text.slice(start, end))?.[0];
    return new SourceError(
      `left as it is, since the edit would change what ${name} expands to`,
      new OffsetSpan(source, start, end),
    );
  });
  return { module, notes };
}

/** Whether a node begins or ends in what a macro expands to, and so has no text of its own there. */
export function isExpanded({ span }: Node): boolean {
  if (!(span instanceof TokenSpan) || span.source.expansions.length === 0) return false;
  const { tokens } = span.source;
  const sharesText = (token: number, other: number): boolean =>
    tokens.respellings.has(token) &&
    tokens.respellings.has(other) &&
    tokens.start(token) === tokens.start(other);
  return sharesText(span.first, span.first - 1) || sharesText(span.last, span.last + 1);
}
