// Regenerates the table of library exports, on Debian 12 with its ghc installed.
// Usage: npm run generate:libraries -- [CACHE_FOLDER]
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { choosePackages, COMPILER } from "./choose.js";
import { encodeTable } from "./encode.js";
import { spellingFixities } from "./fixities.js";
import { readInterfaces } from "./interfaces.js";
import { exposedModules } from "./modules.js";
import { withRecentExports } from "./recent.js";
import { fixitiesSource, tableSource } from "./sources.js";
import { mostUsedFirst, unitsUnder } from "./units.js";
import { unpackAll, unpackedRoot } from "./unpack.js";

function writeSource(path: string, text: string): void {
  writeFileSync(new URL(`../../src/${path}`, import.meta.url), text);
  console.log(`src/${path}: ${Buffer.byteLength(text)} bytes`);
}

const cache = resolve(process.argv[2] ?? join(tmpdir(), "hs-exactprint-libraries"));
const chosen = choosePackages();
unpackAll(cache, chosen);

const units = mostUsedFirst(
  chosen.flatMap((debian) => unitsUnder(unpackedRoot(cache, debian), debian.name === COMPILER)),
);
const interfaces = readInterfaces(
  cache,
  units.flatMap((unit) => unit.interfaceFiles),
);
const libraries = withRecentExports(
  exposedModules(units, interfaces),
  readFileSync(new URL("recent-exports.txt", import.meta.url), "utf8"),
);
const packages = [...new Set(libraries.modules.map((module) => module.package))];
console.log(`${packages.length} packages, ${libraries.modules.length} modules`);

writeSource("semantics/library/table.generated.ts", tableSource(encodeTable(packages, libraries.modules)));
writeSource("syntax/library-fixities.generated.ts", await fixitiesSource(spellingFixities(units, libraries)));
