// What is used from outside the project's code.

import type { ProjectFile } from "../../project/file.js";
import { importsFirst } from "../../project/import-order.js";
import { exposes } from "../../project/packages/dependencies.js";
import { valuesOf } from "../../project/packages/description.js";
import { sourceFoldersOf } from "../../project/packages/ownership.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { packagesOf } from "../../semantics/packages.js";
import { usesByBuild } from "../../semantics/search/build-uses.js";
import { groupBy } from "../../syntax/collections.js";
import { orFault, Refusal, SourceError } from "../../syntax/errors.js";
import { type FilePlace, findTarget } from "../../types/search/target.js";
import type { UseGraph } from "./graph.js";

function exportedBy(model: Model, file: ProjectFile): string[] {
  const exports = model.exportsOf(file);
  return [...exports.names()].flatMap((name) => exports.get(name)).map(({ definition }) => definition.id);
}

/** The same for many modules, among the definitions of a graph. Each is looked for until one module exports it. */
function exportedByAny(model: Model, graph: UseGraph, files: readonly ProjectFile[]): Set<string> {
  const byName = groupBy(graph.definitions.values(), ({ name }) => name);
  const found = new Set<string>();
  for (const file of importsFirst(files, model.finder)) {
    const exports = model.exportsOf(file);
    for (const name of exports.names()) {
      if (
        !byName
          .get(name)
          ?.some(({ id, file: home }) => !found.has(id) && model.finder.mayReach(file, home ?? file))
      )
        continue;
      for (const { definition } of exports.get(name)) found.add(definition.id);
    }
    model.endTurn();
  }
  return found;
}

/** The modules that a library exposes, and those that no build is known to hold, whose users are not known. */
function publicModules(model: Model): ProjectFile[] {
  const packages = packagesOf(model);
  const modules = model.files.all.filter(({ isBoot }) => !isBoot);
  const isExposed = (file: ProjectFile): boolean =>
    packages.some((owning) =>
      owning.components.some(
        (each) =>
          each.isLibrary &&
          exposes(each, file.moduleName) &&
          sourceFoldersOf(owning, each).includes(file.sourceFolder),
      ),
    );
  const isListed = ({ owner, moduleName }: ProjectFile): boolean =>
    owner !== undefined &&
    (owner.package.file.endsWith(".yaml") ||
      valuesOf(owner.component.settings, "other-modules").includes(moduleName));
  const exposed = new Set(modules.filter(isExposed));
  const built = new Set(
    modules.filter((file) => exposed.has(file) || isListed(file) || file.moduleName === "Main"),
  );
  for (const file of built) {
    for (const imported of model.summariesOf(file).flatMap(({ imports }) => imports))
      for (const found of model.finder.find(file, imported).files) built.add(found);
  }
  return modules.filter((file) => exposed.has(file) || !built.has(file));
}

function asked(model: Model, root: string | FilePlace): string[] {
  const modules =
    typeof root === "string"
      ? model.files.all.filter((file) => !file.isBoot && file.moduleName === root)
      : [];
  if (modules.length > 0) return modules.flatMap((file) => exportedBy(model, file));
  const namesakes = typeof root === "string" ? model.definitionsNamed(root) : [];
  return (namesakes.length > 0 ? namesakes : findTarget(model, root, { anywhere: true })).map(({ id }) => id);
}

export function rootsOf(model: Model, graph: UseGraph, extra: readonly (string | FilePlace)[]): string[] {
  const configured = model.files.configs
    .flatMap(({ roots }) => roots)
    .flatMap(({ name, span }) => {
      const found = orFault(() => asked(model, name));
      if (found instanceof SourceError) throw new Refusal(found.reason, span, "unknown");
      return found;
    });
  // GHC takes an underscore to say that a name is unused on purpose.
  const isRoot = (definition: Definition): boolean =>
    (definition.name.startsWith("_") && definition.parent === undefined) ||
    usesByBuild(model, definition).length > 0;
  return [
    ...configured,
    ...extra.flatMap((root) => asked(model, root)),
    ...[...graph.definitions.values()].filter(isRoot).map(({ id }) => id),
    ...exportedByAny(model, graph, publicModules(model)),
  ];
}
