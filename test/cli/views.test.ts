import { describe, expect, test } from "vitest";
import { parseModule } from "../../src/parser/index.js";
import { exactprint, workIn } from "./harness.js";

const LET = "x = let y = 1 {- one -} in y\n";

describe("ast", () => {
  test("shows a line for each node", async () => {
    workIn({ "A.hs": "import qualified M\n" });
    expect((await exactprint(["ast", "A.hs"])).stdout).toBe(
      'HsModule 1:1-2:1\n  imports[0]: ImportDecl 1:1-1:19 qualified="pre"\n    moduleName: ModuleName 1:18-1:19 name="M"\n',
    );
  });

  test("--json is the tree", async () => {
    workIn({ "A.hs": LET });
    expect((await exactprint(["ast", "--json", "A.hs"])).json()).toEqual(
      JSON.parse(JSON.stringify(parseModule(LET).ast)),
    );
  });

  test("shows a chain of 20,000 operators in linear space", async () => {
    workIn({ "A.hs": `x = 1${" + 1".repeat(20_000)}\n` });
    expect((await exactprint(["ast", "A.hs"])).stdout.length).toBeLessThan(20_000 * 1000);
    expect((await exactprint(["ast", "--json", "A.hs"])).json().kind).toBe("HsModule");
  });

  test.each([
    [["-DV=2"], "high"],
    [["-D", "V=1"], "low"],
    [["-UV"], "low"],
  ])("%j chooses the branch", async (flags, name) => {
    workIn({ "A.hs": "{-# LANGUAGE CPP #-}\n#if V > 1\nhigh = 1\n#else\nlow = 1\n#endif\n" });
    expect((await exactprint(["ast", ...flags, "A.hs"])).stdout.match(/high|low/)?.[0]).toBe(name);
  });

  test("refuses broken code, unless --tolerant", async () => {
    workIn({ "A.hs": "x = = 1\n" });
    const stderr = expect.stringMatching(/^A\.hs:1:5: /);
    expect(await exactprint(["ast", "--json", "A.hs"])).toMatchObject({ code: 1, stdout: "", stderr });
    const tolerated = await exactprint(["ast", "--json", "--tolerant", "A.hs"]);
    expect(tolerated).toMatchObject({ code: 0, stderr });
    expect(tolerated.json().decls[0].kind).toBe("Unparsed");
  });
});

describe("anns", () => {
  test("lists keywords and comments in source order, with their owners", async () => {
    workIn({ "A.hs": LET });
    expect((await exactprint(["anns", "A.hs"])).stdout).toMatch(
      /^1:5-1:8 +AnnLet +in HsLet 1:5-1:29\n[^]*^1:15-1:24 +AnnBlockComment +in HsLet 1:5-1:29 +"\{- one -\}"\n1:25-1:27 +AnnIn /m,
    );
  });

  test("--json", async () => {
    workIn({ "A.hs": LET });
    const { annotations, comments } = (await exactprint(["anns", "--json", "A.hs"])).json();
    const owner = expect.objectContaining({ startCol: 5, endCol: 29 });
    expect(annotations).toContainEqual({
      keyword: "AnnIn",
      span: expect.objectContaining({ startCol: 25 }),
      owner,
    });
    expect(comments).toMatchObject([{ kind: "AnnBlockComment", text: "{- one -}", owner }]);
  });
});
