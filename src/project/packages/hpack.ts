import { fileError } from "../../syntax/errors.js";
import type { FileTree } from "../file-tree.js";
import { readScriptFields } from "./cabal.js";
import { conditionHolds, type Flags } from "./conditions.js";
import {
  type PackageBranch,
  type Component,
  type PackageDescription,
  type Setting,
  splitValues,
} from "./description.js";
import { isTrue, list, mapping, type Mapping, readYaml } from "./yaml.js";

/** hpack's fields, and their names in cabal. It takes some of those as aliases. */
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
  ["generated-other-modules", "other-modules"],
  ["signatures", "signatures"],
  ["include-dirs", "include-dirs"],
  ["main", "main-is"],
  ["hs-source-dirs", "hs-source-dirs"],
  ["default-language", "default-language"],
  ["main-is", "main-is"],
]);

/** What a package.yaml describes. Throws `SourceError` if it is not YAML. */
export function readHpack(tree: FileTree, location: string): PackageDescription {
  const top = mapping(readYaml(tree, location));
  if (Object.keys(top).length === 0) throw fileError(tree.pathOf(location), "this file has no fields");
  const flags = new Map(
    Object.entries(mapping(top.flags)).map(([name, flag]) => [
      name.toLowerCase(),
      isTrue(mapping(flag).default),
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
function dependencySettings(dependencies: unknown, branches: readonly PackageBranch[]): Setting[] {
  const isByName = typeof dependencies === "object" && !Array.isArray(dependencies);
  const entries = isByName
    ? Object.entries(mapping(dependencies))
    : list(dependencies).map((each): [string, unknown] => [String(mapping(each).name ?? each), each]);
  const mixins = entries.flatMap(([name, details]) =>
    list(mapping(details).mixin).map((mixin) => `${/^[\w:-]+/.exec(name)?.[0]} ${String(mixin)}`),
  );
  return Object.entries({ "build-depends": entries.map(withBounds), mixins }).flatMap(([name, values]) =>
    values.length > 0 ? [{ name, values, text: values.join(", "), branches }] : [],
  );
}

/** A bare number is one version. */
function withBounds([name, details]: readonly [string, unknown]): string {
  const version =
    typeof details === "object" ? mapping(details).version : details === name ? undefined : details;
  const bounds = version === undefined || version === null ? "" : String(version);
  return `${name} ${/^\d/.test(bounds) ? "== " : ""}${bounds}`.trim();
}

function readSettings(section: Mapping, flags: Flags, branches: readonly PackageBranch[]): Setting[] {
  const own = [...FIELDS].flatMap(([field, name]) => {
    const written = list(section[field]).map(String);
    // One item is one path, spaces and all.
    const values = name.endsWith("-dirs") ? written : written.flatMap((text) => splitValues(name, text));
    return values.length > 0 ? [{ name, values, text: written.join(", "), branches }] : [];
  });
  const made = ["generated-exposed-modules", "generated-other-modules"].flatMap((field) =>
    list(section[field]).map(String),
  );
  if (made.length > 0) own.push({ name: "autogen-modules", values: made, text: made.join(", "), branches });
  const defaults = list(section.defaults).flatMap((each) => readSettings(mapping(each), flags, branches));
  const conditionals = list(section.when).flatMap((each) => readConditional(mapping(each), flags, branches));
  const dependencies = dependencySettings(section.dependencies ?? section["build-depends"], branches);
  const verbatim = list(section.verbatim)
    .flatMap((each) => readScriptFields(typeof each === "string" ? each : asCabalFields(mapping(each))))
    .map((setting) => ({ ...setting, branches: [...branches, ...setting.branches] }));
  return [...defaults, ...own, ...dependencies, ...conditionals, ...verbatim];
}

function asCabalFields(fields: Mapping): string {
  return Object.entries(fields)
    .map(([name, value]) => (value === null ? "" : `${name}: ${String(value).replaceAll("\n", " ")}`))
    .join("\n");
}

function readConditional(conditional: Mapping, flags: Flags, outer: readonly PackageBranch[]): Setting[] {
  const holds = isTrue(conditional.condition) || conditionHolds(String(conditional.condition), flags);
  return [
    ...readSettings(mapping(conditional.then ?? conditional), flags, [
      ...outer,
      { conditional, taken: holds },
    ]),
    ...readSettings(mapping(conditional.else), flags, [...outer, { conditional, taken: !holds }]),
  ];
}

export function isMadeByHpack(cabalFile: string): boolean {
  return /^-- This file has been generated from package\.yaml by hpack/m.test(cabalFile.slice(0, 500));
}

/** hpack will not write over a file of its own that no longer fits the hash in it. */
export function hasHpackHash(cabalFile: string): boolean {
  return isMadeByHpack(cabalFile) && /^-- hash: \w+/m.test(cabalFile.slice(0, 500));
}

export function hasRemoteDefaults(hpackFile: string): boolean {
  return /^\s*defaults:(?:.|\s+(?:-|\w+:))*?(?:github|@)/m.test(hpackFile);
}
