import { parseType } from "../../../parser/index.js";
import type { Definition } from "../../../semantics/definition.js";
import { libraryDefinition } from "../../../semantics/library/index.js";
import { builtIn, isBuiltInName } from "../types/entity.js";
import { type LibraryEntity } from "../types/model.js";
import { asForall, readType } from "../types/read.js";
import { constant, variable } from "../types/term.js";
import { type Constant, type Term } from "../types/model.js";
import { CLASS_ROWS } from "./classes.js";
import { type ClassRow } from "./class-row.js";
import { transformerInstance } from "./mtl.js";
import { SYNONYM_ROWS, typeRows } from "./types.js";

/** What the tables say of one name. */
interface Entry {
  readonly entity: LibraryEntity;
  readonly parameters: readonly string[];
  readonly instances?: readonly string[];
  readonly meaning?: string;
}

/** `context => head` */
export interface LibraryInstance {
  readonly head: Term;
  readonly context: readonly Term[];
}

export const words = (text = ""): string[] => text.split(" ").filter(Boolean);

function entry(head: string, modules: string, more?: Partial<Entry>): [string, Entry] {
  const [name, ...parameters] = words(head);
  return [name, { entity: { ...builtIn(name), modules: words(modules) }, parameters, ...more }];
}

let table: ReadonlyMap<string, Entry> | undefined;

function entries(): ReadonlyMap<string, Entry> {
  return (table ??= new Map([
    ...typeRows().flatMap(([heads, modules, ...instances]) =>
      heads.split(", ").map((head) => entry(head, modules, { instances })),
    ),
    ...SYNONYM_ROWS.map(([head, modules, meaning]) => entry(head, modules, { meaning })),
    ...Object.entries(CLASS_ROWS).map(([name, { module, determined = "" }]) =>
      entry(`${name} ${determined} t`, module),
    ),
  ]));
}

/** What these tables know of a type or a class, be it the shipped table's, a dependency's source or unknown. */
export function findInLibrary(definition: Definition): LibraryEntity | undefined {
  const { name, module } = definition;
  const entity = entries().get(name)?.entity;
  const isIt = (home: string): boolean =>
    home === module || libraryDefinition(home, name, "type")?.module === module;
  return entity?.modules.some(isIt) ? entity : undefined;
}

export function libraryType(name: string, ...args: Term[]): Constant {
  const entity = isBuiltInName(name) ? builtIn(name) : entries().get(name)?.entity;
  if (!entity) throw new Error(`${name} is not in the library's tables`);
  return constant(entity, ...args);
}

/** Reads a type of the tables. */
export function readLibraryType(text: string): Term {
  return readType(parseType(text).ast, ({ name }) => libraryType(name).entity);
}

export function classRow(name: string): ClassRow | undefined {
  return Object.hasOwn(CLASS_ROWS, name) ? CLASS_ROWS[name] : undefined;
}

export function libraryParameters(name: string): readonly string[] {
  return entries().get(name)?.parameters ?? [];
}

export function librarySynonym(name: string): Term | undefined {
  const meaning = entries().get(name)?.meaning;
  return meaning === undefined ? undefined : readLibraryType(meaning);
}

/** The instance of a class for a type, both by name. */
export function libraryInstance(className: string, typeName: string): LibraryInstance | undefined {
  const source = transformerInstance(className, typeName);
  if (source) {
    const { context, body } = asForall(readLibraryType(source));
    return { head: body, context };
  }
  const { parameters = [], instances = [] } = entries().get(typeName) ?? {};
  const row = instances
    .map((each) => each.split(": "))
    .find(([classes]) => words(classes).includes(className));
  if (!row) return undefined;
  const kept = parameters.slice(0, parameters.length - (classRow(className)?.leavesOff ?? 0));
  const context = (row.at(1)?.split(", ") ?? []).map((constraint) => {
    const [parameter, owner = className] = words(constraint).reverse();
    return libraryType(owner, variable(parameter));
  });
  return { head: libraryType(className, libraryType(typeName, ...kept.map(variable))), context };
}
