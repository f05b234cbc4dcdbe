// Writes the pages that are made from the sources. Usage: npm run generate -- [--check] [PAGE...]
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { format, resolveConfig } from "prettier";
import { apiReport } from "./api-report.js";
import { ROOT } from "./compiler.js";
import { nodeReference } from "./node-reference.js";

const PAGES: Record<string, () => string> = {
  "docs/nodes.md": nodeReference,
  "docs/api-report.md": apiReport,
};

const { values: flags, positionals } = parseArgs({
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});

for (const page of positionals.length > 0 ? positionals : Object.keys(PAGES)) {
  if (!(page in PAGES)) throw new Error(`${page} is not one of ${Object.keys(PAGES).join(", ")}`);
  const path = join(ROOT, page);
  const text = await format(PAGES[page](), { ...(await resolveConfig(path)), filepath: path });
  const committed = existsSync(path) ? readFileSync(path, "utf8") : "";
  if (text === committed) console.log(`${page} is current`);
  else if (flags.check) {
    console.error(
      `${createPatch(page, committed, text)}\n${page} is stale. If this is meant: npm run generate`,
    );
    process.exitCode = 1;
  } else {
    writeFileSync(path, text);
    console.log(`Wrote ${page}`);
  }
}
