import { CodeActionKind } from "vscode-languageserver/node";
import type { ProjectFile } from "../../../project/file.js";
import { moveDefinition } from "../../../refactor/move/index.js";
import type { Definition } from "../../../semantics/definition.js";
import { isModuleName } from "../../../syntax/names.js";
import { requireParameter } from "../../errors.js";
import type { Action, Offer, Site } from "./action.js";

/** The menu lists this many modules. The others take a second step. */
const MOST_LISTED = 5;

/** A top-level definition of this file, with the cursor on its name where it is defined or has its signature. */
function movable({ cursor }: Site): Definition | undefined {
  const { uses = [], definitions = [] } = cursor.nameInCode() ?? {};
  const definition = definitions.at(0);
  if (!definition || !uses.some(({ occurrence: { role } }) => role === "binder" || role === "mention"))
    return undefined;
  const { sort, parent, file, name, module } = definition;
  const isEntry = name === "main" && module === "Main";
  return file === cursor.file && sort !== "local" && !parent && !isEntry ? definition : undefined;
}

/** The modules of the file's component and those that it imports: the imported, its importers, then by name. */
function destinations({ session, cursor: { file, configurations } }: Site): string[] {
  const { model } = session.workspace;
  const imports = configurations.flatMap(({ scope }) => scope.imports);
  const imported = new Set(imports.flatMap((each) => model.finder.find(file, each).files));
  const importers = new Set(model.imports.of(file.moduleName).map((each) => each.file));
  const family = file.moduleName.replace(/[^.]*$/, "");
  const isBeside = (other: ProjectFile): boolean =>
    other.location.startsWith(file.owner?.package.folder ?? file.sourceFolder) &&
    (file.owner ? other.owner?.component === file.owner.component : other.sourceFolder === file.sourceFolder);
  const rankOf = (other: ProjectFile): number =>
    imported.has(other) ? 0 : importers.has(other) ? 1 : other.moduleName.startsWith(family) ? 2 : 3;
  const names = model.files.given
    .filter((other) => !other.isBoot && (imported.has(other) || isBeside(other)))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(({ moduleName }) => moduleName);
  return [...new Set(names)].filter((name) => name !== file.moduleName && name !== "Main");
}

/** Named after the definition, beside the module that it leaves. */
function newModuleFor({ name, module }: Definition, taken: readonly string[]): string | undefined {
  const own = name[0].toUpperCase() + name.slice(1).replaceAll("'", "");
  const fresh = module.replace(/[^.]*$/, "") + own;
  return isModuleName(fresh) && fresh !== module && !taken.includes(fresh) ? fresh : undefined;
}

export const move: Action = {
  kind: CodeActionKind.RefactorMove,
  offers(site) {
    const definition = movable(site);
    if (!definition) return [];
    const modules = destinations(site);
    const canCreate = site.session.abilities.fileOperations.includes("create");
    const fresh = canCreate ? newModuleFor(definition, modules) : undefined;
    const offer = (where: string, choice?: string): Offer => ({
      title: `Move \`${definition.name}\` to ${where}`,
      choice,
      asks: choice === undefined,
    });
    return [
      ...modules.slice(0, MOST_LISTED).map((module) => offer(module, module)),
      ...(fresh ? [offer(`a new module ${fresh}`, fresh)] : []),
      ...(modules.length > MOST_LISTED ? [offer("another module…")] : []),
    ];
  },
  choices: (site) => destinations(site).sort(),
  perform({ cursor }, project, choice) {
    requireParameter(choice !== undefined, "a module as its `choice`");
    return moveDefinition(project, cursor.place, choice);
  },
};
