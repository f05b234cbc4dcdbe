import { describe, expect, test } from "vitest";
import {
  addExport,
  addImport,
  addLanguagePragma,
  decl,
  editEveryBranch,
  findAll,
  parseEveryBranch,
  removeImport,
  transform,
  UnsafeEditError,
} from "../../src/index.js";
import { corpus } from "../parser/helpers.js";

const lines = (...each) => `${each.join("\n")}\n`;
const options = { file: "M.hs", extensions: ["CPP"] };
const edit = (text, change) => editEveryBranch(text, change, options);
const respell = (newName) => (module) =>
  transform(module, {
    up: { RdrName: (node) => (newName(node.name) ? { ...node, name: newName(node.name) } : undefined) },
  });
const rename = (from, to) => respell((name) => name === from && to);
const mentions = (module, name) => findAll(module, "RdrName").some((node) => node.name === name);
const ifMentions = (name, change) => (module) => (mentions(module, name) ? change(module) : module);

describe("parseEveryBranch", () => {
  const text = lines("#ifdef A", "a = 1", "#else", "b = 2", "#endif");
  const names = (source, given) =>
    parseEveryBranch(source, given).map(({ ast }) => findAll(ast, "RdrName")[0]?.name);

  test("begins with the configuration that the defines choose", () => {
    expect(names(text, options)).toEqual(["b", "a"]);
    expect(names(text, { ...options, defines: { A: "1" } })).toEqual(["a", "b"]);
  });

  test("takes nothing for a directive without CPP", () => {
    expect(names(`c = 1 {-\n${text}-}`, {})).toEqual(["c"]);
  });

  test("warns of a fault in a branch that is inactive by default", () => {
    const warnings = parseEveryBranch(text.replace("a = 1", "a = )"), options).flatMap(
      (each) => each.warnings,
    );
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/^M\.hs:1:1: .*\(2:5: /)]);
  });

  test("does not insist that a module parses without an #if that is taken by default", () => {
    expect(names(lines("a =", "#ifdef __GLASGOW_HASKELL__", "  1", "#endif"), options)).toEqual(["a"]);
  });
});

describe("editEveryBranch", () => {
  test("changes each place once", () => {
    const text = (x) =>
      lines(
        `${x} =`,
        "#if A",
        `  ${x}`,
        "# if B",
        `  ${x}`,
        "# endif",
        "#elif C",
        `  ${x}`,
        "#else",
        `  ${x}`,
        "#endif",
        `  ${x}`,
      );
    expect(
      edit(
        text("x"),
        respell((name) => `${name}'`),
      ),
    ).toBe(text("x'"));
  });

  test("keeps CRLF and a missing final newline", () => {
    const text = "#if A\r\na = x\r\n#else\r\na = x\r\n#endif";
    expect(edit(text, rename("x", "y"))).toBe(text.replaceAll("x", "y"));
  });

  test("shifts every branch of a block, even a dead one", () => {
    const text = (f, pad) =>
      lines(
        `${f} = do a`,
        "#if A",
        `${pad}b`,
        "#elif 0",
        `${pad}c (`,
        "#else",
        `${pad}d`,
        "#endif",
        `${pad}e`,
      );
    expect(edit(text("f", " ".repeat(7)), rename("f", "four"))).toBe(text("four", " ".repeat(10)));
  });

  test("refuses when a shared block would have to stand at two columns", () => {
    const text = lines("#if A", "f = g $ do a", "#else", "f = h $ do a", "#endif", "           b");
    const attempt = () => edit(text, rename("g", "longer"));
    expect(attempt).toThrow(UnsafeEditError);
    expect(attempt).toThrow(
      "M.hs:6:1: the edit would have to differ here from one CPP configuration to another",
    );
  });

  test("refuses a change to shared code that only one configuration wants", () => {
    const text = lines("#if A", "a = 1", "#endif", "b = x");
    expect(() => edit(text, ifMentions("a", rename("x", "y")))).toThrow("M.hs:4:1: ");
  });

  test("refuses a change that leans on an #if without #else", () => {
    const text = lines("#if MIN_VERSION_base(4,9,0)", "a = 1", "#endif", "b = x");
    expect(() => edit(text, ifMentions("a", rename("x", "y")))).toThrow("M.hs:4:1: ");
  });

  test("adds a declaration once", () => {
    const text = lines("a = 1", "#if A", "b = 2", "#endif", "c = 3");
    const edited = edit(text, (module) => ({ ...module, decls: [...module.decls, decl`d = 4`] }));
    expect(edited.replace("\n\n", "\n")).toBe(`${text}d = 4\n`);
  });

  test.each(corpus.filter(({ file }) => /cpp|literate/i.test(file)))(
    "there and back again: $file",
    ({ file, text }) => {
      const longer = editEveryBranch(
        text,
        respell((name) => /^[a-z]/.test(name) && `${name}_x`),
        { file },
      );
      expect(longer).not.toBe(text);
      expect(
        editEveryBranch(
          longer,
          respell((name) => name.endsWith("_x") && name.slice(0, -2)),
          { file },
        ),
      ).toBe(text);
    },
  );
});

