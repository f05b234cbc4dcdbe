import { expect, test } from "vitest";
import { exactprint, workIn } from "./harness.js";

const FORMS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "no final newline": (text) => text.trimEnd(),
};
const PACKAGES = {
  "p.cabal": "name: p\nlibrary\n\tdefault-extensions:\n\t\tOverloadedRecordDot\n",
  "package.yaml": "name: p\nlibrary:\n  default-extensions:\n  - OverloadedRecordDot\n",
};

test.each(Object.entries(FORMS))("package and rules files are read with %s", async (_, save) => {
  for (const [name, text] of Object.entries(PACKAGES)) {
    const rules = save("-- a note\nforall f g.\n\tf . g = h f g\n");
    workIn({ [name]: save(text), "A.hs": "h = 1\na = u.name\nb = u . name\n", rules });
    const { stdout, stderr } = await exactprint(["rewrite", "--rules", "rules", "A.hs"]);
    expect(stdout.match(/^\+\w.*/gm)).toEqual(["+b = h u name"]);
    expect(stderr).not.toContain("warning");
  }
});
