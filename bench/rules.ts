// Twenty rules without types, for `lint` and for `ast-grep scan`.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CommandLine, copiesOf } from "./commands.js";

/** `A`, `B` and `C` stand for any code. */
const PATTERNS =
  `fromMaybe A B; fromJust A; head A; tail A; nub A; foldl A B C; unsafePerformIO A; read A; error A; concat (map A B);
  not (null A); length A == 0; maybe A id B; liftM A B; mapM_ A B; reverse (sort A); traceShow A B; isJust A; mappend A B; last A`
    .split(";")
    .map((pattern) => pattern.trim());

const VARIABLE = /\b[ABC]\b/g;

/** A copy of the projects, with the first so many rules at its root. */
function projectWith(folder: string, scratch: string, count: number): string {
  const own = join(scratch, `rules-${count}`);
  mkdirSync(own);
  const copy = join(copiesOf(folder, own, 1), readdirSync(join(own, "projects-1"))[0]);
  const rules = PATTERNS.slice(0, count).map((pattern, index) => ({
    id: `rule-${index}`,
    match: `forall a b c. ${pattern.replace(VARIABLE, (name) => name.toLowerCase())}`,
  }));
  writeFileSync(join(copy, "exactprint.yaml"), JSON.stringify({ version: 1, rules }));
  return copy;
}

/** Each on one thread, with the command that it is compared with. */
export function ruleCommands(
  program: string,
  astGrep: string | undefined,
  folder: string,
  scratch: string,
): Record<string, readonly [CommandLine, ...string[]]> {
  const [one, all] = [1, PATTERNS.length].map((count) => projectWith(folder, scratch, count));
  const lint = (copy: string): CommandLine => [process.execPath, program, "lint", copy, "--jobs", "1"];
  const theirs = PATTERNS.map((pattern, index) =>
    JSON.stringify({
      id: `rule-${index}`,
      language: "haskell",
      severity: "warning",
      rule: { pattern: pattern.replace(VARIABLE, "$$$&") },
    }),
  );
  return {
    "lint, one rule": [lint(one)],
    ...(astGrep && {
      "ast-grep scan": [
        [
          astGrep,
          "scan",
          "--threads",
          "1",
          "--report-style",
          "short",
          "--inline-rules",
          theirs.join("\n---\n"),
          all,
        ],
      ],
    }),
    "lint, twenty rules": [lint(all), "ast-grep scan", "lint, one rule"],
  };
}
