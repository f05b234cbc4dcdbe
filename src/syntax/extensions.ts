import type { HsModule } from "./nodes/index.js";

/** The extensions that change how text is read. All other syntax parses with or without its pragma. */
export const SYNTAX_EXTENSIONS = [
  "CPP",
  "TemplateHaskell",
  "TemplateHaskellQuotes",
  "QuasiQuotes",
  "MagicHash",
  "UnboxedTuples",
  "UnboxedSums",
  "PatternSynonyms",
  "Arrows",
  "RecursiveDo",
  "ImplicitParams",
  "OverloadedLabels",
  "OverloadedRecordDot",
  "LinearTypes",
  "TransformListComp",
  "StaticPointers",
  "RequiredTypeArguments",
  "OrPatterns",
  "MultilineStrings",
  "ExtendedLiterals",
  "NegativeLiterals",
  "LexicalNegation",
  "NondecreasingIndentation",
  "NPlusKPatterns",
  "UnicodeSyntax",
  "LambdaCase",
  "BlockArguments",
  "StarIsType",
] as const;

export type SyntaxExtension = (typeof SYNTAX_EXTENSIONS)[number];

export type ExtensionFlags = Readonly<Record<SyntaxExtension, boolean>>;

const IMPLIED: Readonly<Record<string, readonly SyntaxExtension[] | undefined>> = {
  TemplateHaskell: ["TemplateHaskellQuotes"],
};

const OLD_NAMES = new Map([
  ["Cpp", "CPP"],
  ["DoRec", "RecursiveDo"],
]);

/** What each language edition turns on, beyond `StarIsType`, which all have. */
const EDITIONS = new Map<string, readonly SyntaxExtension[]>([
  ["Haskell98", ["NondecreasingIndentation", "NPlusKPatterns"]],
  ["Haskell2010", []],
  ["GHC2021", []],
  ["GHC2024", ["LambdaCase"]],
]);

const PLAIN_HASKELL = Object.fromEntries(
  SYNTAX_EXTENSIONS.map((name) => [name, name === "StarIsType"]),
) as ExtensionFlags;

/** Applies names such as `Arrows`, `NoStarIsType` and `GHC2021` in order: the last word on each wins. */
export function resolveExtensions(names: readonly string[]): ExtensionFlags {
  const flags: Record<SyntaxExtension, boolean> = { ...PLAIN_HASKELL };
  const edition = names.findLast((name) => EDITIONS.has(name));
  for (const written of [...(EDITIONS.get(edition ?? "") ?? []), ...names]) {
    const negated = written.startsWith("No") && !Object.hasOwn(flags, written);
    const bare = negated ? written.slice(2) : written;
    const name = OLD_NAMES.get(bare) ?? bare;
    if (!Object.hasOwn(flags, name)) continue;
    flags[name as SyntaxExtension] = !negated;
    if (!negated) for (const implied of IMPLIED[name] ?? []) flags[implied] = true;
  }
  // Either extension makes `(#` and `#)` tokens.
  flags.UnboxedSums ||= flags.UnboxedTuples;
  return flags;
}

const OLD_OPTIONS = new Map([
  ["-cpp", ["CPP"]],
  ["-fth", ["TemplateHaskell"]],
  ["-farrows", ["Arrows"]],
  ["-fimplicit-params", ["ImplicitParams"]],
  ["-fglasgow-exts", ["MagicHash", "UnboxedTuples", "ImplicitParams", "RecursiveDo"]],
]);

/** The extensions that GHC's command-line options turn on: `-XArrows`, `-cpp`. */
export function extensionsInOptions(options: string): string[] {
  return options
    .split(/[\s"]+/)
    .flatMap((option) => OLD_OPTIONS.get(option) ?? (option.startsWith("-X") ? [option.slice(2)] : []));
}

/** The extensions that a module's header pragmas name, in order. */
export function declaredExtensions({ pragmas }: HsModule): string[] {
  return pragmas.flatMap((pragma) =>
    pragma.kind === "LanguagePragma"
      ? pragma.extensions.map(({ name }) => name)
      : extensionsInOptions(pragma.options),
  );
}
