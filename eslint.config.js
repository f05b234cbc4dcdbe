import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src, lowest first. Each may import only those before it. */
const LAYERS = [
  "syntax",
  "traverse",
  "scope",
  "annotations",
  "lexer",
  "parser",
  "exactprint",
  "edit",
  "project",
  "semantics",
  "types",
  "change",
  "refactor",
  "node",
  "testing",
  "lsp",
  "cli",
];

const oneWayImports = LAYERS.map((layer, index) => {
  const patterns = LAYERS.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `src/${layer} lies below src/${later}.`,
  }));
  if (index < LAYERS.indexOf("node")) {
    patterns.push({ regex: "^node:", message: "This layer also runs in browsers." });
  }
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

/** V8 puts these functions, or their prototypes, among the old objects, where they keep whole trees alive. */
const longLivedClosures = [
  "PropertyDefinition > :function.value",
  "AssignmentExpression[left.type='MemberExpression'] > :function.right",
  ":function :function[generator=true]",
].map((selector) => ({
  selector,
  message: "V8 would keep this closure until a full collection. Use a method.",
}));

export default defineConfig(
  { ignores: ["**/dist/", "test/release/{first,second}/", "src/**/table.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-restricted-syntax": ["error", ...longLivedClosures],
    },
  },
  // With one optional parameter in the place of two overloads, `nodes.map(relayout)` would not compile.
  {
    files: ["src/edit/safety/index.ts", "src/exactprint/relayout.ts"],
    rules: { "@typescript-eslint/unified-signatures": "off" },
  },
  oneWayImports,
);
