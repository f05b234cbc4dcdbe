import { defineConfig } from "vitest/config";

// These tests need the npm registry, Chromium, Neovim and GHC, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ["e2e/**/*.test.ts"],
    globalSetup: "test/build-folder.ts",
    testTimeout: 300_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
