import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ABLE, Client, type Json, soon, started } from "./client.js";
import { CART, MAIN, MONEY, SHOP } from "./shop.js";

const indexed = (client: Client) => soon(() => client.sent("$/progress").at(-1)?.value.kind).toBe("end");

describe("a buffer", () => {
  it("wins over the disk until it is closed", async () => {
    const client = await started(SHOP);
    expect(await client.definition(CART, "plus ‸zero")).toEqual([`${MONEY}:16 zero`]);
    client.open(MONEY);
    client.type(MONEY, "cents b)\n", "cents b\n  + 0)\n");
    expect(await client.definition(CART, "plus ‸zero")).toEqual([`${MONEY}:17 zero`]);
    client.type(MONEY, "zero =", "nil =");
    expect(await client.definition(CART, "plus ‸zero")).toEqual([]);
    client.close(MONEY);
    expect(await client.definition(CART, "plus ‸zero")).toEqual([`${MONEY}:16 zero`]);
  });

  it("is the only file that is parsed after a keystroke", async () => {
    const client = await started(SHOP, ABLE, { initializationOptions: { diagnostics: false } });
    client.open(MONEY);
    await indexed(client);
    await client.definition(CART, "plus ‸zero");
    client.type(MONEY, "Money 0", "Money 00");
    let polls = 0;
    client.onPoll = () => polls++;
    await client.definition(CART, "plus ‸zero");
    // One is at the start of the request. Any other would be before the parse of a file that has not changed.
    expect(polls).toBe(1);
  });

  it.each([
    ["an open bracket", "zero = Money 0", "bad = (1 +\nzero = Money 0"],
    ["an open string", "zero = Money 0", 'bad = "text\nzero = Money 0'],
    ["an open brace", "zero = Money 0", "bad = Money {\nzero = Money 0"],
    ["an open comment", "Money 0\n", "Money 0\n{- note\n"],
    ["a stray character", "zero = Money 0", "bad = 'ab \u0001\nzero = Money 0"],
    ["half an import", "where\n", "where\nimport Data.\n"],
    ["half an import list", "where\n", "where\nimport Data.List (sort,\n"],
    ["half an export list", "Shop.Money where", "Shop.Money (zero, plus, Money (..), where"],
    ["half a pragma", "-- | Sums", "{-# LANGUAGE Lamb\n-- | Sums"],
  ])("with %s has an error, and the rest goes on working", async (_, old, text) => {
    const client = await started(SHOP);
    client.open(MONEY);
    client.type(MONEY, old, text);
    await soon(() => client.diagnostics(MONEY)?.[0]?.severity).toBe(1);
    expect(await client.definition(MONEY, "(‸cents a")).toEqual([
      expect.stringMatching(/Money.hs:\d+ cents/),
    ]);
    expect(await client.definition(CART, "plus ‸zero")).toEqual([expect.stringMatching(/Money.hs:\d+ zero/)]);
    client.type(MONEY, text, old);
    await soon(() => client.diagnostics(MONEY)).toEqual([]);
  });

  it("that comes to need an extension is read with it after a pause, and from then on at once", async () => {
    const client = await started({ "A.hs": "one = 1\nv = one\n" });
    client.open("A.hs");
    await client.definition("A.hs", "= ‸one");
    client.type("A.hs", "v = one", "v = (# one, 2 #)");
    const severities = () => client.diagnostics("A.hs")?.map(({ severity }) => severity);
    await soon(severities).toEqual([3]);
    client.type("A.hs", "v =", "v one =");
    expect(await client.definition("A.hs", "# ‸one")).toEqual(["A.hs:2 one"]);
  });

  it("has names that lead somewhere even in the declaration that is broken", async () => {
    const client = await started(SHOP);
    client.open(CART, client.text(CART).replace("zero items", "zero (items"));
    expect(await client.definition(CART, "M.‸plus")).toEqual([`${MONEY}:14 plus`]);
    expect(await client.definition(MAIN, "‸total")).toEqual([`${CART}:6 total`]);
    expect((await client.ask("references", MAIN, "‸plus")).map(client.show)).toContain(`${CART}:7 M.plus`);
  });

  it("may be untitled, new, an old revision, or reached through a link", async () => {
    const client = await started(SHOP);
    client.open("untitled:Untitled-1", "import Shop.Money\nv = zero\n");
    client.open("git:/Cart.hs?old", client.text(CART));
    client.open("src/Shop/New.hs", "module Shop.New where\nnew = 1\n");
    symlinkSync(client.at("src"), client.at(".link"));
    client.open(
      ".link/Shop/Cart.hs",
      client.text(CART).replace("\nimport", "import Shop.New\nimport") + "v = new\n",
    );
    expect(await client.definition(".link/Shop/Cart.hs", "= ‸new")).toEqual(["src/Shop/New.hs:2 new"]);
    expect(await client.definition("git:/Cart.hs?old", "plus ‸zero")).toEqual([`${MONEY}:16 zero`]);
    const { documentChanges } = await client.ask("rename", "untitled:Untitled-1", "‸zero", {
      newName: "nil",
    });
    expect(documentChanges.map(({ textDocument }: Json) => client.nameOf(textDocument.uri)).sort()).toEqual([
      ".link/Shop/Cart.hs",
      MONEY,
      "untitled:Untitled-1",
    ]);
  });
});

