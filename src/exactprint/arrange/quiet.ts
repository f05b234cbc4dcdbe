// Finds the items that an edit leaves alone, at any depth, so that the cost of printing follows the edit.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { childRangesOf, fieldOf, isList } from "../../traverse/children.js";
import { findAll } from "../../traverse/find.js";
import { directionsOf } from "../directions.js";
import type { Habits } from "../habits.js";
import { itemsOf } from "../items.js";
import type { QuietRun } from "../model.js";
import { type OperatorListener, printUneditedItems } from "../unedited.js";
import { disturbedInBlock, disturbedInModule, type Item, itemsAfter } from "./quiet-items.js";
import { SwappedNames } from "./swapped-names.js";
import { isParsed, type ParsedNode } from "./twins.js";

/** Code of fewer tokens is printed sooner than it is searched. */
const FEWEST_TOKENS = 24;

const BLOCK_FIELDS = new Set(["statements", "matches", "decls"]);

/** The fields whose nodes may be in a run. */
export const QUIET_FIELDS = new Set([...BLOCK_FIELDS, "imports", "exportList"]);

/** Parsed code, and what the edit made of it. */
interface Pair {
  readonly old?: ParsedNode;
  readonly edited?: Node;
  /** An edit before it on its line may shift the lines that start right of this column. */
  readonly steadyUpTo: number;
}

