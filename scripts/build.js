// Bundles the entry points into dist/. Usage: build.js [--no-types] [--out FOLDER]
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const ENTRY_POINTS = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  testing: "src/testing/index.ts",
  exactprint: "src/cli/exactprint.ts",
  refactor: "src/cli/refactor.ts",
  worker: "src/cli/worker.ts",
  "lsp-input": "src/lsp/transport/input-thread.ts",
};

const { values: flags } = parseArgs({
  options: { "no-types": { type: "boolean" }, out: { type: "string", default: "." } },
});
const dist = join(flags.out, "dist");

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** The name, version and licence of each package that some code in the output comes from. */
function noticesOf({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    const text = files.map((file) => readFileSync(join(folder, file), "utf8").trimEnd()).join("\n\n");
    return `## ${name} ${version} (${license})\n\n\`\`\`text\n${text}\n\`\`\`\n`;
  });
}

/** The output has no `require`, so a bundled CommonJS library gets Node's modules through imports. */
const builtInsByImport = {
  name: "built-ins by import",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "require-call" || path === "node:process" ? { path, namespace: "built-in" } : undefined,
    );
    // To import `process` runs all its getters, which is slow and opens standard input.
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents:
        path === "node:process"
          ? "module.exports = process;"
          : `import all from "${path}"; module.exports = all;`,
    }));
  },
};

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ENTRY_POINTS,
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Any other library is bundled: loaded file by file, it would take longer than a small run does.
  external: Object.keys(dependencies),
  plugins: [builtInsByImport],
  // V8 checks each such literal when it loads the file, even in a function that is never called, and that is slow.
  supported: { "regexp-unicode-property-escapes": false },
  metafile: true,
  logLevel: "warning",
});

const notices = [
  "# Third-party notices\n\nhs-exactprint includes code from the packages below, and tables generated from others' work.\n",
  ...noticesOf(metafile),
  readFileSync("scripts/library-table/NOTICE.md", "utf8"),
];
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.md"), notices.join("\n"));

if (!flags["no-types"]) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  // `npm run typecheck` does the checking, which takes most of the time.
  const options = ["--noCheck", "--project", "tsconfig.build.json", "--outDir", join(dist, "types")];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}
