import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { parseModule } from "../../src/parser/index.js";
import { fuzz, modulesIn } from "../support/fuzz.js";
import { judgeEdit } from "../support/judge-edit.js";

const corpus = await modulesIn(fileURLToPath(new URL("../../corpus", import.meta.url)));

describe("random edits to the corpus", () => {
  it.each([1, 1001, 2001])("parse back and keep each comment once, from seed %i", (seed) => {
    const { made, failures } = fuzz(corpus, seed, 500);
    expect(failures.map((failure) => `seed ${failure.seed}: ${failure.report}`)).toEqual([]);
    for (const count of Object.values(made)) expect(count).toBeGreaterThan(20);
  });

  it("are judged by a check that can fail", () => {
    const [commented, bare] = ["x = 1 -- one\n", "x = 1\n"].map((text) => parseModule(text).ast);
    expect(judgeEdit(commented, { module: bare, description: "" })?.reason).toBe('lost the comment "-- one"');
    expect(judgeEdit(bare, { module: commented, description: "" })?.reason).toBe(
      'doubled the comment "-- one"',
    );
  });
});
