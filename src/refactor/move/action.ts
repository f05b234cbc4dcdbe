import {
  type ActionPlace,
  type EditorAction,
  type OfferedAction,
  requiredChoice,
} from "../../change/refactoring/actions.js";
import { declarationsOf } from "../../edit/tree/declarations.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import { isEntryPoint } from "../../semantics/search/outside-uses.js";
import type { FilePlace } from "../../types/search/target.js";
import { distinctBy } from "../../syntax/collections.js";
import { isModuleName } from "../../syntax/names.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";

/** The menu lists this many modules. The others take a second step. */
const MOST_LISTED = 5;
const MOST_TRIED = 12;

/** A top-level definition of this file, with the cursor on its name where it is defined or has its signature. */
function movable({ cursor, model }: ActionPlace): Definition | undefined {
  const { uses = [], definitions = [] } = cursor.nameInCode() ?? {};
  const definition = definitions.at(0);
  if (!definition || !uses.some(({ occurrence: { role } }) => role === "binder" || role === "mention"))
    return undefined;
  const { sort, parent, file } = definition;
  return file === cursor.file && sort !== "local" && !parent && !isEntryPoint(model, definition)
    ? definition
    : undefined;
}

/** The modules of the file's component and those that it imports, the likeliest first. */
function destinations({ model, cursor: { file, configurations } }: ActionPlace): ProjectFile[] {
  const imports = configurations.flatMap(({ scope }) => scope.imports);
  const imported = new Set(imports.flatMap((each) => model.finder.find(file, each).files));
  const importers = new Set(model.imports.of(file.moduleName).map((each) => each.file));
  const family = file.moduleName.replace(/[^.]*$/, "");
  const isBeside = (other: ProjectFile): boolean =>
    other.location.startsWith(file.owner?.package.folder ?? file.sourceFolder) &&
    (file.owner ? other.owner?.component === file.owner.component : other.sourceFolder === file.sourceFolder);
  const rankOf = (other: ProjectFile): number =>
    (isBeside(other) ? 0 : 4) +
    (imported.has(other) || importers.has(other) ? 0 : 2) +
    (other.moduleName.startsWith(family) ? 0 : 1);
  const others = model.files.given
    .filter((other) => !other.isBoot && (imported.has(other) || isBeside(other)))
    .filter(({ moduleName }) => moduleName !== file.moduleName && moduleName !== "Main")
    .sort((a, b) => rankOf(a) - rankOf(b));
  return distinctBy(others, ({ moduleName }) => moduleName);
}

/** A quick test of whether moving a definition to a file would make modules import each other. */
function cycleTest({ model, cursor }: ActionPlace, { id, name }: Definition): (to: ProjectFile) => boolean {
  const { file, configurations } = cursor;
  const needed = new Set<ProjectFile>();
  const isLeftBehind = (each: Definition): boolean =>
    each.sort !== "local" && each.id !== id && each.parent !== name;
  let isStillUsed = false;
  for (const names of configurations) {
    const own: readonly Node[] = declarationsOf(names.module, name);
    for (const each of own.flatMap((decl) => names.usesIn(decl)).flatMap((use) => use.definitions))
      if (each.file && (each.file !== file || isLeftBehind(each))) needed.add(each.file);
    const rest = names.module.decls.filter((decl) => !own.includes(decl));
    const users = names.partsThatMayUse([name]).filter((part) => rest.includes(part as Decl));
    isStillUsed ||= names.usesOf([name], users).some((use) => use.definitions.some((each) => each.id === id));
  }
  return (to) =>
    (isStillUsed && model.importChain(to, file) !== undefined) ||
    [...needed].some((each) => each !== to && model.importChain(each, to));
}

/** Named after the definition, beside the module that it leaves. */
function newModuleFor({ name, module }: Definition, taken: readonly string[]): string | undefined {
  const own = name[0].toUpperCase() + name.slice(1).replaceAll("'", "");
  const fresh = module.replace(/[^.]*$/, "") + own;
  return isModuleName(fresh) && fresh !== module && !taken.includes(fresh) ? fresh : undefined;
}

export const moveAction: EditorAction<{ readonly name: string | FilePlace; readonly module: string }> = {
  name: "move",
  kind: "refactor.move",
  offers(site) {
    const definition = movable(site);
    if (!definition) return [];
    const files = destinations(site);
    const modules = files.map(({ moduleName }) => moduleName);
    const closesCycle = cycleTest(site, definition);
    const listed = files
      .slice(0, MOST_TRIED)
      .filter((each) => !closesCycle(each))
      .slice(0, MOST_LISTED);
    const fresh = site.canCreateFiles ? newModuleFor(definition, modules) : undefined;
    const offer = (where: string, choice?: string): OfferedAction => ({
      title: `Move \`${definition.name}\` to ${where}`,
      choice,
      asks: choice === undefined,
    });
    return [
      ...listed.map(({ moduleName }) => offer(moduleName, moduleName)),
      ...(fresh ? [offer(`a new module ${fresh}`, fresh)] : []),
      ...(files.length > listed.length ? [offer("another module…")] : []),
    ];
  },
  choices: (site) =>
    destinations(site)
      .map(({ moduleName }) => moduleName)
      .sort(),
  request: ({ cursor }, choice) => ({ name: cursor.place, module: requiredChoice(choice, "a module") }),
};
