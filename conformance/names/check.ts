// Compares what each name in a package refers to with what GHC says.
import { relative } from "node:path";
import { openProject } from "../../src/node/index.js";
import type { Definition } from "../../src/semantics/definition.js";
import { referentOf } from "../../src/semantics/names/referent.js";
import type { Use } from "../../src/semantics/names/use.js";
import { groupBy } from "../../src/syntax/collections.js";
import { isBuiltInSyntax } from "../../src/syntax/names.js";
import { ghcArgumentsOf } from "../ghc.js";
import { type GhcName, macrosOfGhc, namesByGhc } from "./ghc-names.js";

/** How one name fared. `message` is absent where it agrees. */
export interface Verdict {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly outcome: "agrees" | "cannot tell" | "differs";
  readonly message?: string;
}

function isSame({ sort, span, module }: Definition, { binder, module: home }: GhcName): boolean {
  if (!binder) return sort !== "local" && module === home;
  // GHC's span of an operator begins at its parenthesis or backtick.
  return sort === "local" && span?.startLine === binder.line && Math.abs(span.startCol - binder.column) <= 1;
}

/** A macro on the line shifts GHC's columns, so failing a use at the very place, those on the line will do. */
function usesAt(name: GhcName, onLine: readonly Use[]): readonly Use[] {
  const namesakes = onLine.filter((use) => use.name === name.name);
  const there = namesakes.filter(
    ({ node: { span } }) => span.startCol < name.endColumn && name.column < span.endCol,
  );
  return there.length > 0 ? there : namesakes;
}

function judge(name: GhcName, uses: readonly Use[]): Pick<Verdict, "outcome" | "message"> {
  const referents = uses.map(referentOf);
  const claimed = referents.flatMap((each) =>
    each.kind === "definition"
      ? [each.definition]
      : each.kind === "several" && uses[0].occurrence.role !== "use"
        ? each.definitions
        : [],
  );
  if (claimed.some((each) => each.namespace === name.namespace && isSame(each, name)))
    return { outcome: "agrees" };
  const wanted = name.binder
    ? `the local at ${name.binder.line}:${name.binder.column}`
    : `that of ${name.module}`;
  const [other] = claimed;
  if (other) {
    const found =
      other.sort === "local"
        ? `the local at ${other.span?.startLine}:${other.span?.startCol}`
        : `that of ${other.module}`;
    return { outcome: "differs", message: `${name.name} is ${wanted}, not ${found}` };
  }
  const [referent] = referents;
  if (referent?.kind === "nothing")
    return { outcome: "differs", message: `${name.name} is ${wanted}, not out of scope` };
  const reason =
    referent?.kind === "unknown"
      ? referent.reason
      : referent
        ? "it seems ambiguous"
        : "no such name is seen there";
  return { outcome: "cannot tell", message: `${name.name} is ${wanted}: ${reason}` };
}

export async function compareNames(
  folder: string,
  names: readonly GhcName[],
  defines: Readonly<Record<string, string>>,
): Promise<Verdict[]> {
  const byFile = groupBy(
    names.filter(({ name }) => !isBuiltInSyntax(name) && name !== "~"),
    ({ file }) => file,
  );
  const { model } = await openProject([folder], { parseOptions: { defines } });
  return [...byFile].flatMap(([path, inFile]) => {
    const file = model.files.named(path);
    const module = file && model.read(file).configurations.at(0)?.parsed.ast;
    const ours = module && model.namesIn(module, file);
    const byLine = groupBy(
      ours?.parts.flatMap((part) => ours.usesIn(part)) ?? [],
      ({ node }) => node.span.startLine,
    );
    return inFile.map((name) => ({
      path: relative(".", path),
      line: name.line,
      column: name.column,
      ...judge(name, usesAt(name, byLine.get(name.line) ?? [])),
    }));
  });
}

/** The verdict on every name in a package, whose file `ghc-args` holds the flags and targets that compile it. */
export function checkNames(folder: string): Promise<Verdict[]> {
  const ghcArguments = ghcArgumentsOf(folder);
  return compareNames(folder, namesByGhc(folder, ghcArguments), macrosOfGhc(folder, ghcArguments));
}
