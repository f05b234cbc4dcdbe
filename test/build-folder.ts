import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    buildFolder: string;
  }
}

/** Gives each test run an empty folder of its own, for ./built-package.ts to build into. */
export default function setup(project: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "hs-exactprint-build-")));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  project.provide("buildFolder", folder);
  project.onTestsRerun(remove);
  return remove;
}
