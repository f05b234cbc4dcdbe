// The check of meaning for a change to many files, which also looks at the modules that import them.

import { sourceOf } from "../annotations/index.js";
import type { Reading } from "../edit/branches/index.js";
import type { FileChange } from "../project/changed-tree.js";
import type { ProjectFile } from "../project/file.js";
import { HASKELL_ENDING } from "../project/locations.js";
import { mayExportUnspelt } from "../project/text-search.js";
import { type Definition, idOf } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import type { ModuleExports } from "../semantics/modules/exports.js";
import type { Use } from "../semantics/names/use.js";
import { distinctBy, narrowingBy, remembered } from "../syntax/collections.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { Intent } from "./compare-uses.js";
import { changesOfMeaning, type MeaningError } from "./meaning.js";

/** A file's trees before and after the edits to it. */
export interface EditedFile {
  /** The model in which it was parsed. */
  readonly model: Model;
  readonly file: ProjectFile;
  /** Where it is afterwards. */
  readonly path: string;
  readonly readings: readonly Reading[];
  readonly trees: readonly HsModule[];
}

const usesAtPlace = narrowingBy<Use>(({ place }) => [place]);

/** The names under which a module comes to export something else, or nothing. */
function exportedAnew(
  before: ModuleExports | undefined,
  after: ModuleExports | undefined,
  idAfter: (definition: Definition) => string,
): string[] {
  const keyOf = (exports: ModuleExports | undefined, name: string, idOf: typeof idAfter): string =>
    String(
      exports
        ?.get(name)
        .map(({ definition }) => `${idOf(definition)} ${String(definition.fields)}`)
        .sort() ?? "",
    );
  const names = new Set([...(before?.names() ?? []), ...(after?.names() ?? [])]);
  const changed = [...names].filter(
    (name) => keyOf(before, name, idAfter) !== keyOf(after, name, ({ id }) => id),
  );
  return [
    ...new Set(
      changed.flatMap((name) => [
        name,
        ...[before, after]
          .flatMap((each) => each?.get(name) ?? [])
          .flatMap(({ definition }) => definition.fields ?? []),
      ]),
    ),
  ];
}

interface ChangedExports {
  readonly file: ProjectFile;
  readonly names: readonly string[];
}

/** The files that spell a changed name, and import it from its module or from one that may pass it on. */
function filesThatMaySee(model: Model, changed: readonly ChangedExports[]): Set<ProjectFile> {
  const pending = changed.filter(({ names }) => names.length > 0);
  const seen = new Map<ProjectFile, Set<string>>();
  const found = new Set<ProjectFile>();
  for (const { file: home, names } of pending) {
    for (const file of model.importersOf(home)) {
      const known = remembered(seen, file, () => new Set());
      const fresh = names.filter((name) => known.size < known.add(name).size);
      const spelt = fresh.filter((name) => file.mentions(name));
      if (spelt.length > 0) found.add(file);
      const passed = mayExportUnspelt(file.text) ? fresh : spelt;
      if (passed.length > 0) pending.push({ file, names: passed });
    }
  }
  return found;
}

export function changesOfMeaningAcross(
  before: Model,
  after: Model,
  changes: readonly FileChange[],
  edited: readonly EditedFile[],
  intent: Intent,
): MeaningError[] {
  const pairs = changes
    .filter(({ path }) => HASKELL_ENDING.test(path))
    .map((change) => [
      before.files.named(change.kind === "move" ? change.from : change.path),
      after.files.named(change.path),
    ]);
  const units = new Map(pairs.map(([was, now]) => [was?.unit, now?.unit]));
  const idAfter = (definition: Definition): string => {
    const { id, file, sort } = definition;
    const asked = intent.idAfter?.(definition) ?? id;
    const unit = asked === id && file && sort !== "local" ? units.get(file.unit) : undefined;
    return unit ? idOf(unit, definition) : asked;
  };
  const changed = pairs.map(([was, now]): ChangedExports => ({
    file: (was ?? now) as ProjectFile,
    names: exportedAnew(was && before.exportsOf(was), now && after.exportsOf(now), idAfter),
  }));
  const anew = new Set(changed.flatMap(({ names }) => names));
  const goneModules = pairs.flatMap(([was, now]) =>
    was && was.moduleName !== now?.moduleName ? was.moduleName : [],
  );
  const sources = new Map(
    edited.flatMap(({ model, file, readings }) =>
      readings.map(({ parsed }) => [sourceOf(parsed.ast), model.namesIn(parsed.ast, file)]),
    ),
  );
  // Code that has been carried to another file is to mean what it did at home.
  const carried = (now: Use): Use | undefined => {
    const home = sources.get(sourceOf(now.node));
    const part = home?.partAround(now.node);
    return (
      part &&
      home &&
      usesAtPlace(home.usesIn(part), now.place).find(
        ({ place, name }) => place === now.place && name === now.name,
      )
    );
  };
  const compare = ({ model, file, path, readings, trees }: EditedFile): MeaningError[] => {
    const isAllAnew = goneModules.some((module) => file.text.includes(module));
    const exportedAnew = isAllAnew ? undefined : [...anew];
    const full: Intent = {
      ...intent,
      idAfter,
      exportedAnew,
      origins: [...sources.values(), ...(intent.origins ?? [])],
      meant: (now) => intent.meant?.(now) ?? carried(now),
    };
    const later = after.files.named(path) as ProjectFile;
    for (const each of [before, after]) each.endTurn();
    return readings.flatMap(({ parsed }, index) => {
      const [was, now] = [model.namesIn(parsed.ast, file), after.namesIn(trees[index], later)];
      const faults = changesOfMeaning(was, now, full);
      // The trees stay until the whole change is done.
      for (const names of [was, now]) names.forget();
      return faults;
    });
  };
  const touched = new Set([...pairs.map(([was]) => was), ...edited.map(({ file }) => file)]);
  const reached = filesThatMaySee(before, changed);
  const bystanders =
    anew.size + goneModules.length > 0
      ? before.files.all.filter(
          (file) =>
            !touched.has(file) && (reached.has(file) || goneModules.some((name) => file.mentions(name))),
        )
      : [];
  const inBystander = (file: ProjectFile): MeaningError[] =>
    before.onDemand(file, (options) => {
      const readings = before.read(file, options).configurations;
      const trees = readings.map(({ parsed }) => parsed.ast);
      return compare({ model: before, file, path: file.path, readings, trees });
    });
  return distinctBy(
    [...edited.flatMap(compare), ...bystanders.flatMap(inBystander)],
    ({ message }) => message,
  );
}
