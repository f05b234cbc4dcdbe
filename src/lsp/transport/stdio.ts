import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Channel } from "./channel.js";

/** Standard input and output. `inputModule` is the built ./input-thread.ts. */
export function standardChannel(inputModule: URL): Channel {
  const { port1: port, port2 } = new MessageChannel();
  const thread = new Worker(inputModule, { workerData: port2, transferList: [port2], execArgv: [] });
  let take: (bytes: Uint8Array | null) => void = () => undefined;
  return {
    listen(onBytes, onEnd) {
      take = (bytes) => (bytes ? onBytes(bytes) : onEnd());
      port.on("message", take);
      thread.on("error", (error) => {
        process.stderr.write(`error: cannot read standard input: ${error.message}\n`);
        onEnd();
      });
      process.stdout.on("error", onEnd);
    },
    poll() {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
        take(next.message as Uint8Array | null);
    },
    write(text) {
      if (process.stdout.writable) process.stdout.write(text);
    },
  };
}
