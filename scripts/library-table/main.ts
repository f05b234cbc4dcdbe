// Regenerates the tables of libraries' exports and types, on Debian 12 with its ghc installed.
// Usage: npm run generate:libraries -- RELEASES_FOLDER [CACHE_FOLDER]
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { dump } from "./dump.js";
import { LaterTypes } from "./later-types.js";
import { encodeTypes, readTypes } from "./types.js";
import { choosePackages, COMPILER } from "./choose.js";
import { encodeCoercing } from "./coercing.js";
import { encodeTable } from "./encode.js";
import { spellingFixities } from "./fixities.js";
import { readInterfaces } from "./interfaces.js";
import { orphansOfPrelude, exposedModules } from "./modules.js";
import { readReleases, withReleases } from "./releases.js";
import { fixitiesSource, tableSource } from "./sources.js";
import { mostUsedFirst, unitsUnder } from "./units.js";
import { unpackAll, unpackedRoot } from "./unpack.js";

function writeSource(path: string, text: string): void {
  writeFileSync(new URL(`../../src/${path}`, import.meta.url), text);
  console.log(`src/${path}: ${Buffer.byteLength(text)} bytes`);
}

const [sources, givenCache] = process.argv.slice(2);
if (!sources) throw new Error("Name a folder of released source: see docs/libraries.md.");
const cache = resolve(givenCache ?? join(tmpdir(), "hs-exactprint-libraries"));
const chosen = choosePackages();
unpackAll(cache, chosen);

const units = mostUsedFirst(
  chosen.flatMap((debian) => unitsUnder(unpackedRoot(cache, debian), debian.name === COMPILER)),
);
const interfaceFiles = units.flatMap((unit) => unit.interfaceFiles);
const interfaces = readInterfaces(cache, interfaceFiles);
const types = await readTypes(dump("DumpTypes", cache, interfaceFiles), orphansOfPrelude(interfaces));
const later = new LaterTypes(types);
const versions = new Map(units.map((unit) => [unit.package, unit.version]));
const libraries = withReleases(
  exposedModules(units, interfaces),
  versions,
  readReleases(sources),
  later.note,
);
later.addAll();
const packages = [
  ...new Set(units.filter((unit) => !unit.isInternal && unit.exposed.size > 0).map((unit) => unit.package)),
];
console.log(`${packages.length} packages, ${libraries.modules.length} modules`);

writeSource(
  "semantics/library/table.generated.ts",
  tableSource({ ...encodeTable(packages, libraries.modules), RELEASES: libraries.releases.join(",") }),
);
writeSource("syntax/library-fixities.generated.ts", await fixitiesSource(spellingFixities(units, libraries)));

writeSource(
  "types/environment/table.generated.ts",
  tableSource({ ...encodeTypes(types), ...encodeCoercing(types) }),
);
