// Code that moves from one module to another may need the extensions that it was written under.
import { sourceOf } from "../../../annotations/index.js";
import type { HsModule, Kind } from "../../../syntax/nodes/index.js";
import { descendants, findFirst } from "../../../traverse/index.js";
import type { Rule } from "../rules/rule.js";

/** The extensions behind syntax, where turning one on changes nothing else in a module. */
const ENABLED_BY: { readonly [K in Kind]?: readonly string[] } = {
  HsLamCase: ["LambdaCase"],
  HsMultiIf: ["MultiWayIf"],
  Missing: ["TupleSections"],
  BangPat: ["BangPatterns"],
  ViewPat: ["ViewPatterns"],
  HsAppType: ["TypeApplications"],
  SigPat: ["ScopedTypeVariables"],
  HsForAllTy: ["RankNTypes", "Rank2Types"],
};

const IN_GHC2021 = ["TupleSections", "BangPatterns", "TypeApplications", "ScopedTypeVariables", "RankNTypes"];

/** Whether a module, or the options that it was parsed with, turn an extension on. */
export function hasExtension(module: HsModule, extension: string, byDefault = false): boolean {
  const own = module.pragmas.flatMap((pragma) => (pragma.kind === "LanguagePragma" ? pragma.extensions : []));
  const all = [...(sourceOf(module)?.options.extensions ?? []), ...own.map(({ name }) => name)];
  const last = all.findLast((name) => name === extension || name === `No${extension}`);
  if (last) return last === extension;
  const editions = IN_GHC2021.includes(extension)
    ? ["GHC2021", "GHC2024"]
    : extension === "LambdaCase"
      ? ["GHC2024"]
      : [];
  return byDefault || editions.some((edition) => all.includes(edition));
}

/** The pragmas that a module needs before it can hold the right side of a declared rule. */
export function neededExtensions(module: HsModule, { origin, right }: Rule): string[] {
  if (!origin || !right) return [];
  return descendants(right.root).flatMap(({ kind }) => {
    const names = ENABLED_BY[kind] ?? [];
    const isOnIn = (place: HsModule): boolean => names.some((name) => hasExtension(place, name));
    return isOnIn(origin.module) && !isOnIn(module) ? names[0] : [];
  });
}

/** Why the right side of a declared rule would mean something else in a module, if it would. */
export function missingExtension(module: HsModule, { origin, right }: Rule): string | undefined {
  const hasString =
    origin && right && findFirst(right.root, ["HsLit", "LitPat"], ({ text }) => text.startsWith('"'));
  const differs =
    hasString &&
    hasExtension(origin.module, "OverloadedStrings") &&
    !hasExtension(module, "OverloadedStrings");
  return differs ? "the replacement has a string that needs OverloadedStrings" : undefined;
}
