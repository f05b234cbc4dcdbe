import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    // Examples import the package by its name, and are tested against the sources.
    alias: [
      { find: /^hs-exactprint$/, replacement: source("index.ts") },
      { find: /^hs-exactprint\/(node|testing)$/, replacement: source("$1/index.ts") },
    ],
  },
  test: {
    include: ["{test,examples}/**/*.test.ts"],
    globalSetup: "test/build-folder.ts",
    // Some tests change the working folder, which a thread cannot do.
    pool: "forks",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
