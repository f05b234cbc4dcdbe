import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtPackage } from "../built-package.js";

test("each bundled library has its licence in the package, and need not be installed", () => {
  const read = (...path: string[]) => readFileSync(join(builtPackage(), ...path), "utf8");
  const scripts = readdirSync(join(builtPackage(), "dist")).filter((name) => name.endsWith(".js"));
  const origin = /(?<=^\/\/ .*node_modules\/)(?:@[^/]+\/)?[^/]+/gm;
  const bundled = new Set(scripts.flatMap((name) => read("dist", name).match(origin) ?? []));
  const [notices, { dependencies }] = [read("dist/THIRD-PARTY-NOTICES.md"), JSON.parse(read("package.json"))];
  expect([...bundled]).toContain("chevrotain");
  for (const name of bundled) {
    expect(notices).toMatch(new RegExp(`^## ${name} \\d.*\\n\\n\`\`\`text\\n[^\`]{500}`, "m"));
    expect(dependencies).not.toHaveProperty([name]);
  }
}, 60_000);
