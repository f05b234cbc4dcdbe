// What is known of every build that is still allowed, and which tests that settles.

import { constantValue, evaluate, type MacroUse, parseCondition } from "../../lexer/preprocess/condition.js";
import type { TestOracle } from "../../lexer/preprocess/simplify.js";
import { leastWithCompiler } from "../../project/packages/compiler.js";
import { dependenciesOf } from "../../project/packages/dependencies.js";
import type { Component } from "../../project/packages/description.js";
import {
  compareVersions,
  complement,
  leastIn,
  overlap,
  type PackageVersion,
  readRange,
  readVersion,
} from "../../project/packages/versions.js";
import { wrongRequest } from "../../syntax/errors.js";

/** Settings of `dropCpp`. With neither `ghc` nor `packages`, each package's own lower bounds count. */
export interface DropCppOptions {
  /** The oldest GHC to support, such as `9.2`. */
  readonly ghc?: string;
  /** The oldest versions of libraries, each such as `text >= 2.0`. */
  readonly packages?: readonly string[];
}

/** The least version of a package, or of `ghc`. It has no parts if none is known. */
export type LeastVersions = (name: string) => PackageVersion;

const VERSION = /^\d+(?:\.\d+)*$/;

/** Undefined if the request gives none. Throws a `Refusal` for a faulty one. */
export function givenVersions({ ghc, packages = [] }: DropCppOptions): LeastVersions | undefined {
  if (ghc !== undefined && (!VERSION.test(ghc) || readVersion(ghc)[0] > 99))
    throw wrongRequest(`expected a version of GHC such as 9.2, not ${JSON.stringify(ghc)}`);
  const given = packages.map((text): [string, PackageVersion] => {
    const [name, version = "", ...rest] = text.split(">=").map((part) => part.trim());
    if (!/^[A-Za-z\d]+(?:-[A-Za-z\d]+)*$/.test(name) || !VERSION.test(version) || rest.length > 0)
      throw wrongRequest(
        `expected a package and its oldest version, such as 'text >= 2.0', not ${JSON.stringify(text)}`,
      );
    return [name, readVersion(version)];
  });
  const least = new Map(ghc === undefined ? given : [...given, ["ghc", readVersion(ghc)]]);
  return least.size > 0 ? (name) => leastWithCompiler(name, (each) => least.get(each) ?? []) : undefined;
}

/** What the bounds of some components all promise. */
export function boundedVersions(components: readonly Component[]): LeastVersions {
  const boundOf = (component: Component, name: string): PackageVersion => {
    // A bound under a condition says nothing of the other builds.
    const always = {
      ...component,
      settings: component.settings.filter(({ branches }) => branches.length === 0),
    };
    return leastIn(dependenciesOf(always).find((each) => each.package === name)?.versions ?? []);
  };
  return (name) =>
    components
      .map((component) => leastWithCompiler(name, (each) => boundOf(component, each)))
      .sort(compareVersions)
      .at(0) ?? [];
}

function isAtLeast(least: PackageVersion, wanted: PackageVersion): boolean {
  return least.length > 0 && compareVersions([...least, 0, 0, 0, 0], wanted) >= 0;
}

const COMPILER = "__GLASGOW_HASKELL__";

/** The macro for a package has `_` for each `-`. */
function packageOf(macro: string): string | undefined {
  const name = macro.startsWith("MIN_VERSION_") ? macro.slice("MIN_VERSION_".length) : undefined;
  return name === "GLASGOW_HASKELL" ? "ghc" : name?.replaceAll("_", "-");
}

/** The value of each macro that is known: its text, or `false` if it is not defined. */
export type KnownMacros = ReadonlyMap<string, string | false>;

/** Decides the tests of one CPP condition. */
export function cppOracle(condition: string, least: LeastVersions, macros: KnownMacros): TestOracle {
  const ghc = least("ghc");
  const oldest = ghc.length > 0 ? ghc[0] * 100 + (ghc.at(1) ?? 0) : undefined;
  // Alone, a test for GHC is there for other compilers. Beside a test of its version, it only guards that.
  const isGuard =
    (condition.match(/\w+/g) ?? []).filter(
      (word) => word === COMPILER || word === "MIN_VERSION_GLASGOW_HASKELL",
    ).length > 1;
  return (test) => {
    const parsed = parseCondition(test);
    if (constantValue(parsed) !== undefined) return undefined;
    const valueWith =
      (compiler: number | undefined) =>
      (use: MacroUse): number | undefined => {
        const [known, library] = [macros.get(use.name), packageOf(use.name)];
        if (use.kind === "call") {
          const wanted = use.operands.map((operand) => constantValue(operand) ?? Infinity);
          return library && isAtLeast(least(library), wanted) ? 1 : undefined;
        }
        if (known === false) return 0;
        if (use.kind === "macro")
          return known === undefined
            ? use.name === COMPILER && parsed !== use
              ? compiler
              : undefined
            : constantValue(parseCondition(known));
        // From 8.0, GHC defines these for each package that it is given.
        const isProvided = library !== undefined && isAtLeast(ghc, [8]) && least(library).length > 0;
        return known !== undefined || isProvided || (use.name === COMPILER && isGuard && compiler)
          ? 1
          : undefined;
      };
    // A comparison can change its truth only at a number that it spells.
    const edges = (test.match(/\b\d+\b/g) ?? []).flatMap((digits) => [Number(digits), Number(digits) + 1]);
    const compilers =
      oldest === undefined
        ? [undefined]
        : [oldest, oldest + 1, ...edges.filter((each) => each > oldest), 1e6];
    const truths = new Set(
      compilers
        .map((each) => evaluate(parsed, valueWith(each)))
        .map((value) => (value === undefined ? undefined : value !== 0)),
    );
    return truths.size === 1 ? [...truths][0] : undefined;
  };
}

/** Decides the tests of the compiler's version in a package file. A bare `impl(ghc)` is there for other compilers. */
export function packageOracle(least: LeastVersions): TestOracle {
  const ghc = least("ghc");
  return (test) => {
    const bounds = /^impl\s*\(\s*ghc\s*([<>=^(].*)\)$/is.exec(test)?.[1];
    if (bounds === undefined || ghc.length === 0) return undefined;
    // No GHC has fewer than three parts, or 0 for its third.
    const allowed = [{ from: ghc.length < 3 ? [ghc[0], ghc.at(1) ?? 0, 1] : ghc }];
    const range = readRange(bounds);
    return !overlap(range, allowed) ? false : overlap(complement(range), allowed) ? undefined : true;
  };
}