describe("the header, when configurations differ", () => {
  const body = lines("", "#if A", "x = a", "#else", "x = b", "#endif");
  const adding = (text) => (module) => addImport(module, text);

  test("gains an import that only a later one needs", () => {
    expect(edit(`import A\n${body}`, ifMentions("a", adding("import B")))).toBe(
      `import A\nimport B\n${body}`,
    );
  });

  test("gains the imports of each", () => {
    const change = (module) => addImport(module, mentions(module, "a") ? "import C" : "import B");
    expect(edit(`import A\n${body}`, change)).toBe(`import A\nimport B\nimport C\n${body}`);
  });

  test("gains a name in an import list, and an extension", () => {
    expect(edit(`import A (p)\n${body}`, ifMentions("a", adding("import A (q)")))).toBe(
      `import A (p, q)\n${body}`,
    );
    const pragma = ifMentions("a", (module) => addLanguagePragma(module, "GADTs"));
    expect(edit(`{-# LANGUAGE CPP #-}\n${body}`, pragma)).toBe(
      `{-# LANGUAGE CPP #-}\n{-# LANGUAGE GADTs #-}\n${body}`,
    );
  });

  test("keeps an import that one of them still needs", () => {
    const text = `import A\nimport B\n${body}`;
    expect(
      edit(
        text,
        ifMentions("b", (module) => removeImport(module, "A")),
      ),
    ).toBe(text);
  });

  test.each([
    lines("import A", "#if X", "import B", "#endif", "import Z"),
    lines("import A", "#ifndef X", "import B", "#endif"),
    lines("#if X", "import A", "#else", "import B", "#endif", "x = 1"),
    lines("module M where", "#if MIN_VERSION_base(4,9,0)", "import C", "#endif", "x = 1"),
  ])("gains one import that all of them see (%#)", (text) => {
    const edited = edit(text, adding("import C"));
    expect(edited.match(/import C/g).length).toBe(text.includes("import C") ? 2 : 1);
    for (const { ast } of parseEveryBranch(edited, options)) {
      expect(ast.imports.map(({ moduleName }) => moduleName.name)).toContain("C");
    }
  });

  test("gains each new import once when its only import is conditional", () => {
    const text = lines("#if X", "import A", "#endif", "x = 1");
    const edited = edit(text, (module) => addImport(addImport(module, "B"), "C"));
    expect(edited.match(/import ./g).sort()).toEqual(["import A", "import B", "import C"]);
  });
});

test("new lines of a literate module get their track, and prose stays", () => {
  const text = lines("The x of it.", "", "> import A", "", "More on x.", "", "> f = x");
  const edited = editEveryBranch(text, (module) => addImport(rename("x", "y")(module), "import B"), {
    file: "M.lhs",
  });
  expect(edited).toBe(lines("The x of it.", "", "> import A", "> import B", "", "More on x.", "", "> f = y"));
});

describe("a header that ends in a conditional, above a line that changes too", () => {
  test("gets a pragma once, with the others", () => {
    const tail = (name) =>
      lines("#ifdef A", "{-# LANGUAGE MagicHash #-}", "#endif", `module M (${name}) where`);
    const edited = edit(`{-# LANGUAGE CPP #-}\n${tail("a")}`, (module) =>
      rename("a", "b")(addLanguagePragma(module, "GADTs")),
    );
    expect(edited).toBe(`{-# LANGUAGE CPP #-}\n{-# LANGUAGE GADTs #-}\n${tail("b")}`);
  });

  test("gets an import once", () => {
    const text = lines("import A", "#ifdef B", "import B", "#endif", "a = 1");
    const edited = edit(text, (module) => rename("a", "b")(addImport(module, "import C")));
    expect(edited.match(/import C|b = 1/g)).toEqual(["import C", "b = 1"]);
  });
});

test("a new export has one place, though only some configurations see a sorted list", () => {
  const header = (...added) =>
    lines("module M", "  ( b", ...added, "  , d", "  , e", "#ifdef A", "  , a", "#endif", "  ) where");
  expect(edit(header(), (module) => addExport(module, "c"))).toBe(header("  , c"));
});
