// Fails if vitest's JSON report holds a skipped test that names GHC or hlint: in CI both are installed.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

const { testResults } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const skipped = testResults
  .flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status !== "passed")
      .map(({ fullName }) => `${relative(".", name)}: ${fullName}`),
  )
  .filter((test) => /ghc|hlint/i.test(test));

for (const test of skipped) console.error(`skipped, but must run here: ${test}`);
process.exitCode = skipped.length > 0 ? 1 : 0;
