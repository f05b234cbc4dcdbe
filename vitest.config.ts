import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const ALL = ["{test,examples}/**/*.test.ts"];

/** Those that run GHC or hlint many times, or on huge inputs. `npm run test:long` runs them. */
const LONG = ["test/**/*.long.test.ts"];

/** Loading the sources anew for each file takes longer than most tests, so only those that mock a module do. */
const MOCKING = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((file) => `test/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".test.ts") && readFileSync(file, "utf8").includes("vi.mock("));

export default defineConfig({
  resolve: {
    // Examples import the package by its name, and are tested against the sources.
    alias: [
      { find: /^hs-exactprint$/, replacement: source("index.ts") },
      { find: /^hs-exactprint\/(node|testing)$/, replacement: source("$1/index.ts") },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: { name: "shared", include: ALL, exclude: [...MOCKING, ...LONG], isolate: false },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
      { extends: true, test: { name: "long", include: LONG, isolate: false } },
    ],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    globalSetup: "test/build-folder.ts",
    // Some tests change the working folder, which a thread cannot do.
    pool: "forks",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
