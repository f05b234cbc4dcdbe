// Versions, and the sets of them that Cabal's bounds stand for.

import { evaluate } from "./logic.js";

export type PackageVersion = readonly number[];

/** From one version up to, and without, another. */
export interface VersionInterval {
  readonly from: PackageVersion;
  readonly to?: PackageVersion;
}

export type VersionRange = readonly VersionInterval[];

export const ANY_VERSION: VersionRange = [{ from: [] }];

const BOUND_TOKEN = /[<>=^]+\s*(?:\{[^}]*\}|[\d.*]+)|-any|-none|&&|\|\||[()]/g;

export function readVersion(text: string): PackageVersion {
  return (text.match(/\d+/g) ?? []).map(Number);
}

/** As in Cabal, `1.2` comes before `1.2.0`. */
export function compareVersions(a: PackageVersion, b: PackageVersion): number {
  const differing = a.findIndex((part, index) => part !== b.at(index));
  return differing < 0 ? a.length - b.length : a[differing] - (b.at(differing) ?? -1);
}

export function exactly(version: PackageVersion): VersionRange {
  return [{ from: version, to: [...version, 0] }];
}

export function intersection(a: VersionRange, b: VersionRange): VersionRange {
  return a.flatMap((ours) =>
    b.flatMap((theirs) => {
      const from = compareVersions(ours.from, theirs.from) > 0 ? ours.from : theirs.from;
      const to = !ours.to || (theirs.to && compareVersions(theirs.to, ours.to) < 0) ? theirs.to : ours.to;
      return to && compareVersions(from, to) >= 0 ? [] : { from, to };
    }),
  );
}

export function complement(range: VersionRange): VersionRange {
  const outside = ({ from, to }: VersionInterval): VersionRange => [
    { from: [], to: from },
    ...(to ? [{ from: to }] : []),
  ];
  return range.map(outside).reduce(intersection, ANY_VERSION);
}

export function overlap(a: VersionRange, b: VersionRange): boolean {
  return intersection(a, b).length > 0;
}

/** The first version after all that begin like this one. */
function past(prefix: PackageVersion): PackageVersion {
  return prefix.with(-1, prefix[prefix.length - 1] + 1);
}

/** `>= 9.2`, `== 9.*`, `^>= { 9.12, 9.14 }` */
function readBound(bound: string): VersionRange {
  const operator = /^[<>=^]*/.exec(bound)?.[0];
  if (!operator) return bound === "-none" ? [] : ANY_VERSION;
  return (bound.match(/\d[\d.*]*/g) ?? []).map((written): VersionInterval => {
    const version = readVersion(written);
    const next = [...version, 0];
    if (operator === "^>=") return { from: version, to: past(next.slice(0, 2)) };
    if (written.endsWith("*")) return { from: version, to: past(version) };
    if (operator.startsWith("<")) return { from: [], to: operator === "<" ? version : next };
    return operator.startsWith(">")
      ? { from: operator === ">" ? next : version }
      : { from: version, to: next };
  });
}

/** The versions that bounds such as `>= 1.2 && < 1.4 || == 2.*` allow. With none in the text, that is all. */
export function readRange(text: string): VersionRange {
  return evaluate<VersionRange>(text.match(BOUND_TOKEN) ?? ["-any"], {
    test: readBound,
    not: complement,
    and: intersection,
    or: (a, b) => [...a, ...b],
  });
}

export function latest(versions: readonly PackageVersion[]): PackageVersion {
  return versions.reduce((a, b) => (compareVersions(a, b) < 0 ? b : a), []);
}

/** The first version of a range. It has no parts if the range has no lower bound. */
export function leastIn(range: VersionRange): PackageVersion {
  return (
    range
      .map(({ from }) => from)
      .sort(compareVersions)
      .at(0) ?? []
  );
}
