// An editor for tests. It speaks the protocol in bytes, and keeps buffers.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { serve, type ServerSettings } from "../../src/lsp/server.js";
import { framed, Unframer } from "../../src/lsp/transport/framing.js";
import { builtProgram } from "../built-package.js";
import { scratch } from "../node/scratch.js";

export type Json = ReturnType<typeof JSON.parse>;

export const ABLE = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename", "delete"] },
    fileOperations: { willRename: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
    rename: { prepareSupport: true },
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  window: { workDoneProgress: true },
};

export class Client {
  /** All that the server has sent. */
  readonly received: Json[] = [];
  readonly at: (name?: string) => string;
  readonly exited: Promise<number | null>;
  readonly buffers = new Map<string, { text: string | undefined; version?: number }>();
  /** What the user picks when asked. */
  pick?: string;
  capabilities: Json;
  /** Called whenever the server looks for a cancellation, which is before each parse. */
  onPoll = () => {};
  write: (bytes: string) => void = () => {};
  end = () => {};
  private readonly waiting = new Map<number, (response: Json) => void>();
  private lastId = 0;

  /** With `args` the server is a process, and else a part of this one. */
  constructor(files: Record<string, string> = {}, how: ServerSettings & { args?: string[] } = {}) {
    this.at = scratch(files);
    const unframer = new Unframer();
    const read = (bytes: Uint8Array) => unframer.add(bytes).forEach((body) => this.take(JSON.parse(body)));
    if (how.args) {
      const child = spawn(process.execPath, [builtProgram("exactprint"), "lsp", ...how.args]);
      child.stdout.on("data", read);
      this.write = (bytes) => void child.stdin.write(bytes);
      this.end = () => void child.stdin.end();
      this.exited = new Promise((resolve) => child.on("close", resolve));
      onTestFinished(() => void child.kill());
      return;
    }
    const channel = {
      listen: (onBytes: (bytes: Uint8Array) => void, onEnd: () => void) => {
        this.write = (bytes) => onBytes(Buffer.from(bytes));
        this.end = onEnd;
      },
      poll: () => this.onPoll(),
      write: (text: string) => void setImmediate(() => read(Buffer.from(text))),
    };
    this.exited = serve(channel, how);
    onTestFinished(async () => {
      this.end();
      await this.exited;
    });
  }

  async initialize(capabilities: Json = ABLE, more: Json = {}) {
    const params = { processId: null, rootUri: this.uri(""), capabilities, ...more };
    this.capabilities = (await this.request("initialize", params)).capabilities;
    this.notify("initialized", {});
    return this;
  }

  uri(name: string) {
    return /^\w+:/.test(name) ? name : pathToFileURL(this.at(name)).href;
  }

  nameOf(uri: string) {
    return uri.startsWith("file:") ? relative(this.at(), fileURLToPath(uri)) : uri;
  }

  /** In its buffer, or else on disk. */
  text(name: string): string {
    const onDisk = () => (existsSync(this.at(name)) ? readFileSync(this.at(name), "utf8") : undefined);
    return (this.buffers.get(name) ?? { text: onDisk()?.replace(/^\uFEFF/, "") }).text as string;
  }

  send(message: Json) {
    this.write(framed(JSON.stringify({ jsonrpc: "2.0", ...message })));
  }

  notify(method: string, params?: Json) {
    this.send({ method, params });
  }

  /** The whole response, which may be an error. */
  call(method: string, params?: Json, id = ++this.lastId): Promise<Json> {
    return new Promise((resolve) => {
      this.waiting.set(id, resolve);
      this.send({ id, method, params });
    });
  }

  async request(method: string, params?: Json): Promise<Json> {
    const { result, error } = await this.call(method, params);
    if (error) throw new Error(error.message);
    return result;
  }

