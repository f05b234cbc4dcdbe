// Parses again only what an edit could have changed: the new text without its quiet runs.
import { type ParsedSource, sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import type { Printed } from "../../exactprint/edited.js";
import type { QuietRun } from "../../exactprint/model.js";
import { parseModule } from "../../parser/index.js";
import { definitionsByName } from "../../scope/definitions.js";
import { declaredFixities } from "../../scope/fixities.js";
import { distinctBy } from "../../syntax/collections.js";
import { sameFixity } from "../../syntax/fixity.js";
import { type Namespace, qualifiedName } from "../../syntax/names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import { REMOVE, SKIP, transform } from "../../traverse/transform.js";
import type { Versions } from "./versions.js";

/** The operators that quiet runs use. */
export type Operators = Record<Namespace, RdrName[]>;

function without(module: HsModule, runs: readonly QuietRun[], side: "parsed" | "items"): HsModule {
  const items = new Set<Node>();
  for (const run of runs) for (const item of run[side]) items.add(item);
  const inner = runs.filter(({ holder }) => holder.kind !== "HsModule");
  const source = sourceOf(module);
  const holdsRun = ({ span }: Node): boolean =>
    span instanceof TokenSpan &&
    span.source === source &&
    inner.some((run) => span.first < run.firstToken && run.lastToken < span.last);
  const isLoud = (item: Node): boolean => !items.has(item);
  const trimmed = (decl: Decl): Decl =>
    holdsRun(decl)
      ? transform(decl, { down: (node) => (items.has(node) ? REMOVE : holdsRun(node) ? undefined : SKIP) })
      : decl;
  return {
    ...module,
    exportList: module.exportList && isLoud(module.exportList) ? module.exportList : undefined,
    imports: module.imports.filter(isLoud),
    decls: module.decls.filter(isLoud).map(trimmed),
  };
}

/** The CPP lines and prose of a run stay, since they decide how the rest is read. */
function excerptOf(text: string, source: ParsedSource, runs: readonly QuietRun[]): string {
  let [excerpt, copied] = ["", 0];
  for (const run of runs) {
    const [start, end] = [source.tokens.start(run.firstToken), source.tokens.end(run.lastToken)];
    const hidden = source.hidden.filter((line) => start < line.start && line.start < end);
    const lines = hidden.map((line) => `\n${source.text.slice(line.start, line.end)}`);
    excerpt += `${text.slice(copied, run.offset)}\n${lines.join("")}\n\n`;
    copied = run.offset + run.text.length;
  }
  return excerpt + text.slice(copied);
}

/** The names that an edited declaration defines or gives a fixity; undefined if the header is edited too. */
function namesDefinedAnew(original: HsModule, edited: HsModule): Set<string> | undefined {
  if (
    original.imports !== edited.imports ||
    original.pragmas !== edited.pragmas ||
    original.name !== edited.name
  )
    return undefined;
  const [before, after] = [new Set(original.decls), new Set(edited.decls)];
  const decls = [
    ...original.decls.filter((decl) => !after.has(decl)),
    ...edited.decls.filter((decl) => !before.has(decl)),
  ];
  return new Set([...definitionsByName(decls).keys(), ...declaredFixities(decls).keys()]);
}

/** Undefined if the edit may bear on how the quiet runs are read: by an extension, or by a fixity. */
export function excerptVersions(
  original: HsModule,
  edited: HsModule,
  { text, quiet }: Printed,
  operators: Operators,
): Versions | undefined {
  const source = sourceOf(original);
  if (!source || quiet.length === 0 || source !== sourceOf(edited)) return undefined;
  const declared = declaredFixities(edited.decls);
  if ([...declaredFixities(original.decls).keys()].some((name) => !declared.has(name))) return undefined;
  const fixities = source.fixities.forModule(edited);
  const changed = namesDefinedAnew(original, edited);
  for (const namespace of ["value", "type"] as const) {
    const suspects = operators[namespace].filter(({ name }) => changed?.has(name) ?? true);
    const isSame = (name: RdrName): boolean =>
      sameFixity(fixities.likeliest(name, namespace), source.fixities.likeliest(name, namespace));
    if (!distinctBy(suspects, qualifiedName).every(isSame)) return undefined;
  }
  const reread = parseModule(excerptOf(text, source, quiet), {
    ...source.options,
    bodiesOnDemand: false,
    importedFixities: () => (name, namespace) => fixities.ofDefinition(name, namespace),
  }).ast;
  const { extensions } = sourceOf(reread) as ParsedSource;
  if (extensions !== source.extensions && JSON.stringify(extensions) !== JSON.stringify(source.extensions))
    return undefined;
  return {
    original: without(original, quiet, "parsed"),
    edited: without(edited, quiet, "items"),
    reread,
    quiet,
    text,
  };
}
