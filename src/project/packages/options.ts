import { extensionsInOptions } from "../../syntax/extensions/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type Setting, valuesOf } from "./description.js";

function macroInOption(option: string): [string, string | false][] {
  const [, action, name, value = "1"] = /^(?:-optP)?-([DU])(\w+)(?:=(.*))?$/.exec(option) ?? [];
  return action ? [[name, action === "D" ? value : false]] : [];
}

/** The `extensions`, with the language edition first, and the `defines` that a component gives a file. */
export function optionsGivenBy(settings: readonly Setting[], defaultLanguage: string): ParseOptions {
  const extensions = [
    valuesOf(settings, "default-language").at(-1) ?? defaultLanguage,
    ...valuesOf(settings, "default-extensions", "extensions"),
    ...extensionsInOptions(valuesOf(settings, "ghc-options").join(" ")),
  ];
  const defines = valuesOf(settings, "cpp-options", "ghc-options").flatMap(macroInOption);
  return defines.length > 0 ? { extensions, defines: Object.fromEntries(defines) } : { extensions };
}

/** Where `#include` looks, as paths from the package's folder. */
export function includeFolders(settings: readonly Setting[]): string[] {
  const options = valuesOf(settings, "cpp-options", "ghc-options");
  return [
    ...valuesOf(settings, "include-dirs"),
    ...options.flatMap((option) => /^(?:-optP)?-I(.+)/.exec(option)?.[1] ?? []),
  ];
}
