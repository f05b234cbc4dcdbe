import { describe, expect, it } from "vitest";
import { markdownOf, proseOf } from "../../src/lsp/navigation/haddock.js";
import { type Json, started } from "./client.js";
import { CART, MAIN, MONEY, SHOP } from "./shop.js";

describe("definition", () => {
  it("leads to top-level names, locals, modules and what a comment links to", async () => {
    const client = await started(SHOP);
    expect(await client.definition(CART, "M.pl‸us")).toEqual([`${MONEY}:14 plus`]);
    expect(await client.definition(MAIN, "total‸ [")).toEqual([`${CART}:7 total`]);
    expect(await client.definition(CART, "zero ‸items")).toEqual([`${CART}:7 items`]);
    expect(await client.definition(MAIN, "import Shop.‸Money")).toEqual([`${MONEY}:2 Shop.Money`]);
    expect(await client.definition(MONEY, ">>> p‸lus")).toEqual([`${MONEY}:14 plus`]);
    expect(await client.definition(MAIN, "‸print")).toEqual([]);
  });

  it("leads from a pun to its field, and from a wildcard's variable to the wildcard", async () => {
    const text =
      "{-# LANGUAGE NamedFieldPuns, RecordWildCards #-}\ndata P = P {x :: Int}\nf P {x} = 1\ng P {..} = x\n";
    const client = await started({ "A.hs": text });
    expect(await client.definition("A.hs", "{‸x}")).toEqual(["A.hs:2 x"]);
    expect(await client.definition("A.hs", "= ‸x")).toEqual(["A.hs:4 .."]);
  });

  it("works in every CPP branch, and gives each branch's definition", async () => {
    const text = "{-# LANGUAGE CPP #-}\n#if 1\nf = 1\n#endif\n#ifdef A\ng = f\n#else\ng = 2\n#endif\nh = g\n";
    const client = await started({ "A.hs": text });
    expect(await client.definition("A.hs", "g = ‸f")).toEqual(["A.hs:3 f"]);
    expect((await client.definition("A.hs", "h = ‸g")).sort()).toEqual(["A.hs:6 g", "A.hs:8 g"]);
  });
});

describe("positions", () => {
  const line = 'v =\t("😀é", target)';

  it.each([
    ["tabs, astral characters and CRLF", "A.hs", `module A where\r\n${line}\r\nw = "😀"; target = 1\r\n`, 3],
    ["bird tracks", "A.lhs", `Prose 😀\n\n> ${line}\n> target = 1\n`, 4],
    [
      "LaTeX blocks",
      "A.lhs",
      `\\begin{code}\n${line}\n\\end{code}\ntarget\n\\begin{code}\ntarget = 1\n\\end{code}\n`,
      6,
    ],
    ["a byte-order mark", "A.hs", `\uFEFFtarget = 1\n${line}\n`, 1],
    ["spaces and accents in the path", "mes données/é #1/A.hs", `${line}\ntarget = 1\n`, 2],
  ])("are right with %s", async (_, name, text, defined) => {
    const client = await started({ [name]: text });
    expect(await client.definition(name, ", ‸target")).toEqual([`${name}:${defined} target`]);
    const before = client.text(name);
    client.apply(await client.ask("rename", name, ", ‸target", { newName: "goal" }));
    expect(client.text(name)).toBe(before.replace("target)", "goal)").replace("target =", "goal ="));
  });

  it.each([
    ["utf-8", 15],
    ["utf-16", 12],
    ["utf-32", 11],
  ])("count in %s", async (encoding, character) => {
    const client = await started({}, { general: { positionEncodings: [encoding] } });
    expect(client.capabilities.positionEncoding).toBe(encoding);
    client.open("A.hs", `${line}\nlong_target = 1\n`);
    const [textDocument, start] = [
      { uri: client.uri("A.hs"), version: 2 },
      { line: 0, character },
    ];
    const contentChanges = [{ range: { start, end: start }, text: "long_" }];
    client.notify("textDocument/didChange", { textDocument, contentChanges });
    const range = { start, end: { line: 0, character: character + 11 } };
    const [use] = await client.request("textDocument/documentHighlight", { textDocument, position: start });
    expect(use.range).toEqual(range);
    const { changes } = await client.request("textDocument/rename", {
      textDocument,
      position: start,
      newName: "t",
    });
    expect(changes[textDocument.uri][0]).toEqual({ range, newText: "t" });
  });
});

describe("references", () => {
  it("are found in every module, with or without the definition", async () => {
    const client = await started(SHOP);
    const found = async (includeDeclaration: boolean) =>
      (await client.ask("references", CART, "M.‸plus", { context: { includeDeclaration } }))
        .map(client.show)
        .sort();
    const uses = [`${MAIN}:4 \`plus\``, `${CART}:7 M.plus`, `${MONEY}:12 plus`];
    expect(await found(false)).toEqual(uses);
    expect(await found(true)).toEqual([...uses, `${MONEY}:14 plus`]);
  });

  it("of a module are its imports", async () => {
    const client = await started(SHOP);
    const found = await client.ask("references", MONEY, "module ‸Shop");
    expect(found.map(client.show)).toEqual(
      [`${MAIN}:1`, `${CART}:3`, `${CART}:4`].map((each) => `${each} Shop.Money`),
    );
  });

  it("are highlighted as written or read, and not where the name is another's", async () => {
    const client = await started({ "A.hs": "f x = x + g 1\ng x = x\n" });
    const found = await client.ask("documentHighlight", "A.hs", "= ‸x");
    expect(found.map(({ range, kind }: Json) => [range.start.line, range.start.character, kind])).toEqual([
      [0, 2, 3],
      [0, 6, 2],
    ]);
  });
});