/** The Haddocks of members are checked against each other, so those stay together. */
function mayHoldRuns(holder: ParsedNode, field: string): boolean {
  if (!BLOCK_FIELDS.has(field) || holder.kind === "ClassDecl") return false;
  const { source, first, last } = holder.span;
  const { text, tokens } = source;
  return (
    holder.kind !== "ClsInstDecl" ||
    !/(?:--|\{-) ?[|^]/.test(text.slice(tokens.start(first), tokens.start(last + 1)))
  );
}

/** The names that some code binds or gives a fixity. A name by itself may be either. */
function namesBoundIn(code: Node): string[] {
  if (code.kind === "RdrName") return [code.name];
  return findAll(code, ["VarPat", "AsPat", "HsRecPatField", "Match", "FixitySig"]).flatMap((node) =>
    node.kind === "FixitySig" ? node.names.map(({ name }) => name) : (node.name?.name ?? []),
  );
}

class QuietFinder {
  private readonly swapped: SwappedNames;
  private readonly reworded: readonly number[];
  /** The code that was replaced, and its replacements. */
  private readonly changed: Node[] = [];
  private readonly operators = new Set<string>();
  private latestEdit = { column: Infinity, lineEnd: 0 };

  constructor(
    private readonly module: HsModule,
    private readonly host: ParsedSource,
    habits: Habits,
    private readonly onOperator: OperatorListener | undefined,
  ) {
    this.swapped = new SwappedNames(host, habits);
    this.reworded = [...(directionsOf(module)?.rewritten?.keys() ?? [])];
  }

  find(parsed: HsModule, isNested: boolean): QuietRun[] {
    const old = itemsOf(parsed, "decls") as ParsedNode[];
    const items = itemsAfter(old, itemsOf(this.module, "decls"), this.swapped, this.reworded);
    if (!items) return [];
    const isDisturbed = disturbedInModule(old, items);
    const runs = [...this.exportsOf(parsed), ...this.runsAmong(this.module, old, items, isDisturbed)];
    if (!isNested) return runs;
    this.operators.clear();
    const inner = items.flatMap(({ node, index }, at) =>
      isDisturbed[at] && index >= 0
        ? this.runsWithin({ old: old[index], edited: node, steadyUpTo: Infinity })
        : [],
    );
    // A local binder decides how the chains of its operator are nested.
    const rebinds =
      this.operators.size > 0 && this.changed.flatMap(namesBoundIn).some((name) => this.operators.has(name));
    return rebinds ? runs : [...runs, ...inner].sort((a, b) => a.firstToken - b.firstToken);
  }

  /** An export list is a run by itself, if nothing in the header has changed. */
  private exportsOf({ name, exportList, span }: HsModule): QuietRun[] {
    const { module } = this;
    if (
      !isParsed(exportList) ||
      module.exportList !== exportList ||
      module.name !== name ||
      module.span !== span
    )
      return [];
    const run = this.runOf(module, [exportList], [{ node: exportList, index: 0 }]);
    return run ? [run] : [];
  }

  /** Goes through a declaration in source order. It keeps its own stack, as trees are deep. */
  private runsWithin(declaration: Pair): QuietRun[] {
    const runs: QuietRun[] = [];
    const pending = [declaration];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const { old, edited } = pair;
      if (old && old === edited && old.span.last - old.span.first < FEWEST_TOKENS) continue;
      const fields = old && old.span === edited?.span && old.kind === edited.kind ? childRangesOf(old) : [];
      if (!old || !edited || fields.length === 0) {
        if (old !== edited) this.noteChange(old, edited);
        continue;
      }
      const isAfterEdit = old.span.startOffset < this.latestEdit.lineEnd;
      const steadyUpTo = isAfterEdit ? Math.min(pair.steadyUpTo, this.latestEdit.column) : pair.steadyUpTo;
      const below: Pair[] = [];
      for (const field of new Set(fields.map((stretch) => stretch.field)))
        this.pairUp({ old, edited, steadyUpTo }, field, below, runs);
      for (let at = below.length - 1; at >= 0; at--) pending.push(below[at]);
    }
    return runs;
  }

  /** Adds the children in one field to `pairs`, but for those that make runs. */
  private pairUp(
    { old, edited, steadyUpTo }: Required<Pair>,
    field: string,
    pairs: Pair[],
    runs: QuietRun[],
  ): void {
    const [was, now] = [fieldOf(old, field), fieldOf(edited, field)];
    if (!isList(was) || !isList(now)) {
      if (was ?? now)
        pairs.push({ old: was as ParsedNode | undefined, edited: now as Node | undefined, steadyUpTo });
      return;
    }
    const parsed = was as readonly ParsedNode[];
    const isBlock = parsed.length > 2 && mayHoldRuns(old, field) && parsed[0].span.startCol <= steadyUpTo;
    const items = isBlock ? itemsAfter(parsed, now, this.swapped, this.reworded) : undefined;
    if (!items) {
      for (let at = 0; at < Math.max(parsed.length, now.length); at++)
        pairs.push({ old: parsed.at(at), edited: now.at(at), steadyUpTo });
      return;
    }
    const isDisturbed = disturbedInBlock(parsed, items);
    runs.push(...this.runsAmong(edited, parsed, items, isDisturbed));
    for (const [at, { node, index }] of items.entries())
      if (isDisturbed[at])
        pairs.push({ old: index < 0 ? undefined : parsed[index], edited: node, steadyUpTo });
    const kept = new Set(items.map(({ index }) => index));
    for (const [index, node] of parsed.entries()) if (!kept.has(index)) this.changed.push(node);
  }

  private noteChange(old: ParsedNode | undefined, edited: Node | undefined): void {
    for (const node of [old, edited]) if (node) this.changed.push(node);
    if (!old) return;
    const { startOffset, endOffset, startCol } = old.span;
    const { column, lineEnd } = this.latestEdit;
    this.latestEdit = {
      column: startOffset < lineEnd ? Math.min(column, startCol) : startCol,
      lineEnd: endOffset < lineEnd ? lineEnd : this.host.text.indexOf("\n", endOffset),
    };
  }

  private runsAmong(
    holder: Node,
    old: readonly ParsedNode[],
    items: readonly Item[],
    isDisturbed: readonly boolean[],
  ): QuietRun[] {
    const runs: QuietRun[] = [];
    for (let start = 0, end = 0; start < items.length; start = ++end) {
      while (isDisturbed[end] === false) end++;
      const run = end > start ? this.runOf(holder, old, items.slice(start, end)) : undefined;
      if (run) runs.push(run);
    }
    return runs;
  }

  /** Undefined if the tree would not print as it is written, which the slow way then shows. */
  private runOf(holder: Node, old: readonly ParsedNode[], run: readonly Item[]): QuietRun | undefined {
    const items = run.map(({ node }) => node as ParsedNode);
    const [firstToken, lastToken] = [items[0].span.first, items[items.length - 1].span.last];
    const text = this.writtenText(run);
    // A command keeps the bytes of the declarations that it has not changed.
    const { options, expansions } = this.host;
    const keepsBytes = options.bodiesOnDemand && holder === this.module && expansions.length === 0;
    const isSound = keepsBytes
      ? run.every((item) => !item.swaps?.size || this.printed([item]) === this.writtenText([item]))
      : this.printed(run) === text;
    if (!isSound) return undefined;
    return {
      holder,
      items,
      parsed: run.map(({ index }) => old[index]),
      firstToken,
      lastToken,
      text,
      offset: 0,
    };
  }

  private printed(run: readonly Item[]): string | undefined {
    return printUneditedItems(
      run.map(({ node }) => node as ParsedNode),
      (name, namespace) => {
        this.operators.add(name.name);
        this.onOperator?.(name, namespace);
      },
    );
  }

  private writtenText(run: readonly Item[]): string {
    const { text, tokens } = this.host;
    const swaps = run.flatMap((item) => (item.swaps?.size ? [...item.swaps] : []));
    let [written, copied] = ["", run[0].node.span.startOffset];
    for (const [token, spelling] of swaps.sort(([a], [b]) => a - b)) {
      written += text.slice(copied, tokens.start(token)) + spelling;
      copied = tokens.end(token);
    }
    return written + text.slice(copied, run[run.length - 1].node.span.endOffset);
  }
}

/** The runs in the order of the text. Without `isNested`, only those of top-level items. */
export function quietRuns(
  module: HsModule,
  habits: Habits,
  isNested: boolean,
  onOperator?: OperatorListener,
): QuietRun[] {
  const { host } = habits;
  return host?.root?.kind === "HsModule"
    ? new QuietFinder(module, host, habits, onOperator).find(host.root, isNested)
    : [];
}
