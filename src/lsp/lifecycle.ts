import { ErrorCodes, Message, type MessageStrategy, type WatchDog } from "vscode-languageserver/node";
import { isAlive } from "../node/writer/owner.js";
import { type ChannelWriter, fieldOf } from "./transport/messages.js";

const PARENT_CHECK_MILLISECONDS = 3000;

/** Lets each message through only at its time between `initialize` and `exit`. */
export class Lifecycle implements WatchDog, MessageStrategy {
  shutdownReceived = false;
  isInitialized = false;
  private parentCheck?: NodeJS.Timeout;

  constructor(
    private readonly writer: ChannelWriter,
    private readonly events: { readonly afterMessage: () => void; readonly onExit: (code: number) => void },
  ) {}

  /** A client in another container has an id that means nothing here, and is not watched. */
  initialize({ processId }: { readonly processId: number | null }): void {
    if (typeof processId !== "number" || processId <= 0 || !isAlive(processId)) return;
    const check = (): void => (isAlive(processId) ? undefined : this.exit(this.shutdownReceived ? 0 : 1));
    this.parentCheck ??= setInterval(check, PARENT_CHECK_MILLISECONDS).unref();
  }

  exit(code: number): void {
    clearInterval(this.parentCheck);
    this.events.onExit(code);
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    const [method, params] = [fieldOf(message, "method"), fieldOf(message, "params")];
    const objection = typeof method === "string" ? this.objectionTo(method, params) : undefined;
    if (objection && Message.isRequest(message)) this.writer.refuse(message.id, ...objection);
    const handled = objection ? undefined : next(message);
    this.events.afterMessage();
    return handled;
  }

  private objectionTo(method: string, params: unknown): [code: number, reason: string] | undefined {
    if (method === "exit") return undefined;
    if (this.shutdownReceived) return [ErrorCodes.InvalidRequest, "the server has been shut down"];
    if (method !== "initialize")
      return this.isInitialized ? undefined : [ErrorCodes.ServerNotInitialized, "send `initialize` first"];
    if (this.isInitialized) return [ErrorCodes.InvalidRequest, "the server is initialized already"];
    const capabilities = fieldOf(params, "capabilities");
    const isWhole = typeof capabilities === "object" && capabilities !== null;
    return isWhole ? undefined : [ErrorCodes.InvalidParams, "`initialize` needs `capabilities`"];
  }
}
