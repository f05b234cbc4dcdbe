// hlint reads no package files and turns most extensions on, so it fails on a variable named `pattern`, or on
// a quasi-quote that only the package allows.
import { Extensions, type SyntaxExtension } from "../../syntax/extensions/index.js";
import { type FileHints, type HlintCall, keyOf, runHlint } from "./run-hlint.js";

/** The extensions that decide whether a file parses, and that every release of hlint knows. */
const DECISIVE: readonly SyntaxExtension[] = [
  "Arrows",
  "MagicHash",
  "PatternSynonyms",
  "QuasiQuotes",
  "RecursiveDo",
  "StaticPointers",
  "TemplateHaskell",
  "TransformListComp",
  "UnboxedTuples",
];

function languageOptions(extensions: readonly string[]): string {
  const flags = Extensions.of(extensions).flags;
  return DECISIVE.map((name) => `--language=${flags[name] ? "" : "No"}${name}`).join(" ");
}

/** Runs hlint, then again over the files that it could not parse, with the extensions that those really have. */
export function runHlintWithRetry(
  paths: readonly string[],
  call: HlintCall,
  extensionsOf: (path: string) => readonly string[],
): Map<string, FileHints> {
  const found = runHlint(paths, call);
  const byLanguage = new Map<string, string[]>();
  for (const path of paths.filter((each) => found.get(keyOf(each))?.failure)) {
    const language = languageOptions(extensionsOf(path));
    byLanguage.set(language, [...(byLanguage.get(language) ?? []), path]);
  }
  for (const [language, failed] of byLanguage) {
    const again = runHlint(failed, { ...call, options: [...call.options, ...language.split(" ")] });
    for (const key of failed.map(keyOf)) {
      if (!again.get(key)?.failure) found.set(key, again.get(key) ?? { hints: [] });
    }
  }
  return found;
}