describe("diagnostics", () => {
  it("mark unused imports as unnecessary, follow other modules, and go when the buffer does", async () => {
    const client = await started({
      "A.hs": "import B\nimport Data.List (nub, sort)\nv = sort b\n",
      "B.hs": "module B where\nb = []\n",
    });
    client.open("A.hs");
    client.open("B.hs");
    const marked = () =>
      client.diagnostics("A.hs")?.map(({ range }) => client.show({ uri: client.uri("A.hs"), range }));
    await soon(marked).toEqual(["A.hs:2 nub"]);
    expect(client.diagnostics("A.hs")?.[0].tags).toEqual([1]);
    client.type("B.hs", "b =", "c =");
    await soon(marked).toEqual(["A.hs:1 import B", "A.hs:2 nub"]);
    client.close("A.hs");
    await soon(marked).toEqual([]);
  });
});

describe("the disk is followed", () => {
  it("when files change, come and go, with no word from the editor", async () => {
    const client = await started(SHOP, {});
    const total = () => client.definition(MAIN, "‸total");
    await total();
    writeFileSync(client.at(CART), `\n${client.text(CART)}`);
    await soon(total).toEqual([`${CART}:8 total`]);
    rmSync(client.at("src/Shop"), { recursive: true });
    await soon(total).toEqual([]);
    mkdirSync(client.at("src/Shop"));
    await total();
    writeFileSync(client.at(CART), "module Shop.Cart where\ntotal = 1\n");
    await soon(total).toEqual([`${CART}:2 total`]);
  });

  it("when a package file changes", async () => {
    const client = await started({ ...SHOP, [MAIN]: "f = proc x -> id -< x\n" });
    client.open(MAIN);
    await soon(() => client.diagnostics(MAIN)).toHaveLength(1);
    writeFileSync(client.at("shop.cabal"), `${client.text("shop.cabal")}  default-extensions: Arrows\n`);
    await soon(() => client.diagnostics(MAIN)).toEqual([]);
    expect(client.sent("client/registerCapability")).toHaveLength(1);
  });
});

describe("the workspace", () => {
  const files = {
    "a/A.hs": "module A where\nfirst = 1\n",
    "a/User.hs": "import A\nv = first\n",
    "b/B.hs": "module B where\nsecond = 1\n",
  };
  const symbols = async (client: Client) =>
    (await client.request("workspace/symbol", { query: "s" })).map(({ name }: Json) => name).sort();

  it("may have several folders, which come and go", async () => {
    const client = new Client(files);
    const [a, b] = ["a", "b"].map((name) => ({ name, uri: client.uri(name) }));
    await client.initialize(ABLE, {
      rootUri: null,
      workspaceFolders: [a, b, { name: "gone", uri: client.uri("c") }],
    });
    expect(await symbols(client)).toEqual(["first", "second"]);
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [a] } });
    expect(await symbols(client)).toEqual(["second"]);
  });

  it("may have none, and an open file then brings its package or its neighbours", async () => {
    const client = await started(
      { ...files, ...Object.fromEntries(Object.entries(SHOP).map(([name, text]) => [`shop/${name}`, text])) },
      ABLE,
      { rootUri: null },
    );
    expect(await symbols(client)).toEqual([]);
    client.open("a/A.hs");
    client.apply(await client.ask("rename", "a/A.hs", "‸first", { newName: "one" }));
    expect(client.text("a/User.hs")).toContain("v = one");
    client.open(`shop/${CART}`);
    client.apply(await client.ask("rename", `shop/${CART}`, "‸total", { newName: "due" }));
    expect(client.text(`shop/${MAIN}`)).toContain("print (due");
  });
});
