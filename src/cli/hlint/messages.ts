import { extentOf, headingOf } from "../../refactor/hlint/hints.js";
import type { AppliedHints } from "../../refactor/hlint/index.js";
import type { DiagnosticPlace } from "../report/diagnostic.js";

/** What to tell the user about each hint that could not be applied. */
export function skippedHints({
  skipped,
}: AppliedHints): { message: string; place: DiagnosticPlace | undefined }[] {
  return skipped.map(({ hint, reason }) => {
    const extent = extentOf(hint);
    return {
      message: `skipped "${headingOf(hint).name}": ${reason}`,
      place: extent.startLine > 0 ? extent : undefined,
    };
  });
}
