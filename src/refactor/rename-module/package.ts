// Takes a module to the library of another package.

import { mayNeed } from "../../change/carry/extensions.js";
import { lackingIn, withExtensions, wouldChange } from "../../change/extensions.js";
import { withModuleAdded, withModuleUnlisted } from "../../change/package-files/index.js";
import { addLanguagePragma } from "../../edit/header/pragmas.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { exposes } from "../../project/packages/dependencies.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { packagesOf } from "../../semantics/packages.js";
import { refusalIn, wrongRequest } from "../../syntax/errors.js";
import { Extensions } from "../../syntax/extensions/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";

/** A module of a package's main library, to list the newcomer beside: an exposed one, if it has any. */
export function neighbourIn(model: Model, name: string, file: ProjectFile): ProjectFile {
  const owning = packagesOf(model).find((each) => each.name === name);
  if (!owning)
    throw wrongRequest(
      `the project has no package ${JSON.stringify(name)}; it has ${
        packagesOf(model)
          .map((each) => each.name)
          .join(", ") || "none"
      }`,
    );
  const library = owning.components.find((each) => each.isLibrary && each.name === undefined);
  if (library && library === file.owner?.component)
    throw wrongRequest(`${file.moduleName} is in the library of ${name} already`);
  const modules = model.files.all.filter(
    (each) => library && !each.isBoot && each.owner?.component === library,
  );
  const neighbour =
    modules.find(({ moduleName }) => library && exposes(library, moduleName)) ?? modules.at(0);
  if (!neighbour)
    throw refusalIn(
      model.files.tree.pathOf(owning.file),
      `${name} has no library with a module, beside which ${file.moduleName} could go`,
    );
  return neighbour;
}

/** The package files, with the module taken out of its old lists and put beside its new neighbour. */
export function withModuleRehomed(
  model: Model,
  file: ProjectFile,
  neighbour: ProjectFile,
  to: string,
): TextChange[] {
  const unlisted = withModuleUnlisted(model, file);
  const later = model.after(() => undefined, unlisted);
  const listed = withModuleAdded(later, later.files.named(neighbour.path) as ProjectFile, to);
  return [...unlisted.filter(({ path }) => !listed.some((each) => each.path === path)), ...listed];
}

/** These decide what code does, or which code is legal, with no syntax to show it. */
const UNSEEN = [
  "ImplicitPrelude",
  "MonomorphismRestriction",
  "Strict",
  "StrictData",
  "MonoLocalBinds",
  "ScopedTypeVariables",
  "ApplicativeDo",
];

/** A module with a pragma for each extension of its old package that it needs, and against each of the new one's that would change it. */
export function withOwnExtensions(module: HsModule, names: ModuleNames, neighbour: ProjectFile): HsModule {
  const [was, now] = [
    names.scope.extensions,
    Extensions.ofModule(names.module, neighbour.options.extensions),
  ];
  const unwanted = now
    .enabledNames()
    .filter((name) => !was.has(name) && (UNSEEN.includes(name) || wouldChange(names.module, name)));
  const bySyntax = lackingIn([names.module], now).map(({ extension }) => extension);
  const lost = was
    .enabledNames()
    .filter(
      (name) =>
        !now.has(name) &&
        (bySyntax.includes(name) || UNSEEN.includes(name) || mayNeed(names, names.module.decls, name)),
    );
  return unwanted.map((name) => `No${name}`).reduce(addLanguagePragma, withExtensions(module, lost));
}
