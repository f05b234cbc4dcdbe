import { type Range, readersOfRegions, regionsOf } from "../../lexer/preprocess/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan } from "../../syntax/span.js";
import { isHeaderLine, lineChanges } from "./changes.js";
import { mergeJudge, type Version } from "./verify.js";
import { UnsafeEditError } from "../safety/index.js";

/** A change, with configurations given by their indexes. */
interface Proposal extends TextReplacement {
  /** Those that made it. */
  readonly makers: number[];
  /** Those that would see it. */
  readonly readers: readonly number[];
}

/**
 * Joins the edits that several configurations made to one text. Each has a say only in the regions that it
 * reads. Where they disagree, each gets its way in turn, until a text is right in all of them.
 */
export function mergeConfigurations(original: string, versions: readonly Version[]): string {
  const regions = regionsOf(original, versions[0].options);
  const readers = readersOfRegions(
    original,
    versions.map(({ options }) => options),
  );
  const edits = versions.map((version) => editedRegions(original, regions, version));
  const proposals = proposalsOf(original, regions, readers, edits);
  const fulfils = mergeJudge(versions);
  const isRight = (merged: string): boolean => {
    const found = regionsOf(merged, versions[0].options);
    const isParallel = String(delimitersOf(merged, found)) === String(delimitersOf(original, regions));
    // A configuration that sees just what it wrote needs no parse.
    const seesOwnText = (reader: number): boolean =>
      found.every(
        ({ start, end }, at) =>
          !readers[at].includes(reader) || merged.slice(start, end) === edits[reader][at],
      );
    return versions.every((_, reader) => (isParallel && seesOwnText(reader)) || fulfils(merged, reader));
  };
  const tried = new Set<string>();
  for (const changes of compromises(proposals, versions.length)) {
    const merged = withReplacements(original, changes);
    if (!tried.has(merged) && isRight(merged)) return merged;
    tried.add(merged);
  }
  const disputed = proposals.find(({ makers, readers }) => makers.length < readers.length) ?? proposals.at(0);
  const reason = "the edit would have to differ here from one CPP configuration to another";
  throw refusal(reason, original, disputed?.start ?? 0, versions[0].options);
}

/** Every change that a configuration made to a region that it reads, in source order. */
function proposalsOf(
  original: string,
  regions: readonly Range[],
  readers: readonly (readonly number[])[],
  edits: readonly (readonly string[])[],
): Proposal[] {
  const proposals = new Map<string, Proposal>();
  edits.forEach((edited, maker) => {
    regions.forEach(({ start, end }, region) => {
      if (!readers[region].includes(maker)) return;
      for (const change of lineChanges(original.slice(start, end), edited[region], start)) {
        const key = `${change.start} ${change.end} ${change.text}`;
        const proposal = proposals.get(key) ?? { ...change, makers: [], readers: readers[region] };
        proposal.makers.push(maker);
        proposals.set(key, proposal);
      }
    });
  });
  return [...proposals.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The new text of each region. */
function editedRegions(original: string, regions: readonly Range[], { text, options }: Version): string[] {
  const edited = regionsOf(text, options);
  const before = delimitersOf(original, regions);
  const after = delimitersOf(text, edited);
  const moved = before.findIndex((delimiter, index) => delimiter !== after.at(index));
  if (moved >= 0) {
    throw refusal("the edit changes, moves or adds a CPP conditional", original, regions[moved].end, options);
  }
  return edited.map(({ start, end }) => text.slice(start, end));
}

/** The directive after each region; after the last, an empty string. */
function delimitersOf(text: string, regions: readonly Range[]): string[] {
  return regions.map(({ end }, index) => text.slice(end, regions.at(index + 1)?.start));
}

/** Sets of changes that do not overlap, the most inclusive first. */
function* compromises(proposals: readonly Proposal[], configurations: number): Generator<Proposal[]> {
  for (let favourite = 0; favourite < configurations; favourite++) {
    const unopposed = proposals.filter(
      ({ makers, readers }) => makers.includes(favourite) || !readers.includes(favourite),
    );
    for (const candidates of [proposals, unopposed]) {
      yield onePerPlace(withoutRepeatedInsertions(candidates), favourite);
      yield onePerPlace(candidates, favourite);
    }
  }
}

/**
 * Configurations may insert the same text at different places, such as an import after the last one that
 * each sees. One copy is enough if all its makers see it.
 */
function withoutRepeatedInsertions(proposals: readonly Proposal[]): Proposal[] {
  const insertions = proposals.filter(({ start, end }) => start === end);
  const kept = new Map<string, Proposal[]>();
  const repeated = new Set<Proposal>();
  for (const insertion of insertions.sort(
    (a, b) => b.readers.length - a.readers.length || a.makers[0] - b.makers[0],
  )) {
    const copies = kept.get(insertion.text.trim()) ?? [];
    const serves = ({ makers, readers }: Proposal): boolean =>
      insertion.makers.every((maker) => readers.includes(maker) && !makers.includes(maker));
    if (copies.some(serves)) repeated.add(insertion);
    else copies.push(insertion);
    kept.set(insertion.text.trim(), copies);
  }
  return proposals.filter((proposal) => !repeated.has(proposal));
}

function onePerPlace(proposals: readonly Proposal[], favourite: number): Proposal[] {
  const chosen = new Map<string, Proposal>();
  for (const proposal of proposals) {
    const { start, end, text, makers } = proposal;
    const place = `${start} ${end} ${start === end && isHeaderLine(text) ? text.trim() : ""}`;
    if (!chosen.has(place) || makers.includes(favourite)) chosen.set(place, proposal);
  }
  return [...chosen.values()];
}

function refusal(reason: string, text: string, offset: number, options: ParseOptions): UnsafeEditError {
  const source = new Source(text, options.file, options.generatedBy);
  return new UnsafeEditError(reason, new OffsetSpan(source, offset, offset));
}
