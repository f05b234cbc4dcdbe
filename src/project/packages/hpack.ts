import { fileError, SourceError } from "../../syntax/errors.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, locationIn } from "../locations.js";
import { conditionHolds, type Flags } from "./conditions.js";
import {
  type Branch,
  type Component,
  type PackageDescription,
  type Setting,
  splitValues,
} from "./description.js";

type Mapping = Readonly<Record<string, unknown>>;

/** hpack's fields, and their names in cabal. */
const FIELDS = new Map([
  ["source-dirs", "hs-source-dirs"],
  ["language", "default-language"],
  ["default-extensions", "default-extensions"],
  ["ghc-options", "ghc-options"],
  ["cpp-options", "cpp-options"],
  ["exposed-modules", "exposed-modules"],
  ["other-modules", "other-modules"],
  ["generated-exposed-modules", "exposed-modules"],
  ["reexported-modules", "reexported-modules"],
  ["main", "main-is"],
]);

/** What a package.yaml describes. Throws `SourceError` if it is not YAML. */
export function readHpack(tree: FileTree, location: string): PackageDescription {
  const top = mapping(readYaml(tree, location, []));
  const flags = new Map(
    Object.entries(mapping(top.flags)).map(([name, flag]) => [
      name.toLowerCase(),
      mapping(flag).default === true,
    ]),
  );
  const shared = readSettings(top, flags, []);
  const component = (
    isLibrary: boolean,
    [name, section]: readonly [string | undefined, unknown],
  ): Component => ({
    isLibrary,
    name,
    exposesUnlisted: !("exposed-modules" in mapping(section)),
    defaultLanguage: "Haskell2010",
    settings: [...shared, ...readSettings(mapping(section), flags, [])],
  });
  const named = (...keys: string[]): [string, unknown][] =>
    keys.flatMap((key) => Object.entries(mapping(top[key])));
  const name = top.name === undefined ? undefined : String(top.name);
  const components = [
    ...("library" in top ? [component(true, [undefined, top.library])] : []),
    ...named("internal-libraries").map((each) => component(true, each)),
    ...list(top.executable).map((each) => component(false, [name, each])),
    ...named("executables", "tests", "benchmarks").map((each) => component(false, each)),
  ];
  return { name, components: components.length > 0 ? components : [component(true, [undefined, {}])] };
}

/** A dependency is a string, a mapping with its `name`, or an entry of a mapping by name. */
function dependencySettings(dependencies: unknown, branches: readonly Branch[]): Setting[] {
  const isByName = typeof dependencies === "object" && !Array.isArray(dependencies);
  const entries = isByName
    ? Object.entries(mapping(dependencies))
    : list(dependencies).map((each): [string, unknown] => [String(mapping(each).name ?? each), each]);
  const mixins = entries.flatMap(([name, details]) =>
    list(mapping(details).mixin).map((mixin) => `${/^[\w:-]+/.exec(name)?.[0]} ${String(mixin)}`),
  );
  return Object.entries({ "build-depends": entries.map(([name]) => name), mixins }).flatMap(
    ([name, values]) => (values.length > 0 ? [{ name, values, text: values.join(", "), branches }] : []),
  );
}

function readSettings(section: Mapping, flags: Flags, branches: readonly Branch[]): Setting[] {
  const own = [...FIELDS].flatMap(([field, name]) => {
    const written = list(section[field]).map(String);
    // One item is one path, spaces and all.
    const values = field === "source-dirs" ? written : written.flatMap((text) => splitValues(name, text));
    return values.length > 0 ? [{ name, values, text: written.join(", "), branches }] : [];
  });
  const defaults = list(section.defaults).flatMap((each) => readSettings(mapping(each), flags, branches));
  const conditionals = list(section.when).flatMap((each) => readConditional(mapping(each), flags, branches));
  return [...defaults, ...own, ...dependencySettings(section.dependencies, branches), ...conditionals];
}

function readConditional(conditional: Mapping, flags: Flags, outer: readonly Branch[]): Setting[] {
  const holds = conditionHolds(String(conditional.condition), flags);
  return [
    ...readSettings(mapping(conditional.then ?? conditional), flags, [
      ...outer,
      { conditional, taken: holds },
    ]),
    ...readSettings(mapping(conditional.else), flags, [...outer, { conditional, taken: !holds }]),
  ];
}

/** Reads a file, with the files that `!include` and `defaults: { local }` name put in their places. */
export function readYaml(tree: FileTree, path: string, includers: readonly string[]): unknown {
  if (includers.includes(path)) throw fileError(path, "this file includes itself");
  const include = (name: string): unknown =>
    readYaml(tree, locationIn(folderOf(path), name), [...includers, path]);
  const text = tree.read(path);
  const document = tree.yaml().parseDocument(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    customTags: [{ tag: "!include", resolve: include }],
  });
  const [error] = document.errors;
  if (error) throw fileError(path, error.message, text, error.pos[0]);
  const reviver = (key: unknown, value: unknown): unknown =>
    key === "defaults"
      ? list(value).flatMap((each) => list(mapping(each).local).map(String).map(include))
      : value;
  try {
    return document.toJS({ reviver, maxAliasCount: 10_000 });
  } catch (fault) {
    throw fault instanceof SourceError ? fault : fileError(path, `cannot read: ${(fault as Error).message}`);
  }
}

export function mapping(value: unknown): Mapping {
  return typeof value === "object" && value !== null ? (value as Mapping) : {};
}

/** hpack lets one item stand for a list of it. */
export function list(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}
