import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Plugin } from "esbuild";
import { fileError } from "../syntax/errors.js";
import { describeFailure, fileErrorAtLine } from "./file-errors.js";

/** Names the global symbol under which a bundle finds the running copy of this package. */
export const LIBRARY_KEY = "hs-exactprint.entries";

/** The loaded entry points of this package, by the name they are imported under. */
type Entries = Readonly<Record<string, object>>;

export interface Bundle {
  readonly code: string;
  /** Its sources are relative to the working directory. */
  readonly sourceMap: string;
}

/** Compiles a codemod and the files it imports into one ES module that can run from anywhere. */
export async function bundleCodemod(path: string, entries: Entries): Promise<Bundle> {
  const { build } = await import("esbuild");
  const entry = resolve(path);
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: process.cwd(),
    outfile: "codemod.js",
    write: false,
    bundle: true,
    format: "esm",
    platform: "node",
    target: `node${process.versions.node}`,
    // Packages are left for Node to load, so bundlers' own "module" condition must not pick their files.
    conditions: [],
    sourcemap: "external",
    sourcesContent: false,
    logLevel: "silent",
    banner: { js: `const require = (await import("node:module")).createRequire(${JSON.stringify(entry)});` },
    plugins: [runningCopy(entries), installedPackages, ownLocations],
  }).catch((failure: unknown) => {
    throw compileError(path, failure);
  });
  const output = (ending: string): string =>
    outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "";
  return { code: output(".js"), sourceMap: output(".js.map") };
}

function compileError(path: string, failure: unknown): Error {
  const first = (failure as Partial<BuildFailure>).errors?.at(0);
  const reason = first?.text.replace("running:", "") ?? describeFailure(failure);
  if (!first?.location) return fileError(path, reason);
  const { file, line, lineText, column } = first.location;
  // esbuild counts bytes.
  return fileErrorAtLine(file, line, Buffer.from(lineText).toString("utf8", 0, column).length, reason);
}

/** A second copy would have classes and tables of its own, and would not know our nodes and errors. */
function runningCopy(entries: Entries): Plugin {
  return {
    name: "running-copy",
    setup(build) {
      build.onResolve({ filter: /^hs-exactprint(\/node)?$/ }, ({ path }) => ({ path, namespace: "running" }));
      build.onLoad({ filter: /^/, namespace: "running" }, ({ path }) => {
        const names = Object.keys(entries[path]).join(", ");
        return {
          contents: `export const { ${names} } = globalThis[Symbol.for("${LIBRARY_KEY}")]["${path}"];`,
        };
      });
    },
  };
}

/** Packages may hold native code or read their own files, so they are loaded from where they lie. */
const installedPackages: Plugin = {
  name: "installed-packages",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === installedPackages) return undefined;
      const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: installedPackages });
      if (!/[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(found.path)) return undefined;
      return {
        path: kind.startsWith("require") ? found.path : pathToFileURL(found.path).href,
        external: true,
      };
    });
  },
};

/** Keeps `import.meta.url`, `__dirname` and the like pointing at the file that they are written in. */
const ownLocations: Plugin = {
  name: "own-locations",
  setup(build) {
    build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path }) => {
      const text = readFileSync(path, "utf8");
      if (!/import\.meta|__dirname|__filename/.test(text)) return undefined;
      const [file, folder, url] = [path, dirname(path), pathToFileURL(path).href].map((each) =>
        JSON.stringify(each),
      );
      const define = {
        "import.meta.url": url,
        "import.meta.filename": file,
        "import.meta.dirname": folder,
        __filename: file,
        __dirname: folder,
      };
      const loader = path.endsWith("ts") ? "ts" : "js";
      // If the file does not compile, the bundler's own attempt will say where.
      return build.esbuild.transform(text, { loader, define, sourcefile: path, sourcemap: "inline" }).then(
        ({ code }) => ({ contents: code }),
        () => undefined,
      );
    });
  },
};
