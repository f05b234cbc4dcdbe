// Just enough of an editor to time the language server.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type Location,
  type MessageConnection,
  type Position,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** In MiB. `held` is what the heap and its buffers keep after a collection. */
export interface Memory {
  readonly held: number;
  readonly resident: number;
  readonly peak: number;
}

/** Loaded into the server, which then tells its memory when it gets a signal. */
const PROBE = `process.on("SIGUSR2", () => {
  gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  const bytes = [heapUsed + arrayBuffers, rss, process.resourceUsage().maxRSS * 1024];
  process.stderr.write(JSON.stringify(bytes.map((each) => each / 2 ** 20)));
});`;

const documentAt = (path: string): { uri: string } => ({ uri: pathToFileURL(path).href });

export class Editor {
  /** Settles when the server has read every module. */
  readonly indexed: Promise<void>;
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private version = 0;
  private onDiagnostics?: (version: number) => void;

  constructor(program: string) {
    const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
    this.server = spawn(process.execPath, ["--expose-gc", "--import", probe, program, "lsp"]);
    const { stdin, stdout } = this.server;
    const connection = createMessageConnection(
      new StreamMessageReader(stdout),
      new StreamMessageWriter(stdin),
    );
    connection.onRequest(() => null);
    connection.onNotification("textDocument/publishDiagnostics", ({ version }: { version: number }) =>
      this.onDiagnostics?.(version),
    );
    this.indexed = new Promise((resolve) =>
      connection.onUnhandledProgress(({ value }) => (value.kind === "end" ? resolve() : undefined)),
    );
    connection.listen();
    this.connection = connection;
  }

  async initialize(folder: string): Promise<this> {
    const capabilities = { window: { workDoneProgress: true } };
    await this.request("initialize", { processId: null, rootUri: documentAt(folder).uri, capabilities });
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  request<Result>(method: string, params?: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  ask<Result>(method: string, path: string, position: Position, more: object = {}): Promise<Result> {
    return this.request(`textDocument/${method}`, { textDocument: documentAt(path), position, ...more });
  }

  /** Whether the name at a position is defined in another file. */
  async leadsElsewhere(path: string, position: Position): Promise<boolean> {
    const found = await this.ask<Location[]>("definition", path, position);
    return found.some(({ uri }) => uri !== documentAt(path).uri);
  }

  open(path: string): Promise<void> {
    const text = readFileSync(path, "utf8");
    const textDocument = { ...documentAt(path), languageId: "haskell", version: ++this.version, text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  close(path: string): Promise<void> {
    return this.connection.sendNotification("textDocument/didClose", { textDocument: documentAt(path) });
  }

  type(path: string, range: Range, text: string): Promise<void> {
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument: { ...documentAt(path), version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Settles when the diagnostics of the latest change have come. */
  diagnosed(): Promise<void> {
    return new Promise((resolve) => {
      this.onDiagnostics = (version) => (version === this.version ? resolve() : undefined);
    });
  }

  async memory(): Promise<Memory> {
    this.server.kill("SIGUSR2");
    const [held, resident, peak] = JSON.parse(String(await once(this.server.stderr, "data"))) as number[];
    return { held, resident, peak };
  }

  async quit(): Promise<void> {
    this.server.stdin.end();
    await once(this.server, "close");
    this.connection.dispose();
  }
}
