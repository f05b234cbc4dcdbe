// src/Shop/Money.hs                    src/Shop/Cash.hs
// import qualified Shop.Money     →    import qualified Shop.Cash
// total = Shop.Money.cents 3           total = Shop.Cash.cents 3

import { ChangeSet } from "../../change/change-set.js";
import { pathForNewModule, requireGiven, requireModuleName } from "../../change/modules.js";
import { withComponentsMended } from "../../change/package-files/components.js";
import { staleGeneratedFiles, withModuleRenamed } from "../../change/package-files/index.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfProject, type ProjectRefactoring } from "../../change/refactoring/index.js";
import { textParameter } from "../../change/refactoring/parameters.js";
import type { ProjectFile } from "../../project/file.js";
import { valuesOf } from "../../project/packages/description.js";
import { importedModuleNames } from "../../project/text-search.js";
import { TEST_DRIVERS } from "../../semantics/generators/table.js";
import type { Model } from "../../semantics/model.js";
import { preprocessorInputs } from "../../semantics/packages.js";
import { type OutsideUse, usesByBuild } from "../../semantics/search/build-uses.js";
import { fileError, refusalIn, SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import { NameError } from "../../types/search/target.js";
import { neighbourIn, withModuleRehomed, withOwnExtensions } from "./package.js";
import { ModuleRenaming } from "./renaming.js";

function fileOf({ files, finder }: Model, old: string): ProjectFile {
  const named = files.named(old);
  if (named) return files.implementationOf(named);
  if (!isModuleName(old))
    throw new NameError(
      `${JSON.stringify(old)} is neither a module's name nor its file`,
      undefined,
      "request",
    );
  const found = files.given.filter((file) => !file.isBoot && file.moduleName === old);
  if (found.length === 0) throw new NameError(`found no module ${old} in the files given`);
  if (found.slice(1).every((each) => finder.variantsOf(found[0]).includes(each))) return found[0];
  throw new NameError(
    `${old} could mean ${found.map(({ path }) => path).join(" or ")}. Give the path of the one you mean`,
  );
}

/** Where the old name is left in text that is not ours to read. */
function leftovers(model: Model, after: Model, file: ProjectFile, path: string): SourceError[] {
  const { moduleName: from } = file;
  const inputs = preprocessorInputs(model).filter(({ text }) => importedModuleNames(text).includes(from));
  const owner = after.files.named(path)?.owner;
  const isListed =
    owner && valuesOf(owner.component.settings, "exposed-modules", "other-modules").includes(from);
  return [
    ...inputs.map((each) =>
      fileError(
        each.path,
        `this file imports ${from}, and is left as it is`,
        each.text,
        each.text.indexOf(from),
      ),
    ),
    ...(isListed
      ? [
          fileError(
            model.files.tree.pathOf(owner.package.file),
            `a file that this one includes still lists ${from}`,
          ),
        ]
      : []),
  ];
}

/** Test drivers find some modules by their names. */
function lostTests(model: Model, after: Model, file: ProjectFile, path: string): SourceError[] {
  const moved = after.files.named(path) as ProjectFile;
  const names = TEST_DRIVERS.flatMap((driver) => Object.keys(driver.names ?? {})).filter((name) =>
    file.mentions(name),
  );
  const usesOf = (some: Model, home: ProjectFile, name: string): OutsideUse[] =>
    usesByBuild(some, { name, namespace: "value", module: home.moduleName, file: home });
  return names.flatMap((name) => {
    const [was, now] = [usesOf(model, file, name).at(0), usesOf(after, moved, name).at(0)];
    return was && !now
      ? new SourceError(`${was.reason}, and will no longer run it`, was.span)
      : now && !was
        ? new SourceError(`${now.reason}, and will run it`, now.span)
        : [];
  });
}

/** Settings of `renameModule`. */
export interface RenameModuleOptions {
  /** The package of the project to whose library the module goes. It may keep its name. */
  readonly package?: string;
}

function changeOfName(model: Model, old: string, to: string, options: RenameModuleOptions): ProjectChange {
  requireModuleName(to);
  const file = fileOf(model, old);
  const { moduleName: from } = file;
  const neighbour = options.package === undefined ? undefined : neighbourIn(model, options.package, file);
  if (from === to && !neighbour) return { changes: [], warnings: [] };
  if ([from, to].includes("Main"))
    throw refusalIn(file.path, "Main is where a program starts, so no module is renamed from or to it");
  const { all, given } = model.files;
  const renaming = new ModuleRenaming(model, file, to);
  const own = [file, ...all.filter((each) => each !== file && renaming.isOwn(each))];
  const changes = new ChangeSet(model);
  for (const each of all.filter(({ text }) => text.includes(from))) {
    if (own.includes(each) || (!given.includes(each) && renaming.isImportedBy(each)))
      requireGiven(model, each, own.includes(each) ? "this file has to move" : `this file imports ${from}`);
    if (from !== to && given.includes(each) && renaming.mayConcern(each)) {
      const configurations = changes.read(each);
      changes.edit(each.path, (_, names) => renaming.applyTo(names, configurations));
    }
  }
  for (const each of neighbour ? own : [])
    changes.edit(each.path, (module, names) => withOwnExtensions(module, names, neighbour as ProjectFile));
  const paths = own.map((each) =>
    pathForNewModule(
      model,
      neighbour ?? model.implementationOf(each),
      to,
      each.location.slice(each.unit.length),
      neighbour && own,
    ),
  );
  for (const [index, each] of own.entries()) changes.move(each.path, paths[index]);
  for (const { path, text } of neighbour
    ? withModuleRehomed(model, file, neighbour, to)
    : withModuleRenamed(model, own, to))
    changes.write(path, text);
  const result = changes.finishOrRefuse();
  return {
    changes: neighbour
      ? withComponentsMended(
          model,
          result.changes,
          own.flatMap((each) => model.importersOf(each)),
        )
      : result.changes,
    warnings: [
      ...(from === to ? [] : leftovers(model, result.after, file, paths[0])),
      ...staleGeneratedFiles(model, own),
      ...lostTests(model, result.after, file, paths[0]),
    ],
  };
}

export const refactoring: ProjectRefactoring<
  { readonly old: string; readonly to: string } & RenameModuleOptions
> = {
  change: ({ model }, { old, to, ...options }) => changeOfName(model, old, to, options),
  command: {
    arguments: {
      old: textParameter("the module's name, or its file"),
      to: textParameter("its new name", "new"),
    },
    options: { package: { flag: "--package <name>", help: "take it to the library of this package" } },
    examples: ["rename-module Shop.Money Shop.Cash .", "rename-module test/Util.hs Test.Support . --write"],
  },
};

/**
 * Renames a module, given by its name or its path: its file and boot file move, and imports, qualifiers, re-exports,
 * Haddock links and package files follow. Throws `SourceError` if that cannot be done.
 */
export function renameModule(
  project: Project,
  old: string,
  to: string,
  options: RenameModuleOptions = {},
): ProjectChange {
  return changeOfProject(refactoring, project, { ...options, old, to });
}
