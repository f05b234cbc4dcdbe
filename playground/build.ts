// Builds the playground into a folder of static files, and can serve it. Usage: build.ts [--out FOLDER] [--serve] [--port N]
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, type BuildOptions, context, type Plugin } from "esbuild";
import { Marked } from "marked";

const HERE = fileURLToPath(new URL(".", import.meta.url));

const { values: flags } = parseArgs({
  options: { out: { type: "string" }, serve: { type: "boolean" }, port: { type: "string" } },
});
// npm runs scripts in the project's root, wherever it was called.
const outdir = flags.out ? resolve(process.env.INIT_CWD ?? ".", flags.out) : resolve(HERE, "dist");

const shared: BuildOptions = {
  absWorkingDir: HERE,
  bundle: true,
  minify: true,
  target: "es2023",
  logLevel: "warning",
};

/** Makes a string of the code of a worker that is imported with `?code`. */
const inlineWorker: Plugin = {
  name: "inline-worker",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
      if (suffix !== "?code") return undefined;
      const { outputFiles } = await build({ ...shared, entryPoints: [path], write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

await build({
  ...shared,
  entryPoints: ["index.html", "icon.svg", "style.css", "src/main.ts", "src/engine.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy", ".svg": "copy", ".hs": "text", ".lhs": "text" },
  plugins: [inlineWorker],
  outdir,
});

/** The node reference as a page. Its links to other pages of the manual, which are not here, become text. */
function nodeReference(): string {
  const marked = new Marked({
    renderer: { heading: ({ text, depth }) => `<h${depth} id="${text.toLowerCase()}">${text}</h${depth}>\n` },
  });
  const markdown = readFileSync(resolve(HERE, "../docs/nodes.md"), "utf8").replace(
    /\[([^\]]*)\]\([^#)][^)]*\)/g,
    "$1",
  );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Node reference</title><link rel="icon" href="icon.svg"><link rel="stylesheet" href="style.css">
<body class="reference">${marked.parse(markdown, { async: false })}</body></html>`;
}

writeFileSync(resolve(outdir, "nodes.html"), nodeReference());

if (flags.serve) {
  const server = await context({});
  const { port } = await server.serve({
    servedir: outdir,
    host: "127.0.0.1",
    port: flags.port ? Number(flags.port) : undefined,
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);
} else {
  console.log(`Built ${resolve(outdir, "index.html")}`);
}
