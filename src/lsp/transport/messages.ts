import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Message,
  type MessageReader,
  type MessageWriter,
  type NotificationMessage,
} from "vscode-languageserver/node";
import type { Channel } from "./channel.js";
import { framed, Unframer } from "./framing.js";

type Id = string | number;

function isId(value: unknown): value is Id {
  return typeof value === "string" || typeof value === "number";
}

/** A property of what a client has sent, which may be anything. */
export function fieldOf(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

/** It writes at once, so that progress shows while a request is at work. */
export class ChannelWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly channel: Channel) {
    super();
  }

  write(message: Message): Promise<void> {
    this.channel.write(framed(JSON.stringify(message)));
    return Promise.resolve();
  }

  refuse(id: Id | null, code: number, message: string): void {
    this.channel.write(framed(JSON.stringify({ jsonrpc: "2.0", id, error: { code, message } })));
  }

  end(): void {}
}

/** It answers what is no message with an error, and reads on. */
export class ChannelReader extends AbstractMessageReader implements MessageReader {
  /** How many messages have come so far. */
  arrivals = 0;

  constructor(
    private readonly channel: Channel,
    private readonly writer: ChannelWriter,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const unframer = new Unframer();
    const exit: NotificationMessage = { jsonrpc: "2.0", method: "exit" };
    const onBytes = (bytes: Uint8Array): void => {
      for (const body of unframer.add(bytes)) {
        const message = this.read(body);
        if (!message) continue;
        this.arrivals++;
        deliver(message);
      }
    };
    // The end of the input takes its turn behind the messages that are waiting.
    this.channel.listen(onBytes, () => deliver(exit));
    return { dispose: () => undefined };
  }

  private read(body: string): Message | undefined {
    let message: Message;
    try {
      message = JSON.parse(body) as Message;
    } catch (error) {
      this.writer.refuse(null, ErrorCodes.ParseError, `this is not JSON: ${(error as Error).message}`);
      return undefined;
    }
    const [id, method, params] = ["id", "method", "params"].map((name) => fieldOf(message, name));
    if (method === "$/cancelRequest") return isId(fieldOf(params, "id")) ? message : undefined;
    // Some clients send `null` where a method has no parameters.
    if (typeof method === "string" && (id === undefined || isId(id)))
      return params === null ? Object.assign(message, { params: undefined }) : message;
    if (method === undefined && Message.isResponse(message)) return message;

    const reason = "this is no request, notification or response";
    this.writer.refuse(isId(id) ? id : null, ErrorCodes.InvalidRequest, reason);
    return undefined;
  }
}
