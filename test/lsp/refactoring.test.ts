import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ABLE, type Client, type Json, soon, started } from "./client.js";
import { CART, MAIN, MONEY, SHOP } from "./shop.js";

const messages = (client: Client) => client.sent("window/showMessage").map(({ message }) => message);

const APPLIES_EDITS = { workspace: { applyEdit: true } };

describe("rename", () => {
  it("is prepared with the bare name, or refused with the reason", async () => {
    const client = await started(SHOP);
    const prepared = (name: string, marked: string) => client.ask("prepareRename", name, marked);
    expect(await prepared(CART, "‸M.plus")).toEqual({
      placeholder: "plus",
      range: client.range(CART, "M.‸plus‸"),
    });
    expect((await prepared(MAIN, "`‸plus`")).range).toEqual(client.range(MAIN, "`‸plus‸`"));
    expect(await prepared(MONEY, "Money ‸0")).toBeNull();
    await expect(prepared(MAIN, "‸print")).rejects.toThrow(
      "`print` is defined in System.IO, which is outside",
    );
  });

  it("edits only the name, with the version of each open buffer, and writes no file", async () => {
    const client = await started(SHOP);
    client.open(CART);
    client.type(CART, "zero items", "zero (M.plus zero zero : items)");
    const edit = await client.ask("rename", MAIN, "‸plus", { newName: "add" });
    const edits = edit.documentChanges.flatMap((each: Json) => each.edits);
    // The one deletion keeps the arrows of the signature lined up.
    expect(edits.map(({ newText }: Json) => newText).sort()).toEqual(["", ...Array(6).fill("add")]);
    client.apply(edit);
    expect(client.text(CART)).toContain("foldr M.add zero (M.add zero zero : items)");
    expect(readFileSync(client.at(MONEY), "utf8")).toBe(SHOP["src/Shop/Money.hs"]);
  });

  it("is refused with the reason and the place", async () => {
    const client = await started(SHOP);
    const { error } = await client.call("textDocument/rename", {
      ...client.place(MAIN, "‸plus"),
      newName: "zero",
    });
    expect(error).toMatchObject({
      code: -32803,
      message: expect.stringMatching(/^src\/Shop\/Money.hs:\d+:1: .*zero/),
    });
  });

  it("sees a change on disk at once, and passes over broken code that has no part in it", async () => {
    const client = await started(SHOP);
    await client.definition(MAIN, "‸total");
    writeFileSync(client.at(CART), `\n${client.text(CART)}broken = (\n`);
    client.apply(await client.ask("rename", MAIN, "‸plus", { newName: "add" }));
    expect(client.text(CART)).toContain("foldr M.add zero items\nbroken = (\n");
  });

  it("reads code that has just come to need an extension", async () => {
    const client = await started({ "A.hs": "one = 1\nv = one\n" });
    client.open("A.hs");
    await client.definition("A.hs", "= ‸one");
    client.type("A.hs", "v = one", "v = (# one, 2 #)");
    await client.definition("A.hs", "‸v");
    client.apply(await client.ask("rename", "A.hs", "‸one = 1", { newName: "uno" }));
    expect(client.text("A.hs")).toBe("uno = 1\nv = (# uno, 2 #)\n");
  });

  it("takes an alias, and a module with its file", async () => {
    const client = await started(SHOP);
    const alias = await client.ask("rename", CART, "as ‸M", { newName: "Cash" });
    expect(alias.documentChanges[0].edits).toHaveLength(2);
    client.apply(await client.ask("rename", MAIN, "import ‸Shop.Cart", { newName: "Shop.Basket" }));
    expect(client.text("src/Shop/Basket.hs")).toContain("module Shop.Basket (total)");
    expect(client.text(CART)).toBeUndefined();
    expect(client.text("shop.cabal")).toContain("Shop.Basket");
  });

  it("of a library's name takes its alias only if the cursor is on that", async () => {
    const client = await started({ "A.hs": "import qualified Data.List as L\nv = L.sort\n" });
    expect((await client.ask("prepareRename", "A.hs", "= ‸L.sort")).placeholder).toBe("L");
    await expect(client.ask("prepareRename", "A.hs", "L.‸sort")).rejects.toThrow("outside this project");
  });

  it("of a module is refused where the editor cannot move a file", async () => {
    const client = await started(SHOP, {});
    await expect(client.ask("rename", CART, "‸Shop.Cart", { newName: "Basket" })).rejects.toThrow(
      "rename files",
    );
  });
});

