// Runs the commands that the user gives on the command line.
import { spawn } from "node:child_process";
import { describeFailure } from "./file-errors.js";
import { isAlive } from "./writer/owner.js";

const PATH_VARIABLE = "EXACTPRINT_FILE";
const IS_WINDOWS = process.platform === "win32";

export interface ShellResult {
  /** Such as "exit code 2". Absent if it succeeded. */
  readonly failure?: string;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

export interface ShellOptions {
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** What `{}` stands for. */
  readonly path?: string;
  readonly input?: Uint8Array;
  readonly onOutput?: (bytes: Uint8Array) => void;
  /** Ends the command, with all that it has started. */
  readonly signal?: AbortSignal;
}

/** The path travels in a variable, so that no character in it means anything to the shell. */
function withPathVariable(command: string): string {
  if (IS_WINDOWS) return command.replace(/"\{\}"|\{\}/g, `"%${PATH_VARIABLE}%"`);
  const value = `\${${PATH_VARIABLE}}`;
  return command.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\{\}/gs, (piece) => {
    const quoted = piece.startsWith('"') ? value : piece.startsWith("'") ? `'"${value}"'` : `"${value}"`;
    return piece.replaceAll("{}", () => quoted);
  });
}

export function runShell(
  command: string,
  { variables, path, input, onOutput, signal }: ShellOptions,
): Promise<ShellResult> {
  const hasGroup = signal !== undefined && !IS_WINDOWS;
  const child = spawn(path === undefined ? command : withPathVariable(command), {
    shell: true,
    detached: hasGroup,
    env: { ...variables, [PATH_VARIABLE]: path?.startsWith("-") ? `./${path}` : path },
  });
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      onOutput?.(chunk);
    });
    return chunks;
  });
  // A command need not read its input.
  child.stdin.on("error", () => undefined).end(input);
  return new Promise((resolve) => {
    const end = (failure: string | undefined): void => {
      signal?.removeEventListener("abort", stop);
      resolve({ failure, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
    };
    const stop = (): void => {
      if (hasGroup && child.pid && isAlive(-child.pid)) process.kill(-child.pid);
      else child.kill();
      end("interrupted");
    };
    signal?.addEventListener("abort", stop);
    child.on("error", (error) => end(describeFailure(error)));
    child.on("close", (code, killer) =>
      end(code === 0 ? undefined : killer ? `ended by ${killer}` : `exit code ${code}`),
    );
  });
}
