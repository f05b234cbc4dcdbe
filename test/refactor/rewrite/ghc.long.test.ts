import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { exactprint, workIn } from "../../cli/harness.js";

const PROGRAM = fileURLToPath(new URL("program", import.meta.url));
const hasGhc = spawnSync("runghc", ["--version"]).status === 0;

/** What the program prints in each of its CPP configurations. */
function outputsIn(cwd: string) {
  return [[], ["-DVERBOSE"]].map((flags) => {
    const { status, stdout, stderr } = spawnSync("runghc", [...flags, "Main.hs"], { cwd, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    return stdout;
  });
}

describe.skipIf(!hasGhc)("a program that GHC compiles prints the same", { timeout: 120_000 }, () => {
  let outputs: string[] = [];
  beforeAll(() => {
    outputs = outputsIn(PROGRAM);
  }, 120_000);

  test.each([
    ["an expression", "forall f g xs. map f (map g xs) = map (f . g) xs"],
    [
      "several rules",
      "forall c a. when (not c) a = unless c a",
      "forall f xs. concat (map f xs) = concatMap f xs",
      "--import",
      "Control.Monad (unless)",
    ],
    ["a rule with the project's operators", "forall a b. a <+> b = b <+> a"],
    ["a rule that binds variables", "forall p e xs. mapM_ (\\p -> e) xs = sequence_ [e | p <- xs]"],
    ["a name that needs an import", "forall d m. maybe d id m = Data.Maybe.fromMaybe d m"],
    ["iteration", "forall f xs. map f xs = fmap f xs", "fmap = (<$>)", "--iterate", "5"],
    ["a type", "type Maybe Cents = Maybe Int"],
    ["a pattern", "pattern a : b : [] = [a, b]"],
    [
      "statements",
      "forall m. x <- m; return x = m",
      "forall r f. x <- readIORef r; writeIORef r (f x) = modifyIORef r f",
    ],
    ["unfolding a function with a where", "--unfold", "tax"],
    ["unfolding clauses and guards", "--unfold", "clamp"],
    ["unfolding an operator", "--unfold", "%%"],
    ["unfolding what needs imports and extensions", "--unfold", "total", "--unfold", "label"],
    ["folding", "--fold", "double"],
    ["a RULES pragma", "--rule-forward", "reverse/map"],
    ["a RULES pragma backward", "--rule-backward", "reverse/map"],
    ["expanding a type synonym", "--type-forward", "Table"],
    ["folding a type synonym", "--type-backward", "Table"],
    ["expanding pattern synonyms", "--pattern-forward", "Free", "--pattern-forward", "Only"],
    ["folding pattern synonyms", "--pattern-backward", "Free", "--pattern-backward", "Only"],
  ])("after %s", async (_, ...args) => {
    const at = workIn();
    cpSync(PROGRAM, at(), { recursive: true });
    const { code, stdout, json } = await exactprint(["rewrite", ...args, ".", "--write", "--json"]);
    expect(code, stdout).toBe(0);
    expect(json().summary.changed).toBeGreaterThan(0);
    expect(outputsIn(at())).toEqual(outputs);
  });
});
