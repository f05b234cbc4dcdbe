/** The bytes that pass between the server and its client. */
export interface Channel {
  listen(onBytes: (bytes: Uint8Array) => void, onEnd: () => void): void;
  /** Hands the listener what has arrived, without a turn of the event loop. */
  poll(): void;
  write(text: string): void;
}
