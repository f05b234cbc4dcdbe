import { expect } from "vitest";
import { createProject } from "../../src/index.js";
import { typesIn } from "../../src/types/index.js";
import { typedNamesIn } from "../../src/types/typed-names.js";

/** The names and the faults of the first of some modules. */
export function inferIn(...texts: string[]) {
  const sources = texts.map((text, at) => ({
    path: `${/^module (\w+)/m.exec(text)?.[1] ?? `M${at}`}.hs`,
    text,
  }));
  const { model } = createProject(sources);
  const file = model.files.named(sources[0].path) ?? expect.unreachable();
  const modules = model.treesOf(file).map((tree) => typesIn(model, model.namesIn(tree, file)));
  return {
    names: modules.flatMap((types) => types.names.module.decls.flatMap((decl) => typedNamesIn(types, decl))),
    faults: modules.flatMap((types) =>
      types.names.module.decls.flatMap((decl) => types.typingOf(decl).faults),
    ),
  };
}

/** A comment `-- ^ T` says that the name above its caret has the type `T`, and `-- ^= T` that it expands to that. */
export function expectTypes(text: string, ...others: string[]) {
  const { names, faults } = inferIn(text, ...others);
  let line = 0;
  const found = text.split("\n").map((row, at) => {
    const [marker, before, isExpanded] = /^(\s*--\s*)\^(=?) /.exec(row) ?? [];
    if (!marker) line = at + 1;
    const column = (before?.length ?? 0) + 1;
    const name = names.find(
      ({ span }) => span.startLine === line && span.startCol <= column && column < span.endCol,
    );
    return marker ? marker + (isExpanded ? name?.expanded : name?.type) : row;
  });
  expect(found.join("\n")).toBe(text);
  expect(faults.map(({ message }) => message)).toEqual([]);
}
