import { extensionsInOptions } from "../../syntax/extensions/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { valuesOf } from "./description.js";
import type { Owner } from "./ownership.js";

function macroInOption(option: string): [string, string | false][] {
  const [, action, name, value = "1"] = /^(?:-optP)?-([DU])(\w+)(?:=(.*))?$/.exec(option) ?? [];
  return action ? [[name, action === "D" ? value : false]] : [];
}

/** The `extensions`, with the language edition first, and the `defines` that a component gives a file. */
export function optionsGivenBy({ settings, component }: Owner): ParseOptions {
  const extensions = [
    valuesOf(settings, "default-language").at(-1) ?? component.defaultLanguage,
    ...valuesOf(settings, "default-extensions", "extensions"),
    ...extensionsInOptions(valuesOf(settings, "ghc-options").join(" ")),
  ];
  const defines = valuesOf(settings, "cpp-options", "ghc-options").flatMap(macroInOption);
  return defines.length > 0 ? { extensions, defines: Object.fromEntries(defines) } : { extensions };
}
