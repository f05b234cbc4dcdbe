// if impl(ghc >= 8.0)
//   ghc-options: -Wcompat    →   ghc-options: -Wcompat
// else
//   build-depends: semigroups

import type * as Yaml from "yaml";

import { lineRemovals } from "../../edit/text/line-removal.js";
import { isBlank, linesOf, nextLineStart } from "../../lexer/preprocess/masked.js";
import { simplifyCondition, type TestOracle } from "../../lexer/preprocess/simplify.js";
import type { FileTree } from "../../project/file-tree.js";
import { type CabalItem, cabalItemsIn } from "../../project/packages/cabal-syntax.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { isHpack } from "./fields.js";

/** A package file with its settled conditionals gone, and the offsets in the old text of those that had to stay. */
export interface SettledPackageFile {
  readonly text: string;
  readonly left: readonly number[];
}

/** One conditional's edits, or its offset if they cannot be made. */
type Outcome = TextReplacement[] | number;

/** The fields that a section may have only once. */
const SINGLE_FIELDS: ReadonlySet<string> = new Set(["default-language", "main-is", "type", "test-module"]);

/** The edits that move the lines of a range to the left. */
function dedent(text: string, start: number, end: number, by: number): TextReplacement[] {
  return [...linesOf(text, lineStartAt(text, start), end)].map((line) => ({
    start: line.start,
    end: line.start + Math.min(by, Math.max(text.slice(line.start, line.end).search(/\S/), 0)),
    text: "",
  }));
}

const columnOf = (text: string, offset: number): number => offset - lineStartAt(text, offset);

