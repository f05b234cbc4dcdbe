import { dirname, resolve } from "node:path";
import { attempt, fileError } from "../file-errors.js";
import { library } from "../libraries.js";
import { readSource } from "../read-source.js";
import { conditionHolds, type Flags } from "./conditions.js";
import { type Branch, type Component, type Setting, splitValues } from "./description.js";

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
  ["main", "main-is"],
]);

/** The components that a package.yaml describes. Throws `SourceError` if it is not YAML. */
export function hpackComponents(path: string): Component[] {
  const top = mapping(readYaml(path, []));
  const flags = new Map(
    Object.entries(mapping(top.flags)).map(([name, flag]) => [
      name.toLowerCase(),
      mapping(flag).default === true,
    ]),
  );
  const shared = readSettings(top, flags, []);
  const component = (section: unknown, isLibrary: boolean): Component => ({
    isLibrary,
    defaultLanguage: "Haskell2010",
    settings: [...shared, ...readSettings(mapping(section), flags, [])],
  });
  const named = (...keys: string[]): unknown[] => keys.flatMap((key) => Object.values(mapping(top[key])));
  const libraries = [...("library" in top ? [top.library] : []), ...named("internal-libraries")];
  const programs = [...list(top.executable), ...named("executables", "tests", "benchmarks")];
  if (libraries.length + programs.length === 0) return [component({}, true)];
  return [
    ...libraries.map((each) => component(each, true)),
    ...programs.map((each) => component(each, false)),
  ];
}

function readSettings(section: Mapping, flags: Flags, branches: readonly Branch[]): Setting[] {
  const own = [...FIELDS].flatMap(([field, name]) => {
    const written = list(section[field]).map(String);
    // One item is one path, spaces and all.
    const values = field === "source-dirs" ? written : written.flatMap((text) => splitValues(name, text));
    return values.length > 0 ? [{ name, values, branches }] : [];
  });
  const defaults = list(section.defaults).flatMap((each) => readSettings(mapping(each), flags, branches));
  const conditionals = list(section.when).flatMap((each) => readConditional(mapping(each), flags, branches));
  return [...defaults, ...own, ...conditionals];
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
function readYaml(path: string, includers: readonly string[]): unknown {
  if (includers.includes(path)) throw fileError(path, "this file includes itself");
  const include = (name: string): unknown => readYaml(resolve(dirname(path), name), [...includers, path]);
  const { text } = readSource(path);
  const document = library("yaml").parseDocument(text, {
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
  return attempt("read", path, () => document.toJS({ reviver, maxAliasCount: 10_000 }));
}

function mapping(value: unknown): Mapping {
  return typeof value === "object" && value !== null ? (value as Mapping) : {};
}

/** hpack lets one item stand for a list of it. */
function list(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}
