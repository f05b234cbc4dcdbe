// Which of the releases that the table tells apart a project may be built with.

import {
  ANY_VERSION,
  compareVersions,
  overlap,
  readVersion,
  type VersionRange,
} from "../../project/packages/versions.js";
import { Availability } from "../modules/exports.js";
import { type LibraryExport, releasesOf } from "./table.js";

/** Bits for releases, as in `LibraryExport`. Each stands for the versions from it up to the next. */
export function releasesWithin(packageName: string, range: VersionRange = ANY_VERSION): number {
  const { versions, usual } = releasesOf(packageName);
  const starts = versions.map(readVersion);
  // Bounds that name no oldest version make no promise about one, so they count from the release that has types.
  const stated = range.map(({ from, to }) => ({
    from:
      from.length > 0 || usual < 0 || (to && compareVersions(to, starts[usual]) <= 0) ? from : starts[usual],
    to,
  }));
  return starts.reduce(
    (bits, from, index) =>
      overlap(stated, [{ from: index === 0 ? [] : from, to: starts.at(index + 1) }])
        ? bits | (1 << index)
        : bits,
    0,
  );
}

/** Undefined if none of the releases exports it. */
export function availabilityIn({ releases }: LibraryExport, within: number): Availability | undefined {
  if (releases === undefined || (releases & within) === within) return Availability.Always;
  return (releases & within) === 0 ? undefined : Availability.Sometimes;
}
