// The body of scripts/fuzz-edits.js.
import { sourceOf } from "../../src/annotations/index.js";
import { unifiedDiff } from "../../src/edit/unified-diff.js";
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

/** Makes one edit for each seed from `first` on. The seed picks the kind of edit, the file and the place. */
export function fuzz(modules: readonly (() => HsModule | undefined)[], first: number, count: number) {
  const made = Object.fromEntries(EDIT_KINDS.map((kind) => [kind, 0]));
  const failures: Failure[] = [];
  for (let seed = first; seed < first + count; seed++) {
    const random = new Random(seed);
    const kind = EDIT_KINDS[seed % EDIT_KINDS.length];
    const at = random.below(modules.length);
    const module = modules[at]();
    // Files side by side tend to share their extensions.
    const nearby =
      kind === "move"
        ? [1, 2, 3 + random.below(20)].map((step) => modules[(at + step) % modules.length]())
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
