// A folder that several components compile belongs to all of them, so each must have what its modules come to import.

import type { FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { HASKELL_ENDING } from "../../project/locations.js";
import type { Place } from "../../project/module-finder.js";
import { dependenciesOf, exposes } from "../../project/packages/dependencies.js";
import { valuesOf } from "../../project/packages/description.js";
import { MODULE_FIELDS } from "../../project/packages/ownership.js";
import type { Import } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { modulesCompiledBy, packagesOf, placesAround } from "../../semantics/packages.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, refusalIn } from "../../syntax/errors.js";
import { withDependencyAdded, withModuleListed } from "./dependencies.js";

/** What a component's description lacks. */
type Lack = { readonly place: Place } & ({ readonly module: string } | { readonly dependency: string });

const keyOf = (lack: Lack): string =>
  `${lack.place.package.name} ${lack.place.component.name} ${"module" in lack ? lack.module : lack.dependency}`;

/** The library that a module is in, as `build-depends` names it. */
function dependencyFor(
  model: Model,
  importer: ProjectFile,
  place: Place,
  imported: Import,
): string | undefined {
  const { files, outside } = model.finder.find(importer, imported);
  const owner = files.at(0)?.owner;
  if (!owner) return outside?.package;
  const { package: owning, component } = owner;
  if (!component.isLibrary || !exposes(component, imported.module) || component === place.component)
    return undefined;
  return component.name === undefined
    ? owning.name
    : owning === place.package
      ? component.name
      : `${owning.name}:${component.name}`;
}

/** The packages by whose libraries one depends on another, with both ends. */
function wayBetween(
  model: Model,
  from: string,
  to: string | undefined,
  seen = new Set<string>(),
): string[] | undefined {
  if (from === to) return [from];
  const libraries =
    seen.size === seen.add(from).size
      ? []
      : packagesOf(model)
          .filter(({ name }) => name === from)
          .flatMap(({ components }) => components.filter(({ isLibrary }) => isLibrary));
  const rest = libraries
    .flatMap((each) => dependenciesOf(each))
    .map((each) => wayBetween(model, each.package, to, seen))
    .find(Boolean);
  return rest && [from, ...rest];
}

function lacksOf(model: Model, place: Place, changed: readonly ProjectFile[]): (Lack | Refusal)[] {
  const { finder } = model;
  const { component } = place;
  const compiled = modulesCompiledBy(model, place);
  const reached = new Set(changed.filter((file) => compiled.has(file)));
  const lacks: (Lack | Refusal)[] = [];
  const listed = valuesOf(component.settings, ...MODULE_FIELDS);
  for (const file of reached) {
    for (const imported of model.summariesOf(file).flatMap(({ imports }) => imports)) {
      const { module } = imported;
      const own = finder.inComponent(place, module)?.files.at(0);
      if (own && !listed.includes(module) && !component.exposesUnlisted) {
        lacks.push({ place, module });
        reached.add(own);
      }
      const found = finder.findIn(place, imported);
      if (
        own ||
        finder.dependenciesOf(component).length === 0 ||
        (!found.isForbidden && (found.outside || found.files.length > 0))
      )
        continue;
      const dependency = dependencyFor(model, file, place, imported);
      if (dependency) lacks.push({ place, dependency });
      else if (found.isForbidden)
        lacks.push(
          refusalIn(
            file.path,
            `${component.name ?? place.package.name} compiles this module, and cannot import ${module}`,
          ),
        );
    }
  }
  return lacks;
}

/**
 * The changes, with each component's new modules listed and its new dependencies added.
 * Throws `Refusal` if a component cannot have a module that it comes to need. The `others` do not change, but what they import does.
 */
export function withComponentsMended(
  before: Model,
  changes: readonly FileChange[],
  others: readonly ProjectFile[] = [],
): FileChange[] {
  const sources = [
    ...changes.filter(({ path, kind }) => kind !== "delete" && HASKELL_ENDING.test(path)),
    ...others.map(({ path, text }) => ({ kind: "edit" as const, path, text })),
  ];
  const lacksIn = (model: Model, paths: readonly string[]): (Lack | Refusal)[] => {
    const files = paths.flatMap(
      (path) => (model.files.tree.isFile(model.files.tree.locate(path)) && model.files.named(path)) || [],
    );
    const places = distinctBy(
      files.flatMap((file) => placesAround(model, file)),
      ({ component }) => component,
    );
    return places.flatMap((place) => lacksOf(model, place, files));
  };
  const describe = (lack: Lack | Refusal): string => (lack instanceof Refusal ? lack.reason : keyOf(lack));
  const settled = new Set(
    lacksIn(
      before,
      sources.map((each) => (each.kind === "move" ? each.from : each.path)),
    ).map(describe),
  );
  let mended = [...changes];
  for (;;) {
    const after = before.after(() => undefined, mended);
    const lack = lacksIn(
      after,
      sources.map(({ path }) => path),
    ).find((each) => !settled.has(describe(each)));
    if (!lack) return mended;
    if (lack instanceof Refusal) throw lack;
    settled.add(keyOf(lack));
    const cycle =
      "dependency" in lack && lack.place.component.isLibrary
        ? wayBetween(after, lack.dependency.split(":")[0], lack.place.package.name)
        : undefined;
    if (cycle && cycle.length > 1)
      throw refusalIn(
        after.files.tree.pathOf(lack.place.package.file),
        `the packages would depend on each other: ${[lack.place.package.name, ...cycle].join(" -> ")}`,
      );
    const edits =
      "module" in lack
        ? withModuleListed(after, lack.place, lack.module)
        : withDependencyAdded(after, lack.place, lack.dependency);
    if (edits.length === 0 && "dependency" in lack)
      throw refusalIn(
        after.files.tree.pathOf(lack.place.package.file),
        `${lack.place.component.name ?? "the library"} would need ${lack.dependency}, and has no field of its own to take it`,
      );
    mended = [...mended.filter(({ path }) => !edits.some((each) => each.path === path)), ...edits];
  }
}
