import type { Position } from "../../syntax/source.js";
import { nodeAt } from "../../traverse/index.js";
import type { Namespace } from "../scope/binders.js";
import { describe, distinct, type Entity } from "./entity.js";
import { InvalidNameError, RenameError } from "./errors.js";
import type { ProjectFile } from "./project-file.js";
import type { Project } from "./project.js";
import { findSites, groupByPlace, type Site } from "./sites.js";

/** A place in one of the files. Lines and columns count as in spans. */
export interface RenamePlace extends Position {
  readonly path: string;
}

/** What is renamed: one entity; or a type with its namesake constructor; or a local's binders across CPP branches. */
export class Target {
  readonly name: string;
  /** The first of the entities, which stands for all in checks and messages. */
  readonly main: Entity;

  constructor(
    readonly entities: readonly Entity[],
    readonly file: ProjectFile,
  ) {
    this.main = entities[0];
    this.name = this.main.name;
  }

  get isLocal(): boolean {
    return this.main.sort === "local";
  }

  includes({ id }: Entity): boolean {
    return this.entities.some((entity) => entity.id === id);
  }
}

const QUALIFIED_NAME = /^(?:((?:\p{Lu}[\p{L}\p{N}_']*\.)*\p{Lu}[\p{L}\p{N}_']*)\.)?(\S+)$/u;

/** A name without the parentheses or backticks that a user may have put around it. */
function bareName(written: string): string {
  return /^[(`](.+)[)`]$/.exec(written)?.[1] ?? written;
}

/** The last part of `Module.name`. */
export function unqualified(written: string): string {
  return bareName(QUALIFIED_NAME.exec(bareName(written))?.[2] ?? written);
}

/** The new name, which may be qualified as the old one is: `A.f` to `A.g`. */
export function withoutSameQualifier(newName: string, old: string | RenamePlace): string {
  const [, qualifier, name] = QUALIFIED_NAME.exec(bareName(newName)) ?? [];
  const isSame =
    qualifier && typeof old === "string" && QUALIFIED_NAME.exec(bareName(old))?.[1] === qualifier;
  return bareName(isSame ? name : newName);
}

function listOf(entities: readonly Entity[]): string {
  const shown = entities.slice(0, 8).map(describe);
  return [
    ...shown,
    ...(entities.length > shown.length ? [`${entities.length - shown.length} more`] : []),
  ].join("; ");
}

function narrow(entities: Entity[], qualifier: string | undefined): Entity[] {
  if (!qualifier) return entities;
  const inModule = entities.filter(({ file }) => file?.moduleName === qualifier);
  if (inModule.length > 0) return inModule;
  return entities.filter(
    ({ file, parent }) => parent && [parent, `${file?.moduleName}.${parent}`].includes(qualifier),
  );
}

function isTypeWithItsConstructor([first, second, ...others]: readonly Entity[]): boolean {
  return (
    others.length === 0 &&
    first.file === second.file &&
    first.namespace === "type" &&
    second.parent === first.name
  );
}

function notFound(project: Project, written: string, name: string): Error {
  if (project.files.some(({ moduleName }) => moduleName === written))
    return new InvalidNameError(`${written} is a module; only the things that modules define can be renamed`);
  const files = project.mentioning(name);
  const broken = files.find(({ parseErrors }) => parseErrors.length > 0);
  if (broken) return broken.parseErrors[0];
  const missing = `found no top-level definition of \`${written}\``;
  for (const file of files) {
    const local = findSites(project, file, [name])
      .flatMap(({ meaning }) => meaning)
      .find(({ sort }) => sort === "local");
    if (local)
      return new RenameError(`${missing}; to rename this local, give its position as OLD`, local.span);
  }
  return new RenameError(missing);
}

/** What `Module.name` means when the module only passes the name on. */
function reexported(project: Project, module: string | undefined, name: string): Entity[] {
  const modules = project.files.filter(({ moduleName }) => moduleName === module);
  return modules.flatMap((file) => project.exportsOf(file, name)).filter(({ file }) => file);
}

/** Finds `name`, `Module.name`, `Type.member` or `Module.Type.member` among the top-level definitions. */
function targetNamed(project: Project, written: string, namespace: Namespace | undefined): Target {
  const [, qualifier, last] = QUALIFIED_NAME.exec(bareName(written)) ?? [];
  if (!last) throw new InvalidNameError(`${JSON.stringify(written)} is not a name`);
  const name = bareName(last);
  const defined = narrow(
    project.mentioning(name).flatMap((file) => project.definedIn(file, name)),
    qualifier,
  );
  const found = distinct(defined.length > 0 ? defined : reexported(project, qualifier, name)).filter(
    (entity) => entity.namespace === (namespace ?? entity.namespace),
  );
  const file = found.at(0)?.file;
  if (!file) throw notFound(project, written, name);
  if (found.length === 1 || isTypeWithItsConstructor(found)) return new Target(found, file);
  throw new RenameError(
    `\`${written}\` could mean ${listOf(found)}. Write Module.${name}, or give the position of the one you mean`,
    found[0].span,
  );
}

/** In CPP branches, one use may have several binders, which must be renamed together. */
function withAlternativeBinders(start: readonly Entity[], sites: readonly Site[]): Entity[] {
  const alternatives = [...groupByPlace(sites).values()]
    .map((group) => distinct(group.flatMap(({ meaning }) => meaning)).filter(({ sort }) => sort === "local"))
    .filter(({ length }) => length > 1);
  const reached = new Map(start.map((entity) => [entity.id, entity]));
  for (const id of reached.keys()) {
    const together = alternatives.filter((group) => group.some((entity) => entity.id === id));
    for (const entity of together.flat()) reached.set(entity.id, entity);
  }
  return [...reached.values()];
}

/** Finds what the name at a position refers to. At a pun, that is the variable. */
function targetAt(project: Project, place: RenamePlace, namespace: Namespace | undefined): Target {
  const file = project.files.find(({ path }) => path === place.path);
  if (!file) throw new RenameError(`${place.path} is not among the files`);
  const node = file.versions.map(({ ast }) => nodeAt(ast, place)).find((found) => found?.kind === "RdrName");
  if (!node) throw file.parseErrors.at(0) ?? new RenameError("there is no name here", file.spanAt(place));
  const sites = findSites(project, file, [node.name]);
  const here = sites.filter((site) => site.node.span.startOffset === node.span.startOffset);
  const variables = here.filter(({ side }) => side === "name");
  const found = distinct((variables.length > 0 ? variables : here).flatMap(({ meaning }) => meaning)).filter(
    (entity) => entity.namespace === (namespace ?? entity.namespace),
  );
  const home = found.at(0)?.file;
  if (!home) throw new RenameError(`\`${node.name}\` is not defined in the files given`, node.span);
  if (found.every(({ sort }) => sort === "local"))
    return new Target(withAlternativeBinders(found, sites), file);
  if (found.length === 1 || isTypeWithItsConstructor(found)) return new Target(found, home);
  throw new RenameError(`cannot tell whether this is ${found.map(describe).join(" or ")}`, node.span);
}

/** What a name or a position stands for. Throws `RenameError` unless that is one thing. */
export function findTarget(
  project: Project,
  old: string | RenamePlace,
  namespace: Namespace | undefined,
): Target {
  return typeof old === "string" ? targetNamed(project, old, namespace) : targetAt(project, old, namespace);
}
