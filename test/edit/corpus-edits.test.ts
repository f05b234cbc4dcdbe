// Each folder of corpus/edits holds the golden cases of one codemod. UPDATE=1 rewrites the expected files.
import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import {
  addImport,
  type Codemod,
  declarationsOf,
  expr,
  findAll,
  findFirst,
  removeDeclaration,
  removeExport,
  sameTree,
  stmt,
  transform,
  type,
} from "../../src/index.js";
import { assertGolden } from "../../src/testing/index.js";

const folder = new URL("../../corpus/edits/", import.meta.url);

const up = (hooks) => (module) => transform(module, { up: hooks });

function constrained(signature) {
  if (signature.kind === "HsForAllTy") return { ...signature, body: constrained(signature.body) };
  if (signature.kind !== "HsQualTy") return type`HasCallStack => ${signature}`;
  const constraints = [...signature.context.constraints, type`HasCallStack`];
  return { ...signature, context: { ...signature.context, constraints } };
}

const oldNames = (node) =>
  findAll(node, "RdrName")
    .map(({ name }) => name)
    .filter((name) => name.startsWith("old"));

const withoutOld = (container) =>
  oldNames(container).reduce(
    (rest, name) =>
      rest.decls && declarationsOf(rest, name).length > 0 ? removeDeclaration(rest, name) : rest,
    container,
  );

const firstName = (node) => findFirst(node, "RdrName").name;

const CODEMODS: Record<string, Codemod> = {
  "add-constraint": (module) =>
    addImport(
      up({ TypeSig: (node) => ({ ...node, type: constrained(node.type) }) })(module),
      "GHC.Stack (HasCallStack)",
    ),
  "add-logging": (module) =>
    addImport(
      up({ HsDo: (node) => ({ ...node, statements: [stmt`logStart`, ...node.statements] }) })(module),
      "Log (logStart)",
    ),
  "if-to-case": up({
    HsIf: ({ condition, thenBranch, elseBranch }) => expr`
      case ${condition} of
        True -> ${thenBranch}
        False -> ${elseBranch}`,
  }),
  "inline-double": up({
    HsApp: ({ fn, argument }) => (sameTree(fn, expr`double`) ? expr`${argument} + ${argument}` : undefined),
  }),
  "lengthen-names": up({
    RdrName: (node) => (node.name === "xs" ? { ...node, name: "numbers" } : undefined),
  }),
  "remove-old": (module) =>
    up({ HsModule: withoutOld, Match: withoutOld, HsLet: withoutOld })(
      oldNames(module).reduce((rest, name) => removeExport(rest, name), module),
    ),
  "sort-declarations": (module) => ({
    ...module,
    decls: module.decls.toSorted((a, b) => firstName(a).localeCompare(firstName(b), "en")),
  }),
};

it.each(Object.keys(CODEMODS))("%s", (name) => {
  assertGolden(CODEMODS[name], new URL(name, folder), { update: process.env.UPDATE === "1" });
});

it("has a codemod for every folder", () => {
  expect(readdirSync(folder).sort()).toEqual(Object.keys(CODEMODS));
});
