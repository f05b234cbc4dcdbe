// What is used from outside the project's code.

import { preprocessorInputs } from "../../change/modules.js";
import { packagesOf } from "../../change/package-files/index.js";
import { sourceFoldersOf } from "../../project/packages/ownership.js";
import type { ProjectFile } from "../../project/file.js";
import { exposes } from "../../project/packages/dependencies.js";
import { valuesOf } from "../../project/packages/description.js";
import { isPreprocessed } from "../../project/text-search.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { wordsIn } from "../../semantics/names/words.js";
import { testPrefixOf } from "../../semantics/search/test-discovery.js";
import { type FilePlace, findTarget } from "../../semantics/search/target.js";
import { anyNamed } from "./file-uses.js";
import type { UseGraph } from "./graph.js";

function exportedBy(model: Model, file: ProjectFile): string[] {
  const exports = model.exportsOf(file);
  return [...exports.names()].flatMap((name) => exports.get(name)).map(({ definition }) => definition.id);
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

/** The functions that `-main-is`, hpack's `main` and `test-module` name. */
function entryPoints(model: Model): Set<string> {
  const settings = packagesOf(model).flatMap(({ components }) => components.flatMap((each) => each.settings));
  const texts = [
    valuesOf(settings, "ghc-options").join(" "),
    ...model.files.all.flatMap(({ text }) => text.match(/\{-#\s*OPTIONS[^#]*/g) ?? []),
  ];
  const named = [
    ...texts.flatMap((text) => text.match(/(?<=-main-is[\s=]+)[^\s"]+/g) ?? []),
    ...valuesOf(settings, "main-is"),
  ];
  return new Set([
    "main",
    ...named.map((each) => each.replace(/.*\./, "")),
    ...(valuesOf(settings, "test-module").length > 0 ? ["tests"] : []),
  ]);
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
  const entries = entryPoints(model);
  const discovering = new Set(
    model.files.all.filter(({ text }) => isPreprocessed(text)).map(({ owner }) => owner?.package),
  );
  const fragments = [...graph.fragments];
  const isRoot = ({ name, module, parent, file }: Definition): boolean =>
    entries.has(name) ||
    // GHC takes an underscore to say that a name is unused on purpose.
    (name.startsWith("_") && parent === undefined) ||
    (name === "spec" && module.endsWith("Spec")) ||
    (name === "hook" && module.endsWith("SpecHook")) ||
    (testPrefixOf(name) !== undefined &&
      (graph.splicing.has(file as ProjectFile) || discovering.has(file?.owner?.package))) ||
    fragments.some((each) => name.startsWith(each) || name.endsWith(each));
  return [
    ...extra.flatMap((root) => asked(model, root)),
    ...[...graph.definitions.values()].filter(isRoot).map(({ id }) => id),
    ...publicModules(model).flatMap((file) => exportedBy(model, file)),
    ...preprocessorInputs(model).flatMap(({ text }) => wordsIn(text).map(({ name }) => anyNamed(name))),
  ];
}
