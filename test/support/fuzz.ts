// The body of scripts/fuzz-edits.ts.
import { sourceOf } from "../../src/annotations/index.js";
import { unifiedDiff } from "../../src/edit/text/unified-diff.js";
import { findHaskellFiles, projectOptions, readSource } from "../../src/node/index.js";
import { parseModule } from "../../src/parser/index.js";
import { SourceError } from "../../src/syntax/errors.js";
import type { HsModule } from "../../src/syntax/nodes/index.js";
import { judgeEdit } from "./judge-edit.js";
import { EDIT_KINDS, Random, randomEdit } from "./random-edits.js";

/** A failed edit, and the seed that repeats it alone. */
export interface Failure {
  readonly seed: number;
  readonly report: string;
}

/** Reads the Haskell files in a folder on demand. One that does not parse is undefined. */
export async function modulesIn(folder: string): Promise<(() => HsModule | undefined)[]> {
  return (await findHaskellFiles([folder])).map((file) => () => {
    try {
      return parseModule(readSource(file).text, { ...projectOptions(file), file }).ast;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  });
}

/** So many seeds in a row share a file, which is then parsed once. */
const SEEDS_A_FILE = 10;

/** Makes one edit for each seed from `first` on. The seed picks the kind of edit, the file and the place. */
export function fuzz(modules: readonly (() => HsModule | undefined)[], first: number, count: number) {
  const made = Object.fromEntries(EDIT_KINDS.map((kind) => [kind, 0]));
  const failures: Failure[] = [];
  const parsed = new Map<number, HsModule | undefined>();
  const moduleAt = (at: number) => (parsed.has(at) ? parsed : parsed.set(at, modules[at]())).get(at);
  for (let seed = first; seed < first + count; seed++) {
    if (seed % SEEDS_A_FILE === 0) parsed.clear();
    const random = new Random(seed);
    const kind = EDIT_KINDS[seed % EDIT_KINDS.length];
    const at = new Random(-Math.floor(seed / SEEDS_A_FILE)).below(modules.length);
    const module = moduleAt(at);
    // Files side by side tend to share their extensions.
    const nearby =
      kind === "move"
        ? [1, 2, 3 + random.below(20)].map((step) => moduleAt((at + step) % modules.length))
        : [];
    const edit =
      module &&
      randomEdit(
        module,
        kind,
        random,
        nearby.filter((donor) => donor !== undefined),
      );
    if (!module || !edit) continue;
    made[kind]++;
    const fault = judgeEdit(module, edit);
    if (!fault) continue;
    const diff =
      fault.text && unifiedDiff("", sourceOf(module)?.text ?? "", fault.text).replace(/^.*\n.*\n/, "");
    failures.push({
      seed,
      report: `${module.span.file}: ${edit.description}\n${fault.reason}\n${diff ?? ""}`,
    });
  }
  return { made, failures };
}
