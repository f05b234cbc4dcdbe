// Checks of one parse.
import {
  allAnnotations,
  allComments,
  descendants,
  exactPrint,
  findFirst,
  getAnnotation,
  type HsModule,
  parseEveryBranch,
  type ParseResult,
  type Span,
} from "hs-exactprint";
import type { Extent } from "./judge.js";
import type { JudgedFile, Trial, TriedFile } from "./trial.js";

/** These stand for a name or a literal, which the tree holds, or for no token. */
const NOT_KEYWORDS = new Set(["AnnVal", "AnnValStr", "AnnFunId", "AnnName", "AnnEofPos"]);

/** GHC's parser leaves chains of operators unresolved, and adds a statement to each comprehension. */
const NOT_COMPARABLE = new Set(["OpApp", "NegApp", "ConPat", "HsOpTy", "LastStmt"]);

const placeOf = ({ startLine, startCol, endLine, endCol }: Span): string =>
  [startLine, startCol, endLine, endCol].join();
const isEmpty = ([line, column, endLine, endColumn]: Extent): boolean =>
  line === endLine && column === endColumn;
const trial = (holds: boolean, [line, column]: readonly number[], message: string): Trial =>
  holds ? undefined : { line, column, message };

function roundTrip({ ast, anns }: ParseResult<HsModule>, text: string): Trial {
  const printed = exactPrint(ast, anns);
  if (printed !== text) {
    const lines = printed.split("\n");
    const index = text.split("\n").findIndex((line, at) => line !== lines[at]);
    return trial(false, [index < 0 ? lines.length : index + 1, 1], "the printed text differs");
  }
  const span = findFirst(ast, "Unparsed")?.span;
  return span && trial(false, [span.startLine, span.startCol], "a declaration was left unparsed");
}

export function* roundtrip({ parsed, text }: TriedFile): Generator<Trial> {
  yield roundTrip(parsed(), text);
}

export function* branches({ text, options }: TriedFile): Generator<Trial> {
  const configurations = parseEveryBranch(text, options);
  if (configurations.length > 1) yield configurations.map((each) => roundTrip(each, text)).find(Boolean);
}

/** A keyword that GHC saw written, with the owners that GHC gives it and the one that we do. */
interface KeywordPair {
  readonly name: string;
  readonly at: Extent;
  readonly owners: string[];
  readonly ourOwner?: string;
}

function keywordPairs({ ghc, parsedIfPossible }: JudgedFile): Iterable<KeywordPair> {
  const anns = parsedIfPossible()?.anns;
  const ours = new Map<string, string>();
  for (const { keyword, span, owner } of anns ? allAnnotations(anns) : []) {
    const isFound =
      anns && getAnnotation(anns, owner, keyword).some((each) => each.startOffset === span.startOffset);
    if (isFound) ours.set(keyword + placeOf(span), placeOf(owner));
  }
  const pairs = new Map<string, KeywordPair>();
  for (const { name, at, owner } of ghc.keywords) {
    if (NOT_KEYWORDS.has(name) || isEmpty(at)) continue;
    const key = name + at;
    if (!pairs.has(key)) pairs.set(key, { name, at, ourOwner: ours.get(key), owners: [] });
    // GHC files the keywords of a module's header under an empty span.
    if (!isEmpty(owner)) pairs.get(key)?.owners.push(owner.join());
  }
  return pairs.values();
}

export function* keywords(file: JudgedFile): Generator<Trial> {
  for (const { name, at, ourOwner } of keywordPairs(file))
    yield trial(ourOwner !== undefined, at, `no ${name} here`);
}

export function* owners(file: JudgedFile): Generator<Trial> {
  for (const { name, at, ourOwner, owners } of keywordPairs(file)) {
    if (owners.length === 0) continue;
    yield trial(
      ourOwner !== undefined && owners.includes(ourOwner),
      at,
      `${name} belongs to ${owners[0]}, not ${ourOwner ?? "nothing"}`,
    );
  }
}

export function* nodes({ ghc, parsedIfPossible }: JudgedFile): Generator<Trial> {
  const ast = parsedIfPossible()?.ast;
  const ours = new Set(ast && descendants(ast).map(({ kind, span }) => kind + placeOf(span)));
  for (const { kind, at } of ghc.nodes) {
    if (NOT_COMPARABLE.has(kind)) continue;
    yield trial(ours.has(kind + at), at, `no ${kind} from here to ${at[2]}:${at[3]}`);
  }
}

export function* comments({ ghc, parsedIfPossible }: JudgedFile): Generator<Trial> {
  const anns = parsedIfPossible()?.anns;
  const ours = new Set(
    anns && Array.from(allComments(anns), ({ span }) => `${span.startLine},${span.startCol}`),
  );
  for (const at of ghc.comments) yield trial(ours.has(`${at[0]},${at[1]}`), at, "no comment begins here");
}
