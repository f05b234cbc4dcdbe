import { type FSWatcher, watch } from "node:fs";
import { locationIn, wayDown } from "../../project/locations.js";

/** Other programs need watches too. */
const MOST_WATCHES = 10_000;

const POLL_MILLISECONDS = 3000;

/** There one watch covers a whole tree, and on Windows a watched folder keeps those above it from being renamed. */
const WATCHES_TREES = process.platform === "win32" || process.platform === "darwin";

/** Watches folders itself, since some editors cannot and others report only their own writes. */
export class Watcher {
  private readonly watches = new Map<string, FSWatcher>();
  private polling?: NodeJS.Timeout;

  /** `onEvent` gets no location if anything may have changed. */
  constructor(private readonly onEvent: (location?: string) => void) {}

  /** Starts afresh on a folder, which may be a new one under an old name. */
  watch(folder: string, isInWorkspace: boolean): void {
    if (WATCHES_TREES && (!isInWorkspace || [...this.watches.keys()].some((each) => wayDown(each, folder))))
      return;
    const old = this.watches.get(folder);
    this.watches.delete(folder);
    if (this.watches.size < MOST_WATCHES) this.start(folder);
    else this.poll();
    old?.close();
  }

  clear(): void {
    for (const each of this.watches.values()) each.close();
    this.watches.clear();
    clearInterval(this.polling);
    this.polling = undefined;
  }

  private start(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false, recursive: WATCHES_TREES }, (_, name) =>
        this.onEvent(name ? locationIn(folder, name) : undefined),
      );
      this.watches.set(
        folder,
        watcher.on("error", () => this.poll()),
      );
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (!["ENOENT", "ENOTDIR", "EACCES"].includes(code)) this.poll();
    }
  }

  private poll(): void {
    this.polling ??= setInterval(() => this.onEvent(), POLL_MILLISECONDS).unref();
  }
}
