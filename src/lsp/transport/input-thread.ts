// A thread that relays standard input, so that a cancellation arrives while the main thread is at work.
import { createReadStream } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { type MessagePort, workerData } from "node:worker_threads";

function standardInput(): Readable {
  if (isatty(0)) return new ReadStream(0);
  try {
    return new Socket({ fd: 0, readable: true, writable: false });
  } catch {
    // It is a file.
    return createReadStream("", { fd: 0 });
  }
}

const port = workerData as MessagePort;
const end = (): void => port.postMessage(null);

standardInput()
  .on("data", (bytes: Buffer) => port.postMessage(new Uint8Array(bytes)))
  .on("end", end)
  .on("error", end);