describe("when the editor renames a file", () => {
  const renaming = (client: Client, from: string, to: string) => ({
    files: [{ oldUri: client.uri(from), newUri: client.uri(to) }],
  });
  const willRename = (client: Client, from: string, to: string) =>
    client.request("workspace/willRenameFiles", renaming(client, from, to));

  it("its module follows, and the move is left to the editor", async () => {
    const client = await started(SHOP);
    client.apply(await willRename(client, MONEY, "src/Cash.hs"));
    expect(client.text(MONEY)).toContain("module Cash where");
    expect(client.text(CART)).toContain("import qualified Cash as M");
    expect(client.text("shop.cabal")).toMatch(/exposed-modules: .*Cash/);
  });

  it("or a folder, all its modules follow", async () => {
    const client = await started(SHOP);
    client.apply(await willRename(client, "src/Shop", "src/Store"));
    for (const name of [MAIN, MONEY, CART])
      expect(client.text(name)).toBe(SHOP[name as keyof typeof SHOP].replaceAll("Shop", "Store"));
    expect(client.text("shop.cabal")).not.toContain("Shop");
  });

  it("there is a warning for a program that its package then misses, and for a path that names no module", async () => {
    const client = await started(SHOP);
    expect(await willRename(client, MAIN, "app/Start.hs")).toBeNull();
    expect(messages(client)).toEqual([expect.stringMatching(/^shop.cabal:1:1: .* to find app\/Start.hs/)]);
    expect(await willRename(client, MONEY, "src/Shop/old-money.hs")).toBeNull();
    expect(messages(client)[1]).toContain("Shop.Money keeps its name");
  });

  it("and tells only afterwards, the server sends the edit", async () => {
    const client = await started(SHOP, APPLIES_EDITS);
    mkdirSync(client.at("src/Bank"));
    renameSync(client.at(MONEY), client.at("src/Bank/Cash.hs"));
    client.notify("workspace/didRenameFiles", renaming(client, MONEY, "src/Bank/Cash.hs"));
    await soon(() => client.text("src/Bank/Cash.hs")).toContain("module Bank.Cash where");
    expect(client.text(MAIN)).toContain("import Bank.Cash");
  });
});

const WITHOUT_RESOLVE = { ...ABLE, textDocument: { codeAction: { codeActionLiteralSupport: {} } } };

describe.each([
  ["resolves them", ABLE],
  ["runs commands", WITHOUT_RESOLVE],
  ["only applies edits", APPLIES_EDITS],
])("code actions, for a client that %s,", (_, capabilities) => {
  it("extract and inline", async () => {
    const client = await started(SHOP, capabilities);
    client.open(MAIN);
    await client.choose(MAIN, "2 * 3", "Extract to a top-level definition");
    expect(client.text(MAIN)).toMatch(/Money \(extracted \+ 4\)[^]*\nextracted = 2 \* 3/);
    await client.choose(MAIN, "(‸extracted", "Inline `extracted`");
    expect(client.text(MAIN)).toBe(SHOP["app/Main.hs"]);
  });

  it("show a refusal with its reason", async () => {
    const client = await started({ "A.hs": "loop = loop\nmain = loop\n" }, capabilities);
    await expect(client.choose("A.hs", "‸loop", "Inline `loop`")).rejects.toThrow("is recursive");
    expect(messages(client)).toEqual([expect.stringContaining("A.hs:1:8: `loop` is recursive")]);
  });
});