  open(name: string, text = this.text(name), languageId = "haskell") {
    this.buffers.set(name, { text, version: 1 });
    this.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri(name), languageId, version: 1, text },
    });
  }

  close(name: string) {
    this.buffers.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Replaces some text, as one incremental change. */
  type(name: string, old: string, text: string) {
    const buffer = this.buffers.get(name) as { text: string; version: number };
    const contentChanges = [{ range: this.range(name, old), text }];
    buffer.text = buffer.text.replace(old, () => text);
    const textDocument = { uri: this.uri(name), version: ++buffer.version };
    this.notify("textDocument/didChange", { textDocument, contentChanges });
  }

  /** Of the first place that reads so. `‸` marks a point in it, and two of them a range. */
  range(name: string, marked: string) {
    const parts = marked.split("‸");
    const start = this.text(name).indexOf(parts.join(""));
    expect(start, marked).toBeGreaterThanOrEqual(0);
    const [before, inside] = parts.length === 1 ? ["", marked] : [parts[0], parts.length > 2 ? parts[1] : ""];
    const document = this.document(name);
    const from = start + before.length;
    return { start: document.positionAt(from), end: document.positionAt(from + inside.length) };
  }

  place(name: string, marked: string) {
    return { textDocument: { uri: this.uri(name) }, position: this.range(name, marked).start };
  }

  ask(method: string, name: string, marked: string, more: Json = {}) {
    return this.request(`textDocument/${method}`, { ...this.place(name, marked), ...more });
  }

  /** `file:line text`, with lines from 1. */
  show = ({ uri, range }: Json) =>
    `${this.nameOf(uri)}:${range.start.line + 1} ${this.document(this.nameOf(uri)).getText(range)}`;

  async definition(name: string, marked: string): Promise<string[]> {
    return (await this.ask("definition", name, marked)).map(this.show);
  }

  actions(name: string, marked: string, context: Json = { diagnostics: [] }): Promise<Json[]> {
    const params = { textDocument: { uri: this.uri(name) }, range: this.range(name, marked), context };
    return this.request("textDocument/codeAction", params);
  }

  async choose(name: string, marked: string, title: string, context?: Json) {
    const actions = await this.actions(name, marked, context);
    expect(actions.map((each) => each.title)).toContain(title);
    const action = actions.find((each) => each.title === title);
    expect(action.edit).toBeUndefined();
    if (action.data) this.apply((await this.request("codeAction/resolve", action)).edit);
    else await this.request("workspace/executeCommand", action.arguments ? action : action.command);
  }

  /** Files that are not open are changed only here, where `text` shows them. */
  apply({ changes = {}, documentChanges = [] }: Json) {
    const plain = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { kind, uri, oldUri, newUri, textDocument, edits } of [...plain, ...documentChanges]) {
      if (kind === "create") this.buffers.set(this.nameOf(uri), { text: "" });
      else if (kind === "rename") {
        this.buffers.set(this.nameOf(newUri), { text: this.text(this.nameOf(oldUri)) });
        this.buffers.set(this.nameOf(oldUri), { text: undefined });
      } else {
        const name = this.nameOf(textDocument.uri);
        const version = this.buffers.get(name)?.version;
        if (documentChanges.length > 0) expect(textDocument.version).toBe(version ?? null);
        const text = TextDocument.applyEdits(this.document(name), edits);
        if (version) this.type(name, this.text(name), text);
        else this.buffers.set(name, { text });
      }
    }
  }

  sent(method: string): Json[] {
    return this.received.filter((each) => each.method === method).map(({ params }) => params);
  }

  /** The last that were published for a file. */
  diagnostics(name: string): Json[] | undefined {
    return this.sent("textDocument/publishDiagnostics").findLast(({ uri }) => uri === this.uri(name))
      ?.diagnostics;
  }

  private document(name: string) {
    return TextDocument.create("", "", 0, this.text(name));
  }

  private take(message: Json) {
    const { id, method, params } = message;
    this.received.push(message);
    if (!method) this.waiting.get(id)?.(message);
    else if (method === "workspace/applyEdit") {
      this.apply(params.edit);
      this.send({ id, result: { applied: true } });
    } else if (id !== undefined)
      this.send({ id, result: params.actions?.find(({ title }: Json) => title === this.pick) ?? null });
  }
}

export function started(files: Record<string, string>, capabilities?: Json, more?: Json) {
  return new Client(files).initialize(capabilities, more);
}

/** Waits for what the server does in its own time. */
export function soon<Value>(read: () => Value) {
  return expect.poll(read, { timeout: 6_000, interval: 20 });
}
