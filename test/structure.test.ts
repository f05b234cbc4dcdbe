import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, it } from "vitest";

const SOURCE = new URL("../src/", import.meta.url);

/** Haskell's syntax is recursive, so its rules and its node types are too. */
const GRAMMAR = /^(?:parser\/grammar|syntax\/nodes)\//;

const texts = new Map(
  readdirSync(SOURCE, { recursive: true })
    .filter((path) => path.endsWith(".ts") && !path.includes("generated"))
    .map((path) => [path.replaceAll(sep, "/"), readFileSync(new URL(path, SOURCE), "utf8")]),
);

function importsOf(path) {
  const specifiers = Array.from(texts.get(path)?.matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g) ?? []);
  return specifiers.map(([, specifier]) => posix.join(posix.dirname(path), `${specifier}.ts`));
}

const imports = new Map([...texts.keys()].map((path) => [path, importsOf(path)]));

it("no files import each other in a circle, outside the grammar", () => {
  const circles = [...texts.keys()].filter((start) => {
    const reached = new Set(imports.get(start));
    for (const path of reached) for (const next of imports.get(path) ?? []) reached.add(next);
    return reached.has(start);
  });
  expect(circles.filter((path) => !GRAMMAR.test(path))).toEqual([]);
  expect(circles).toContain("parser/grammar/expressions.ts");
});

it("no two files export a type of one name", () => {
  const names = [...texts.values()].flatMap((text) =>
    Array.from(
      text.matchAll(/^export (?:abstract )?(?:class|interface|type|const enum) (\w+)/gm),
      ([, name]) => name,
    ),
  );
  expect(names).toContain("Span");
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});
