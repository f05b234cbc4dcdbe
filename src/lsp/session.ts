import {
  type CancellationToken,
  type Connection,
  type Location,
  LSPErrorCodes,
  type MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import type { ProjectFile } from "../project/file.js";
import { Caret } from "../types/search/caret.js";
import { SourceError } from "../syntax/errors.js";
import type { Abilities } from "./abilities.js";
import { refusal, requireParameter } from "./errors.js";
import type { TextOffsets } from "./lines.js";
import type { Channel } from "./transport/channel.js";
import { Workspace, type WorkspaceSettings } from "./workspace/index.js";

/** With its place, if it has one. */
export function sentenceOf({ span, message, reason }: SourceError): string {
  return span.file ? message : reason;
}

/** What the features share. Each request is worked out in one go, so no change comes between its steps. */
export class Session {
  readonly workspace: Workspace;
  private isUnwanted?: () => boolean;

  constructor(
    readonly connection: Connection,
    private readonly channel: Channel,
    readonly abilities: Abilities,
    folders: readonly string[],
    settings: Omit<WorkspaceSettings, "encoding" | "checkpoint">,
  ) {
    const checkpoint = (): void => this.checkpoint();
    this.workspace = new Workspace(folders, { ...settings, encoding: abilities.encoding, checkpoint });
  }

  /** A handler that works out the answer to a request, unless that is cancelled. */
  handler<Params, Result>(
    answer: (session: Session, params: Params) => Result,
  ): (params: Params, token: CancellationToken) => Result {
    return (params, token) => {
      requireParameter(typeof params === "object", "an object of parameters");
      return this.unless(
        () => token.isCancellationRequested,
        () => answer(this, params),
      );
    };
  }

  /** Does some work, and gives it up at the next parse or declaration once it is unwanted. A refusal becomes a `ResponseError`. */
  unless<Result>(isUnwanted: () => boolean, work: () => Result): Result {
    this.isUnwanted = isUnwanted;
    try {
      this.checkpoint();
      return work();
    } catch (error) {
      this.workspace.recover();
      if (error instanceof SourceError) throw refusal(sentenceOf(error));
      if (!(error instanceof ResponseError)) this.connection.console.error(String((error as Error).stack));
      throw error;
    } finally {
      this.isUnwanted = undefined;
    }
  }

  /** Undefined unless the document is Haskell that can be read. */
  fileOf(document: TextDocumentIdentifier): ProjectFile | undefined {
    requireParameter(typeof document?.uri === "string", "a `textDocument` with a `uri`");
    return this.workspace.fileNamed(document.uri);
  }

  /** Undefined unless the document is Haskell. */
  caretAt({ textDocument, position }: TextDocumentPositionParams): Caret | undefined {
    const file = this.fileOf(textDocument);
    return file && this.caretIn(file, this.workspace.linesOf(file).offsetAt(position));
  }

  caretIn(file: ProjectFile, offset: number): Caret {
    const configurations = this.workspace.namesOf(file);
    return new Caret(this.workspace.model, configurations, file, offset);
  }

  locationsIn(file: ProjectFile, places: readonly TextOffsets[]): Location[] {
    const [uri, lines] = [this.workspace.buffers.uriOf(file.location), this.workspace.linesOf(file)];
    return places.map((place) => ({ uri, range: lines.rangeOf(place) }));
  }

  show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  private checkpoint(): void {
    if (!this.isUnwanted) return;
    this.channel.poll();
    if (this.isUnwanted()) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
  }
}
