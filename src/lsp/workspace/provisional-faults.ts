// A careful parse of broken code tries each extension that might mend it, and so takes several times as long.
// Code is broken most of the time while it is typed, so that waits for a pause.

import { sourceOf } from "../../annotations/parsed-source.js";
import type { ProjectFile } from "../../project/file.js";
import type { FileReading } from "../../semantics/model.js";

const PAUSE_MILLISECONDS = 1000;

/** Whether a file was read with no more extensions than it names, so that a quick parse would have read it alike. */
export function allowsQuickParse(file: ProjectFile, { configurations }: FileReading): boolean {
  return configurations.every(({ parsed }) => {
    const { extensions, reportSigns } = sourceOf(parsed.ast)?.options ?? {};
    return !reportSigns && extensions?.length === file.options.extensions?.length;
  });
}

/** The files in which a quick parse has found a fault. */
export class ProvisionalFaults {
  readonly locations = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onPause: () => void) {}

  add(location: string): void {
    this.locations.add(location);
    this.stopWaiting();
    this.timer = setTimeout(this.onPause, PAUSE_MILLISECONDS);
  }

  stopWaiting(): void {
    clearTimeout(this.timer);
  }
}
