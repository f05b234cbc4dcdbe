// Builds the playground into a folder of static files, and can serve it. Usage: build.js [--out FOLDER] [--serve] [--port N]
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, context } from "esbuild";

const HERE = fileURLToPath(new URL(".", import.meta.url));

const { values: flags } = parseArgs({
  options: { out: { type: "string" }, serve: { type: "boolean" }, port: { type: "string" } },
});
// npm runs scripts in the project's root, wherever it was called.
const outdir = flags.out ? resolve(process.env.INIT_CWD ?? ".", flags.out) : resolve(HERE, "dist");

const shared = { absWorkingDir: HERE, bundle: true, minify: true, target: "es2023", logLevel: "warning" };

/** A page opened from disk may not load a worker from a file, so the worker's code travels as a string. */
const inlineWorker = {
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
  entryPoints: ["index.html", "icon.svg", "style.css", "src/main.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy", ".svg": "copy", ".hs": "text", ".lhs": "text" },
  plugins: [inlineWorker],
  outdir,
});

if (flags.serve) {
  const server = await context({});
  const { port } = await server.serve({
    servedir: outdir,
    host: "127.0.0.1",
    port: flags.port && Number(flags.port),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);
} else {
  console.log(`Built ${resolve(outdir, "index.html")}`);
}
