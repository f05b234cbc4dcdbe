/** Standard output or standard error. */
export interface Output {
  readonly isTerminal: boolean;
  /** The reader has gone, as when `head` has its lines. */
  readonly isClosed: boolean;
  write(data: string | Uint8Array): void;
}

/** What the program needs of its process, so that tests can supply their own. */
export interface ProcessEnvironment {
  readonly stdout: Output;
  readonly stderr: Output;
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The built ./worker.ts. Without it, all work stays on the main thread. */
  readonly workerModule?: URL;
}

function outputTo(stream: NodeJS.WriteStream): Output {
  let isClosed = false;
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !isClosed) {
      process.exitCode = 1;
      if (stream !== process.stderr)
        process.stderr.write(`error: cannot write the output: ${error.message}\n`);
    }
    isClosed = true;
  });
  return {
    isTerminal: stream.isTTY === true,
    get isClosed() {
      return isClosed;
    },
    write(data) {
      if (!isClosed) stream.write(data);
    },
  };
}

/** The environment of the running process. */
export function processEnvironment(workerModule?: URL): ProcessEnvironment {
  return {
    stdout: outputTo(process.stdout),
    stderr: outputTo(process.stderr),
    variables: process.env,
    workerModule,
  };
}
