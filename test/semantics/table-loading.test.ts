import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { MODULE_BLOCKS } from "../../src/semantics/library/table.generated.js";
import { TYPE_BLOCKS } from "../../src/types/environment/table.generated.js";
import { builtPackage } from "../built-package.js";
import { builtExactprint, workIn } from "../cli/harness.js";

const hasTable = (code: string) =>
  [MODULE_BLOCKS, TYPE_BLOCKS].some((blocks) => code.includes(blocks.slice(0, 200)));

const bundle = (contents: string) =>
  buildSync({
    stdin: { contents, resolveDir: builtPackage() },
    bundle: true,
    write: false,
    platform: "browser",
    logLevel: "error",
  }).outputFiles[0].text;

test("a browser bundle has the table only if it asks about names", () => {
  const printing = bundle(`import { exactPrint, parseModule } from "./dist/index.js";
    process.stdout.write(exactPrint(parseModule("x  = 1 + 2").ast));`);
  expect(hasTable(printing)).toBe(false);
  expect(execFileSync(process.execPath, { input: printing, encoding: "utf8" })).toBe("x  = 1 + 2");
  expect(hasTable(bundle(`import { rename } from "./dist/index.js"; console.log(rename);`))).toBe(true);
});

test.each([
  [["check"], false],
  [["references", "x"], true],
])("whether %s loads the table", (args, loads) => {
  workIn({ "M.hs": "x = 1 + 2\n" });
  const { code, stderr } = builtExactprint([...args, "M.hs"], { env: { ...process.env, NODE_DEBUG: "esm" } });
  const loaded = [...new Set(stderr.match(/(?<=\/dist\/)[\w-]+\.js/g))];
  expect(code).toBe(0);
  expect(loaded.some((name) => hasTable(readFileSync(join(builtPackage(), "dist", name), "utf8")))).toBe(
    loads,
  );
});