describe("a code action", () => {
  const titles = async (client: Client, name: string, marked: string, only?: string[]) =>
    (await client.actions(name, marked, { diagnostics: [], only })).map(({ title }) => title);

  it("organises imports, or only removes the unused ones", async () => {
    const text =
      "import Data.List (sort, nub)\nimport Data.Maybe\nimport Data.Char\n\nv = sort (map ord [])\n";
    const client = await started({ "A.hs": text, "B.hs": text });
    await client.choose("A.hs", "‸v =", "Organise imports");
    expect(client.text("A.hs")).toMatch(/^import Data.Char\nimport Data.List \(sort\)\n\nv/);
    client.open("B.hs");
    await soon(() => client.diagnostics("B.hs")).toHaveLength(2);
    await client.choose("B.hs", "nub", "Remove unused imports", { diagnostics: client.diagnostics("B.hs") });
    expect(client.text("B.hs")).toMatch(/^import Data.List \(sort\)\nimport Data.Char\n\nv/);
  });

  it("imports a missing name from what the component can reach", async () => {
    const client = await started(SHOP);
    client.open(CART, `${client.text(CART)}v = (sortOn, Map.insert, cents, Down)\n`);
    client.open(MAIN, `${client.text(MAIN)}v = Map.insertWith\n`);
    client.open(MONEY, `${client.text(MONEY)}w = total\n`);
    const first = async (name: string, marked: string) =>
      (await titles(client, name, marked, ["quickfix"]))[0];
    expect(await first(CART, "‸sortOn")).toBe("Add `import Data.List (sortOn)`");
    expect(await first(CART, "‸Map.insert")).toBe("Add `import qualified Data.Map as Map`");
    expect(await first(CART, "‸Down")).toBe("Add `import Data.Ord (Down (Down))`");
    // The program does not depend on containers, and the other import would close a cycle.
    expect([await first(MAIN, "‸Map"), await first(MONEY, "= ‸total")]).toEqual([undefined, undefined]);
    await client.choose(CART, "‸cents", "Add `import Shop.Money (cents)`");
    expect(client.text(CART)).toContain("import Shop.Money (Money, cents, zero)");
  });

  it("moves a definition to a module that exists, or to a new one", async () => {
    const client = await started(SHOP);
    await client.choose(MONEY, "‸zero =", "Move `zero` to Shop.Cart");
    expect(client.text(CART)).toContain("zero = ");
    const other = await started(SHOP);
    await other.choose(CART, "‸total ::", "Move `total` to a new module Shop.Total");
    expect(other.text("src/Shop/Total.hs")).toContain("total items = foldr");
    expect(other.text(MAIN)).toContain("import Shop.Total");
  });

  it("lists no module that the move would make part of an import cycle", async () => {
    const client = await started({
      "Low.hs": "module Low where\n",
      "Mid.hs": "module Mid where\nimport Low\nmid = 1\n",
      "Own.hs": "module Own where\nimport Low\nimport Mid\nv = mid\nw = v\n",
      "Top.hs": "module Top where\nimport Own\n",
    });
    const listed = async (at: string) =>
      (await titles(client, "Own.hs", at)).flatMap(
        (title) => /^Move .* to ([A-Z]\w+)$/.exec(title)?.[1] ?? [],
      );
    expect(await listed("‸v =")).toEqual(["Mid"]);
    expect(await listed("‸w =")).toContain("Top");
  });

  it("asks where to move a definition if there are many modules", async () => {
    const client = await started(
      Object.fromEntries(
        [..."ABCDEFGH"].map((name) => [`${name}.hs`, `module ${name} where\nv${name} = 1\n`]),
      ),
    );
    await client.choose("A.hs", "‸vA", "Move `vA` to another module…");
    expect(client.sent("workspace/applyEdit")).toEqual([]);
    client.pick = "H";
    await client.choose("A.hs", "‸vA", "Move `vA` to another module…");
    expect(client.text("H.hs")).toContain("vA = 1");
  });

  it("expands one derived class, or all of one type", async () => {
    const client = await started({});
    client.open("A.hs", "data A = A deriving (Eq, Show)\ndata B = B deriving (Eq, Show)\n");
    await client.choose("A.hs", "‸Show", "Expand deriving Show");
    expect(client.text("A.hs").match(/^instance \w+ \w/gm)).toEqual(["instance Show A"]);
    await client.choose("A.hs", "data ‸B", "Expand deriving");
    expect(client.text("A.hs").match(/^instance \w+ \w/gm)).toEqual([
      "instance Show A",
      "instance Eq B",
      "instance Show B",
    ]);
  });

  it("is offered only where it applies, and of the kinds asked for", async () => {
    const client = await started(SHOP);
    expect(await titles(client, MAIN, "3 + 4")).toEqual(["Organise imports"]);
    expect(await titles(client, CART, "zero ‸items", ["refactor"])).toEqual([]);
    expect(await titles(client, CART, "[Money]", ["refactor.extract"])).toEqual([
      "Extract to a type synonym",
    ]);
  });

  it("extracts under the name that the editor has asked for", async () => {
    const client = await started(SHOP);
    client.open(MAIN);
    const [action] = await client.actions(MAIN, "2 * 3");
    const resolved = await client.request("codeAction/resolve", {
      ...action,
      data: { ...action.data, name: "six" },
    });
    expect(JSON.stringify(resolved)).toContain("six = 2 * 3");
  });

  it("is refused once its file has changed", async () => {
    const client = await started(SHOP);
    client.open(MAIN);
    const [action] = await client.actions(MAIN, "2 * 3");
    client.type(MAIN, "2 * 3", "5 * 6");
    await expect(client.request("codeAction/resolve", action)).rejects.toThrow("has changed");
  });
});