function hasBraces(text: string, { extent, items }: CabalItem): boolean {
  return (
    text
      .slice(extent[0], items?.at(0)?.extent[0] ?? extent[1])
      .split("\n")
      .some((line) => /\{\s*$|^\s*\{/.test(line)) ||
    !isBlank(text.slice(lineStartAt(text, extent[0]), extent[0]))
  );
}

/** The edits for the first branch of a chain of `if`, `elif` and `else` that has any. */
function cabalOutcome(text: string, items: readonly CabalItem[], at: number, decide: TestOracle): Outcome {
  const {
    name,
    text: condition,
    items: body = [],
    extent: [start, end],
  } = items[at];
  const value = simplifyCondition(condition, decide);
  if (value === condition) return [];
  const from = text.indexOf(condition, start + name.length);
  if (typeof value === "string") return [{ start: from, end: from + condition.length, text: value }];
  const length = items.slice(at + 1).findIndex((each) => each.name !== "elif" && each.name !== "else");
  const rest = items.slice(at + 1, length < 0 ? undefined : at + 1 + length);
  if ([items[at], ...rest].some((each) => hasBraces(text, each))) return start;
  const removal = (first: number, last: number): TextReplacement => ({
    start: lineStartAt(text, first),
    end: nextLineStart(text, last),
    text: "",
  });
  if (!value) {
    const next = rest.at(0);
    if (!next) return lineRemovals(text, [{ start, end }]);
    if (name === "elif") return [removal(start, end)];
    // The next round finds it first in its chain.
    return [
      { start, end: next.extent[0] + next.name.length, text: next.name === "else" ? `if ${ALWAYS}` : "if" },
    ];
  }
  const others = rest.map(({ extent }) => removal(...extent));
  if (name === "elif") return [{ start, end: from + condition.length, text: "else" }, ...others];
  const isTaken = (field: CabalItem): boolean =>
    field.name === "import" ||
    (SINGLE_FIELDS.has(field.name) && items.some((each) => each.name === field.name));
  if (body.some(isTaken)) return start;
  const below = nextLineStart(text, start);
  const step = body.length > 0 ? columnOf(text, body[0].extent[0]) - columnOf(text, start) : 0;
  return [removal(start, start), ...(body.length > 0 ? dedent(text, below, end, step) : []), ...others];
}

/** Stands for the condition of an `else` whose `if` has gone. */
const ALWAYS = "true";

function* cabalOutcomes(text: string, items: readonly CabalItem[], decide: TestOracle): Generator<Outcome> {
  for (const [at, item] of items.entries()) {
    if (item.items && (item.name === "if" || item.name === "elif"))
      yield cabalOutcome(text, items, at, (test) => (test === ALWAYS ? true : decide(test)));
    yield* cabalOutcomes(text, item.items ?? [], decide);
  }
}

/** For each branch that holds nothing, the edits that take it out. */
function emptyBranchEdits(text: string, items: readonly CabalItem[]): TextReplacement[][] {
  return items.flatMap((item, at) => {
    const {
      name,
      text: condition,
      items: body = [],
      extent: [start, end],
    } = item;
    const next = items.at(at + 1);
    if (body.length > 0 || !/^(?:if|elif|else)$/.test(name)) return emptyBranchEdits(text, body);
    if (hasBraces(text, item) || next?.name === "elif") return [];
    if (next?.name !== "else") return [lineRemovals(text, [{ start, end }])];
    const isSimple = /^!?[\w-]+\([^()]*\)$/.test(condition);
    const opposite = isSimple ? `!${condition}`.replace("!!", "") : `!(${condition})`;
    return hasBraces(text, next)
      ? []
      : [[{ start, end: next.extent[0] + next.name.length, text: `${name} ${opposite}` }]];
  });
}

/** An edited .cabal file without the branches that the edit has emptied. Empty ones may be the author's way. */
export function withoutEmptiedBranches(original: string, edited: string): string {
  const editsIn = (text: string): TextReplacement[] | undefined =>
    emptyBranchEdits(text, cabalItemsIn(text)).at(0);
  if (editsIn(original)) return edited;
  let text = edited;
  for (let edits = editsIn(text); edits; edits = editsIn(text)) text = withReplacements(text, edits);
  return text;
}

function hpackOutcomes(text: string, yaml: typeof Yaml, decide: TestOracle): Outcome[] {
  const outcomes: Outcome[] = [];
  const rangeOf = (node: unknown): Yaml.Range => (yaml.isNode(node) && node.range) || [0, 0, 0];
  const endOf = (node: unknown): number => text.slice(0, rangeOf(node)[1]).trimEnd().length;
  const keyOf = ({ key }: Yaml.Pair): string => (yaml.isScalar(key) ? String(key.value) : "");
  const outcomeOf = (
    section: Yaml.YAMLMap,
    when: Yaml.Pair,
    entry: Yaml.YAMLMap,
    isOnly: boolean,
  ): Outcome => {
    const test = entry.get("condition", true);
    const written = String(test?.value);
    const value = simplifyCondition(written, decide);
    const [start] = rangeOf(entry);
    if (value === written) return [];
    if (typeof value === "string")
      return [
        {
          start: rangeOf(test)[0],
          end: endOf(test),
          text: value.startsWith("!") ? JSON.stringify(value) : value,
        },
      ];
    const branch = entry.get(value ? "then" : "else", true);
    const live = yaml.isMap(branch)
      ? branch.items
      : value
        ? entry.items.filter((pair) => keyOf(pair) !== "condition")
        : [];
    if (
      section.flow ||
      entry.flow ||
      (yaml.isMap(branch) && branch.flow) ||
      (yaml.isSeq(when.value) && when.value.flow)
    )
      return start;
    const column = columnOf(text, rangeOf(when.key)[0]);
    const newline = text.includes("\r\n") ? "\r\n" : "\n";
    /** The lines of a range, with its start in another column. */
    const moved = (from: number, to: number, target: number): string =>
      text
        .slice(from, to)
        .split(/\r?\n/)
        .map(
          (line, at) => " ".repeat(target) + (at === 0 ? line : line.slice(columnOf(text, from))) + newline,
        )
        .join("");
    const dashOf = (list: Yaml.YAMLSeq): number => text.lastIndexOf("-", rangeOf(list.items[0])[0] - 1);
    const insertions = live.map((pair): TextReplacement | undefined => {
      const own = section.items.find((each) => keyOf(each) === keyOf(pair));
      const before = lineStartAt(text, rangeOf(when.key)[0]);
      if (!own)
        return { start: before, end: before, text: moved(rangeOf(pair.key)[0], endOf(pair.value), column) };
      if (own === when || !yaml.isSeq(own.value) || own.value.flow) return undefined;
      const [after, target] = [nextLineStart(text, endOf(own.value)), columnOf(text, dashOf(own.value))];
      if (yaml.isScalar(pair.value))
        return {
          start: after,
          end: after,
          text: `${" ".repeat(target)}- ${text.slice(rangeOf(pair.value)[0], endOf(pair.value))}${newline}`,
        };
      return yaml.isSeq(pair.value) && !pair.value.flow
        ? { start: after, end: after, text: moved(dashOf(pair.value), endOf(pair.value), target) }
        : undefined;
    });
    if (insertions.includes(undefined)) return start;
    const range = { start: isOnly ? rangeOf(when.key)[0] : start, end: endOf(entry) };
    const removal =
      live.length === 0
        ? lineRemovals(text, [range])
        : [{ start: lineStartAt(text, range.start), end: nextLineStart(text, range.end), text: "" }];
    return [...insertions.flatMap((each) => each ?? []), ...removal];
  };
  yaml.visit(yaml.parseDocument(text, { uniqueKeys: false }), {
    Map(_, section) {
      const when = section.items.find((pair) => keyOf(pair) === "when");
      const entries = yaml.isSeq(when?.value) ? when.value.items : [when?.value];
      for (const entry of entries)
        if (when && yaml.isMap(entry)) outcomes.push(outcomeOf(section, when, entry, entries.length === 1));
    },
  });
  return outcomes;
}

/** Settles the conditions of a .cabal file or a package.yaml, one at a time. */
export function withPackageConditionsSettled(
  tree: FileTree,
  location: string,
  decide: TestOracle,
): SettledPackageFile {
  const outcomesIn = (text: string): Outcome[] =>
    isHpack(location)
      ? hpackOutcomes(text, tree.yaml(), decide)
      : [...cabalOutcomes(text, cabalItemsIn(text), decide)];
  let text = tree.read(location);
  const left = outcomesIn(text).filter((each) => typeof each === "number");
  for (;;) {
    const edits = outcomesIn(text).find((each) => typeof each !== "number" && each.length > 0);
    if (typeof edits !== "object") return { text, left };
    text = withReplacements(text, edits);
  }
}
