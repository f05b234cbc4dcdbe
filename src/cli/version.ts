import { readFileSync } from "node:fs";

export function packageVersion(): string {
  const manifest = new URL(import.meta.resolve("hs-exactprint/package.json"));
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}