describe("symbols", () => {
  const text =
    "class C a where\n  m :: a\ninstance C [b] where\n  m = []\ndata T = A | B {n :: Int}\nf :: Int -> T\nf _ = A\n";

  it("of a document nest, or are flat for a client that cannot nest them", async () => {
    const outline = (symbol: Json): Json => [symbol.name, ...(symbol.children ?? []).flatMap(outline)];
    const nested = await (await started({ "A.hs": text })).ask("documentSymbol", "A.hs", "f");
    expect(nested.map(outline)).toEqual([["C", "m"], ["instance C [b]", "m"], ["T", "A", "B", "n"], ["f"]]);
    expect(nested[3]).toMatchObject({ detail: "Int -> T", range: { start: { line: 5 }, end: { line: 6 } } });
    const flat = await (await started({ "A.hs": text }, {})).ask("documentSymbol", "A.hs", "f");
    expect(flat[1]).toMatchObject({
      name: "m",
      containerName: "C",
      location: { range: { start: { line: 1 } } },
    });
  });

  it("of the workspace are found by some of their letters, the best first", async () => {
    const client = await started(SHOP);
    const found = async (query: string) =>
      (await client.request("workspace/symbol", { query })).map(({ location }: Json) =>
        client.show(location),
      );
    expect(await found("t")).toEqual([`${CART}:7 total`, `${MONEY}:6 cents`]);
    expect(await found("Money.zr")).toEqual([`${MONEY}:16 zero`]);
  });
});

it("selection ranges grow node by node", async () => {
  const client = await started({ "A.hs": "f = g (a * b + c)\n" });
  const { textDocument, position } = client.place("A.hs", "‸b");
  const texts = [];
  let [selection] = await client.request("textDocument/selectionRange", {
    textDocument,
    positions: [position],
  });
  for (; selection; selection = selection.parent)
    texts.push(client.show({ ...textDocument, ...selection }).slice(7));
  expect(texts.slice(0, 5)).toEqual(["b", "a * b", "a * b + c", "(a * b + c)", "g (a * b + c)"]);
});

describe("hover", () => {
  it("shows the written signature and the Haddock comment", async () => {
    const client = await started(SHOP);
    const shown = async (name: string, marked: string) =>
      (await client.ask("hover", name, marked))?.contents.value;
    expect((await shown(CART, "M.‸plus")).split("\n\n")).toEqual([
      "```haskell\nplus :: Money\n     -> Money -> Money\n```",
      "Adds two amounts, as `sum` does.",
      "```haskell\n>>> plus (Money 1) (Money 2)\n```",
      "Function defined in Shop.Money (shop)",
    ]);
    expect(await shown(MONEY, "(‸cents")).toContain("cents :: Int\n```\n\nNever negative.");
    expect(await shown(CART, "[‸Money]")).toMatch(/data Money = Money[^]*An amount\./);
    expect(await shown(MAIN, "import ‸Shop.Money")).toContain("Sums of money.");
    expect(await shown(MAIN, "3 ‸+")).toContain("infixl 6 +");
    expect(await shown(MONEY, "Money ‸0")).toContain("0 :: Int");
  });

  it("shows methods, constructors and locals, as plain text if need be, and says what it cannot tell", async () => {
    const text = `import Acme
class C a where
  -- | Its size.
  size :: a -> Int
data T = A -- ^ First.
       | B Int -- ^ Second.
f x = size (B y) + x + widget
  where
    -- | Local.
    y :: Int
    y = 1
`;
    const client = await started({ "A.hs": text }, {});
    const shown = async (marked: string) => (await client.ask("hover", "A.hs", marked)).contents.value;
    expect(await shown("= ‸size")).toBe(
      "size :: a -> Int\n-- here: T -> Int\n\nIts size.\n\nMethod of C, defined in Main",
    );
    expect(await shown("(‸B y")).toContain("B Int\n\nSecond.\n");
    expect(await shown("B ‸y")).toContain("y :: Int\n\nLocal.\n");
    expect(await shown("+ ‸x")).toBe("x :: Int\n\nLocal, bound on line 7");
    expect(await shown("‸widget")).toContain("it may come from Acme");
  });

  it("turns Haddock's markup into Markdown", () => {
    const prose = proseOf([
      "{-| /Not/ @f x@, but don't use 'foldl''.\n\n    @\n    'map' f\n    @\n\n    > g 1\n-}",
    ]);
    expect(markdownOf(prose)).toBe(
      "*Not* `f x`, but don't use `foldl'`.\n\n```haskell\nmap f\n```\n\n```haskell\ng 1\n```",
    );
  });
});

it.each([
  ["<b>bold</b> & <img src=x>", "\\<b\\>bold\\</b\\> \\& \\<img src=x\\>"],
  ["a * b_c [x](javascript:y) # z", "a \\* b\\_c \\[x\\](javascript:y) \\# z"],
  ["* __one__ @a `f` b@", "* **one** `` a `f` b ``"],
  ["@\n```\n@", "````haskell\n```\n````"],
])("Haddock text stays text in a hover: %j", (prose, markdown) => {
  expect(markdownOf(prose)).toBe(markdown);
});
