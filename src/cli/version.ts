import { createRequire } from "node:module";

export function packageVersion(): string {
  // `import.meta.resolve` needs Node 20.6.
  return (createRequire(import.meta.url)("hs-exactprint/package.json") as { version: string }).version;
}
