import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";

const PROGRAM = fileURLToPath(new URL("program", import.meta.url));
const hasGhc = spawnSync("runghc", ["--version"]).status === 0;

function run(folder: string, ...flags: string[]) {
  const { status, stdout, stderr } = spawnSync("runghc", [...flags, "Main.hs"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The position of the first `word` after `context` in a file of the program. */
function position(path: string, context: string, word: string) {
  const text = read(`${PROGRAM}/${path}`);
  const before = text.slice(0, text.indexOf(word, text.indexOf(context))).split("\n");
  return `${path}:${before.length}:${(before.at(-1)?.length ?? 0) + 1}`;
}

describe.skipIf(!hasGhc)("a program that GHC compiles", { timeout: 120_000 }, () => {
  let output = "";
  beforeAll(() => {
    output = run(PROGRAM);
  }, 120_000);

  async function renameInCopy(...args: string[]) {
    const at = workIn();
    cpSync(PROGRAM, at(), { recursive: true });
    const { code, stdout, json } = await exactprint(["rename", ...args, ".", "--write", "--json"]);
    expect(code, stdout).toBe(0);
    expect(json().summary.changed).toBeGreaterThan(0);
    return at();
  }

  it.each([
    ["a function", "Shop.Basket.total", "grandTotal"],
    ["a function in a boot file", "discountFor", "rebateFor"],
    ["a function, to an operator", "addTo", "+>"],
    ["an operator", "<+>", "<++>"],
    ["an operator, to a function", "<+>", "plusMoney"],
    ["a type and its constructor", "Item", "Article"],
    ["a type alone", "Money", "Amount", "--namespace=type"],
    ["a constructor alone", "Money", "Cents", "--namespace=value"],
    ["a promoted constructor", "Retail", "Counter"],
    ["a pattern synonym", "Free", "Gratis"],
    ["a class", "Priced", "Valued"],
    ["a method", "price", "valuation"],
    ["an associated type", "Tag", "Sticker"],
    ["a field", "quantity", "howMany"],
    ["a field, to the name of a local", "quantity", "factor"],
    ["a foreign import", "toupper", "capitalCode"],
    ["a local", position("Shop/Basket.hs", "total =", "go"), "accumulate"],
    ["a variable that a wildcard binds", position("Shop/Item.hs", "scaled factor", "quantity *"), "pieces"],
    ["a type variable", position("Shop/Item.hs", "class Priced", "a where"), "thing"],
  ])("prints the same after renaming %s", async (_, ...args) => {
    expect(run(await renameInCopy(...args))).toBe(output);
  });

  it("prints the same in the other CPP branch", async () => {
    expect(run(await renameInCopy("render", "display"), "-DTERSE")).toBe(run(PROGRAM, "-DTERSE"));
  });
});
