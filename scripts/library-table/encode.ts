// Writes the format that src/semantics/library/table.ts reads and describes.
import { deflateRawSync } from "node:zlib";
import type { LibraryExport, LibraryModule } from "../../src/semantics/library/table.js";
import { compareText } from "./order.js";

/** Larger blocks compress better, and make a look-up inflate more that it does not need. */
const MODULE_BLOCK_LENGTH = 48_000;
const INDEX_BLOCK_LENGTH = 8_000;

const SORT_LETTERS: Readonly<Record<LibraryExport["sort"], string>> = {
  function: "v",
  field: "f",
  method: "m",
  constructor: "k",
  "pattern synonym": "p",
  type: "t",
  class: "c",
};

const heading = ({ package: owner, module, releases }: LibraryExport): string =>
  `@${owner} ${module}${releases === undefined ? "" : ` ${releases.toString(16)}`}`;

/** Children come straight after their parent, so that few rows need to name it. */
const position = (item: LibraryExport): string =>
  `${heading(item)}\t${item.parent ?? item.name}\t${item.parent === undefined ? "" : " "}${SORT_LETTERS[item.sort]}${item.name}`;

function exportRow({ sort, name, fixity, fields = [] }: LibraryExport): string {
  const fixityColumn = fixity ? fixity.associativity[0] + fixity.precedence : "";
  return [SORT_LETTERS[sort] + name, fixityColumn, ...fields].join(" ").trimEnd();
}

function moduleText(module: LibraryModule): string {
  const rows = [
    `${module.package} ${module.name}`,
    (module.isUnsafe ? "!" : "") + module.orphanModules.join(" "),
  ];
  let lastHeading = "";
  let lastParent = "";
  for (const item of module.exports.toSorted((a, b) => compareText(position(a), position(b)))) {
    if (heading(item) !== lastHeading) rows.push((lastHeading = heading(item)));
    if (item.parent === undefined) {
      rows.push(exportRow(item));
      lastParent = item.name;
    } else {
      if (item.parent !== lastParent) rows.push(`^${(lastParent = item.parent)}`);
      rows.push(` ${exportRow(item)}`);
    }
  }
  return `\f${rows.join("\n")}`;
}

/** Consecutive items, in groups whose texts come to at most `limit`, unless one alone is longer. */
export function inBlocks<Item extends { text: string }>(items: readonly Item[], limit: number): Item[][] {
  const blocks: Item[][] = [];
  let length = Infinity;
  for (const item of items) {
    if (length + item.text.length > limit) {
      blocks.push([]);
      length = 0;
    }
    blocks[blocks.length - 1].push(item);
    length += item.text.length;
  }
  return blocks;
}

export function packed(blocks: readonly (readonly { text: string }[])[]): string {
  return blocks
    .map((block) => block.map(({ text }) => text).join(""))
    .map((text) => deflateRawSync(text, { level: 9, memLevel: 9 }).toString("base64"))
    .join(" ");
}

/** The constants of the generated file. `packages` has the most used first. */
export function encodeTable(
  packages: readonly string[],
  modules: readonly LibraryModule[],
): Record<string, string> {
  // Packages of one family export much the same, and their names sort together.
  const texts = modules
    .toSorted((a, b) => compareText(a.package, b.package) || compareText(a.name, b.name))
    .map((module) => ({ module, text: moduleText(module) }));
  const moduleBlocks = inBlocks(texts, MODULE_BLOCK_LENGTH);

  const rank = new Map(packages.map((name, index) => [name, index]));
  const rankOf = (module: LibraryModule): number => rank.get(module.package) ?? packages.length;
  const places = new Map<string, string>();
  const placed = moduleBlocks.flatMap((block, number) => block.map(({ module }) => ({ module, number })));
  for (const { module, number } of placed.sort((a, b) => rankOf(a.module) - rankOf(b.module))) {
    places.set(module.name, `${places.get(module.name) ?? ""} ${module.package}:${number}`);
  }
  const indexRows = [...places.keys()].sort().map((name) => ({ name, text: `\n${name}${places.get(name)}` }));
  const indexBlocks = inBlocks(indexRows, INDEX_BLOCK_LENGTH);

  return {
    PACKAGE_NAMES: packages.join(" "),
    INDEX_FIRST_MODULES: indexBlocks.map(([first]) => first.name).join(" "),
    INDEX_BLOCKS: packed(indexBlocks),
    MODULE_BLOCKS: packed(moduleBlocks),
  };
}
