import { basename } from "node:path";
import type { ProcessEnvironment, Output } from "../environment.js";
import { printable } from "./code-frame.js";

const ERASE_LINE = "\r\x1b[K";
const REDRAW_MILLISECONDS = 100;
/** Keeps the line from wrapping, after which it could not be erased. */
const NAME_WIDTH = 40;

/** A line on the terminal that counts the files done. It shows nothing when standard error is a pipe. */
export class Progress {
  /** The environment to print through: its streams erase the line before they write. */
  readonly environment: ProcessEnvironment;
  private readonly terminal: Output | undefined;
  private isShown = false;
  private drawnAt = Date.now();

  constructor(environment: ProcessEnvironment) {
    const { stdout, stderr, variables } = environment;
    this.terminal = stderr.isTerminal && variables.TERM !== "dumb" ? stderr : undefined;
    this.environment = { ...environment, stdout: this.clearing(stdout), stderr: this.clearing(stderr) };
  }

  show(done: number, total: number, path: string): void {
    if (!this.terminal || Date.now() - this.drawnAt < REDRAW_MILLISECONDS) return;
    this.terminal.write(`${ERASE_LINE}${done}/${total} ${printable(basename(path)).slice(0, NAME_WIDTH)}`);
    this.isShown = true;
    this.drawnAt = Date.now();
  }

  clear(): void {
    if (this.isShown) this.terminal?.write(ERASE_LINE);
    this.isShown = false;
  }

  private clearing(output: Output): Output {
    const write = (data: string | Uint8Array): void => {
      this.clear();
      output.write(data);
    };
    return Object.create(output, { write: { value: write } }) as Output;
  }
}