describe("a client is sent only what it can take:", () => {
  const offered = async (capabilities: object) => {
    const client = await started({ "A.hs": "module A where\nimport Data.List\nx = 1\n" }, capabilities);
    const start = { line: 1, character: 0 };
    return client.request("textDocument/codeAction", {
      textDocument: { uri: client.uri("A.hs") },
      range: { start, end: start },
      context: { diagnostics: [] },
    });
  };
  const textDocument = {
    codeAction: { codeActionLiteralSupport: {}, resolveSupport: { properties: ["edit"] } },
  };

  it("a command, if it would drop an action's data", async () => {
    expect((await offered({ ...APPLIES_EDITS, textDocument })).map(Object.keys)).toEqual([
      ["title", "kind", "command"],
    ]);
  });

  it("the edit at once, if it lets no server apply one", async () => {
    expect((await offered({ textDocument })).map(Object.keys)).toEqual([["title", "kind", "edit"]]);
    expect(await offered({})).toEqual([]);
  });
});

it("shows the project's rules, and fixes one place", async () => {
  const rules =
    "rules:\n  - { id: pure, rewrite: forall x. return x = pure x, message: Say pure. }\n  - { id: own, codemod: absent.ts }\n";
  const client = await started({
    "exactprint.yaml": rules,
    "A.hs": "module A where\na = return 1\nb = return 2\n",
  });
  client.open("A.hs");
  await soon(() => client.diagnostics("A.hs")).toMatchObject([
    { code: "pure", message: "Say pure." },
    { code: "pure" },
  ]);
  await client.choose("A.hs", "‸return 2", "Fix pure");
  expect(client.text("A.hs")).toBe("module A where\na = return 1\nb = pure 2\n");
});

it("moves a parameter", async () => {
  const client = await started({ "A.hs": 'module A where\nf a b = a ++ b\ng = f "x" "y"\n' });
  client.open("A.hs");
  await client.choose("A.hs", "f ‸a b", "Move parameter right");
  expect(client.text("A.hs")).toBe('module A where\nf b a = a ++ b\ng = f "y" "x"\n');
});
