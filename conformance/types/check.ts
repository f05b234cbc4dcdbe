// Compares the type of each use of a name in a package with what GHC says.
import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { openProject } from "../../src/node/index.js";
import { groupBy, remembered } from "../../src/syntax/collections.js";
import { typesIn } from "../../src/types/index.js";
import { splitForall } from "../../src/types/terms/declarations.js";
import type { Term } from "../../src/types/terms/model.js";
import { showType } from "../../src/types/terms/show.js";
import { compiled, ghcArgumentsOf, run } from "../ghc.js";
import type { Verdict } from "../names/check.js";
import { macrosOfGhc } from "../names/ghc-names.js";

/** Reads one type off the words that TermTypes.hs prints, and compares it. Variables may differ in name. */
class Comparison {
  hasUnknown = false;
  private readonly pairs = new Map<string, string>();

  constructor(private readonly words: string[]) {}

  agrees(written: Term | undefined): boolean {
    const [, head = "", count = "0"] = /^(.*)\/(\d+)$/.exec(this.words.shift() ?? "") ?? [];
    const term = written && splitForall(written).body;
    const isOpen =
      !term || head === "Any" || term.form === "unknown" || term.form === "meta" || term.form === "forall";
    this.hasUnknown ||= term?.form === "unknown" && head !== "Any";
    const args = Array.from({ length: Number(count) }, (_, at) =>
      this.agrees(isOpen ? undefined : term.args[at]),
    );
    if (isOpen) return true;
    if (args.length !== term.args.length || args.includes(false)) return false;
    if (term.form === "constant") return term.entity.name.replace(/^'(?!.*')| /g, "") === head;
    return (
      head.startsWith("$") &&
      remembered(this.pairs, head, () => term.name) === term.name &&
      remembered(this.pairs, term.name, () => head) === head
    );
  }
}

export async function checkTypes(folder: string): Promise<Verdict[]> {
  const args = ghcArgumentsOf(folder);
  const program = compiled(fileURLToPath(new URL("TermTypes.hs", import.meta.url)));
  const libdir = run("ghc", ["--print-libdir"], folder, "Cannot run GHC").trim();
  const rows = run(program, [libdir, ...args], folder, `The package in ${folder} does not type-check`)
    .split("\n")
    .map((row) => row.split("\t"));
  const { model } = await openProject([folder], { parseOptions: { defines: macrosOfGhc(folder, args) } });
  const byFile = groupBy(
    rows.filter((row) => row.length === 5),
    ([path]) => resolve(folder, path),
  );
  return [...byFile].flatMap(([path, inFile]) => {
    const file = existsSync(path) ? model.files.named(path) : undefined;
    const module = file && model.read(file).configurations.at(0)?.parsed.ast;
    if (!file || !module) return [];
    const types = typesIn(model, model.namesIn(module, file));
    const uses = module.decls
      .flatMap((decl) => types.names.usesIn(decl))
      .filter(({ unspelt, occurrence }) => !unspelt && occurrence.role === "use");
    const byPlace = groupBy(uses, ({ node: { span }, name }) => `${span.startLine} ${span.startCol} ${name}`);
    // What a splice or a deriving clause makes is written nowhere, and several such may share a place.
    const once = [...groupBy(inFile, (row) => row.slice(1, 4).join(" "))].filter(
      ([, all]) => all.length === 1,
    );
    return once.flatMap(([place, [[, line, column, name, theirs]]]): Verdict[] => {
      const node = byPlace.get(place)?.[0].node;
      const typing = node && types.typingAround(node);
      if (!node || !typing) return [];
      const ours = types.solver.reducer.expanded(typing.typeAt(node));
      const comparison = new Comparison(theirs.split(" "));
      const outcome = !comparison.agrees(ours) ? "differs" : comparison.hasUnknown ? "cannot tell" : "agrees";
      return [
        {
          path: relative(".", path),
          line: Number(line),
          column: Number(column),
          outcome,
          message: `${name} is ${theirs}, not ${showType(ours)}`,
        },
      ];
    });
  });
}
