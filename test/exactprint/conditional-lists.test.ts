import fc from "fast-check";
import { expect, test } from "vitest";
import { editEveryBranch, exactPrint, type HsModule, type Node, transform } from "../../src/index.js";

interface Form {
  readonly around: readonly [string, string];
  readonly line: (name: string) => string;
  readonly edit: (module: HsModule, change: <N extends Node>(items: readonly N[]) => N[]) => HsModule;
}

const FORMS: Record<string, Form> = {
  imports: {
    around: ["", ""],
    line: (name) => `import ${name} -- about ${name.toLowerCase()}`,
    edit: (module, change) => ({ ...module, imports: change(module.imports) }),
  },
  statements: {
    around: ["main = do\n", "  done\n"],
    line: (name) => `  print ${name}`,
    edit: (module, change) => {
      return transform(module, {
        up: {
          HsDo: (block) => ({
            ...block,
            statements: [...change(block.statements.slice(0, -1)), ...block.statements.slice(-1)],
          }),
        },
      });
    },
  },
  elements: {
    around: ["all =\n  [ first\n", "  ]\n"],
    line: (name) => `  , ${name}`,
    edit: (module, change) =>
      transform(module, {
        up: {
          ExplicitList: (list) => ({
            ...list,
            elements: [list.elements[0], ...change(list.elements.slice(1))],
          }),
        },
      }),
  },
};

const DIRECTIVES = ["#ifdef X\n", "#else\n", "#endif\n", ""];
const entry = fc.record({ letter: fc.constantFrom(..."ABCDEFGHIJ"), region: fc.nat(3), goes: fc.nat(3) });

test.each(Object.keys(FORMS))(
  "%s that are filtered and sorted between CPP lines stay between them",
  (form) => {
    const { around, line, edit } = FORMS[form];
    const property = fc.property(
      fc.uniqueArray(entry, { minLength: 3, selector: (e) => e.letter }),
      (entries) => {
        const items = entries.map(({ letter, region, goes }) => ({
          name: `Q${region}${letter}`,
          region,
          goes,
        }));
        const textOf = (some: typeof items) => {
          const regions = DIRECTIVES.map((directive, at) =>
            [
              ...some.filter(({ region }) => region === at).map(({ name }) => `${line(name)}\n`),
              directive,
            ].join(""),
          );
          return `{-# LANGUAGE CPP #-}\nmodule A where\n${around[0]}${regions.join("")}${around[1]}`;
        };
        const kept = items.filter(({ goes }) => goes > 0).sort((a, b) => a.name.localeCompare(b.name));
        const change = <N extends Node>(nodes: readonly N[]) =>
          kept.flatMap(({ name }) => nodes.filter((node) => exactPrint(node).includes(name)));
        expect(editEveryBranch(textOf(items), (module) => edit(module, change))).toBe(textOf(kept));
      },
    );
    fc.assert(property, { seed: 14, numRuns: 60 });
  },
);
