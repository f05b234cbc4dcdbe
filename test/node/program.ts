import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const SOURCES = fileURLToPath(new URL("../../src/node", import.meta.url));

/** Arguments for Node that run a program importing from src/node, for what needs a process of its own. */
export function program(contents: string): string[] {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: SOURCES },
    bundle: true,
    // An argument has a limit on its length.
    minify: true,
    write: false,
    format: "esm",
    platform: "node",
  });
  return ["--input-type=module", "--eval", outputFiles[0].text];
}
