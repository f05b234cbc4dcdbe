import { describe, expect, it } from "vitest";
import { framed, Unframer } from "../../src/lsp/transport/framing.js";
import { ABLE, Client, soon, started } from "./client.js";
import { CART, MAIN, MONEY, SHOP } from "./shop.js";

const codeOf = async (response: Promise<{ error?: { code: number } }>) => (await response).error?.code;

describe("the server", () => {
  it("takes requests only between initialize and shutdown", async () => {
    const client = new Client(SHOP);
    const symbols = () => codeOf(client.call("workspace/symbol", { query: "" }));
    expect(await symbols()).toBe(-32002);
    expect(await codeOf(client.call("initialize", {}))).toBe(-32602);
    await client.initialize();
    expect([await symbols(), await codeOf(client.call("initialize", { capabilities: {} }))]).toEqual([
      undefined,
      -32600,
    ]);
    expect(await client.request("shutdown", null)).toBeNull();
    expect(await symbols()).toBe(-32600);
    client.notify("exit");
    expect(await client.exited).toBe(0);
  });

  it.each([
    ["not JSON", framed("{oops"), -32700],
    ["no message", framed("[1]"), -32600],
    ["null", framed("null"), -32600],
    ["a method that is a number", framed('{"id":"x","method":5}'), -32600],
    ["a body shorter than its length", "Content-Length: 999999999999\r\n\r\n{", -32700],
    ["a body longer than its length", 'Content-Length: 2\r\n\r\n{"a":1}', -32700],
    ["no length", "Content-Type: x\r\n\r\n{}", undefined],
    ["a cancellation of nothing", framed('{"method":"$/cancelRequest"}'), undefined],
    ["a change with no document", framed('{"method":"textDocument/didChange","params":{}}'), undefined],
    [
      "an open with no text",
      framed('{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"a:b"}}}'),
      undefined,
    ],
  ])("goes on after %s", async (_, bytes, code) => {
    const client = await started(SHOP);
    client.write(bytes);
    expect(await client.definition(MAIN, "‸total")).toEqual([`${CART}:7 total`]);
    expect(client.received.find(({ error }) => error)?.error.code).toBe(code);
  });

  it("answers a request that makes no sense with an error, or with nothing", async () => {
    const client = await started(SHOP);
    const { textDocument, position } = client.place(MAIN, "‸total");
    const hover = (params: unknown) => client.call("textDocument/hover", params);
    for (const params of [
      undefined,
      {},
      [],
      { textDocument },
      { textDocument, position: { line: -1, character: 0 } },
    ])
      expect(await codeOf(hover(params))).toBe(-32602);
    for (const uri of ["nonsense", "file://host/A.hs", client.uri("Missing.hs"), client.uri("shop.cabal")])
      expect((await hover({ textDocument: { uri }, position })).result).toBeNull();
    expect((await hover({ textDocument, position: { line: 99, character: 99 } })).result).toBeNull();
    expect(await codeOf(client.call("textDocument/unheardOf", {}))).toBe(-32601);
    expect(await codeOf(client.call("workspace/executeCommand", { command: "other" }))).toBe(-32602);
    expect(await codeOf(client.call("codeAction/resolve", { title: "x", data: 1 }))).toBe(-32602);
  });

  it("gives up a cancelled request, waiting or at work, and answers rightly afterwards", async () => {
    const client = await started(SHOP);
    const params = { ...client.place(MONEY, "‸plus a"), newName: "add" };
    const waiting = client.call("textDocument/rename", params, 100);
    client.notify("$/cancelRequest", { id: 100 });
    expect(await codeOf(waiting)).toBe(-32800);
    let polls = 0;
    client.onPoll = () => ++polls === 5 && client.notify("$/cancelRequest", { id: 101 });
    expect(await codeOf(client.call("textDocument/rename", params, 101))).toBe(-32800);
    expect((await client.request("textDocument/rename", params)).documentChanges).toHaveLength(3);
  });

  it("gives up a long action within one module", async () => {
    const uses = Array.from({ length: 300 }, (_, index) => `v${index} = size\n`).join("");
    const client = await started({ "A.hs": `module A where\nsize = 1\n${uses}` });
    const params = { ...client.place("A.hs", "‸size"), newName: "count" };
    let polls = 0;
    client.onPoll = () => ++polls === 100 && client.notify("$/cancelRequest", { id: 100 });
    expect(await codeOf(client.call("textDocument/rename", params, 100))).toBe(-32800);
    expect((await client.request("textDocument/rename", params)).documentChanges[0].edits).toHaveLength(301);
  });

  it("shows the progress of indexing to a client that can", async () => {
    const [able, plain] = [await started(SHOP), await started(SHOP, {})];
    await soon(() => able.sent("$/progress").at(-1)?.value.kind).toBe("end");
    expect(able.sent("$/progress")[0].value).toMatchObject({
      kind: "begin",
      title: "Indexing Haskell modules",
    });
    await plain.definition(MAIN, "‸total");
    expect(plain.received.filter(({ method }) => method)).toEqual([]);
  });

  it("leaves out each group of features that is turned off, and names a setting that it does not know", async () => {
    const client = await started(SHOP, ABLE, {
      initializationOptions: { navigation: false, diagnostics: false, hover: false },
    });
    client.open(MAIN, "broken = (");
    await soon(() => client.sent("$/progress").at(-1)?.value.kind).toBe("end");
    expect(client.diagnostics(MAIN)).toBeUndefined();
    expect([client.capabilities.hoverProvider, client.capabilities.renameProvider]).toEqual([
      undefined,
      { prepareProvider: true },
    ]);
    expect(client.sent("window/showMessage")[0].message).toContain("no setting `hover`");
  });
});

it("messages are found however the bytes are cut", () => {
  const bytes = Buffer.from(`${framed('"é😀"')}Content-Type: x\r\ncontent-length:2\r\nOther: y\r\n\r\n{}`);
  const unframer = new Unframer();
  expect([...bytes].flatMap((byte) => unframer.add(Uint8Array.of(byte)))).toEqual(['"é😀"', "{}"]);
});

describe("exactprint lsp", () => {
  it("takes its flags, and exits with 0 after a shutdown", async () => {
    const args = ["--stdio", "--no-refactoring", "-X", "Arrows", `--clientProcessId=${process.pid}`];
    const client = await new Client({ "A.hs": "f = proc x -> id -< x\n" }, { args }).initialize();
    expect(client.capabilities.renameProvider).toBeUndefined();
    expect(await client.definition("A.hs", "-< ‸x")).toEqual(["A.hs:1 x"]);
    await client.request("shutdown");
    client.notify("exit");
    expect(await client.exited).toBe(0);
  });

  it("answers what is waiting when its input ends, and exits with 1", async () => {
    const client = new Client({}, { args: [] });
    const response = client.call("initialize", { capabilities: {} });
    client.end();
    expect((await response).result.serverInfo.name).toBe("exactprint");
    expect(await client.exited).toBe(1);
  });
});
