// Whether the process that keeps a journal is still at work.
import { readFileSync } from "node:fs";
import { hostname } from "node:os";

export interface JournalOwner {
  readonly host: string;
  readonly pid: number;
  /** Tells it from a later process with the same number, where the system says. */
  readonly started?: string;
}

function statusOf(pid: number): { readonly state?: string; readonly started?: string } {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

export function thisProcess(): JournalOwner {
  return { host: hostname(), pid: process.pid, started: statusOf(process.pid).started };
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A process of another machine cannot be asked, and counts as gone. */
export function isRunning({ host, pid, started }: JournalOwner): boolean {
  if (host !== hostname() || !isAlive(pid)) return false;
  const now = statusOf(pid);
  return now.state !== "Z" && (!started || !now.started || started === now.started);
}
