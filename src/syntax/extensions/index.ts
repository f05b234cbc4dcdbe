import type { HsModule } from "../nodes/index.js";
import { ALIASES, DEFAULT_EDITION, EDITIONS, EXTENSION_NAMES, IMPLICATIONS, OLD_OPTIONS } from "./table.js";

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

/** `NoCpp` as `["CPP", false]`. */
export function readExtensionName(written: string): readonly [name: string, isOn: boolean] {
  const isOff = /^No[A-Z]/.test(written);
  const bare = isOff ? written.slice(2) : written;
  return [ALIASES.get(bare) ?? bare, !isOff];
}

/** Whether a name is an edition, an extension, or the negation of one. */
export function isExtensionName(written: string): boolean {
  return EDITIONS.has(written) || EXTENSION_NAMES.has(readExtensionName(written)[0]);
}

/** Few lists of names occur, and each is asked about at every parse. */
const KNOWN_LISTS = new Map<string, Extensions>();
const LISTS_KEPT = 2000;

/** The extensions in force: the one answer to "is this extension on?". */
export class Extensions {
  /** Those that the lexer and the parser ask about. */
  readonly flags: ExtensionFlags;
  private readonly enabled: Set<string>;

  private constructor(
    /** As written, in order. */
    readonly names: readonly string[],
  ) {
    this.enabled = new Set(EDITIONS.get(names.findLast((name) => EDITIONS.has(name)) ?? DEFAULT_EDITION));
    for (const name of names) this.obey(name);
    // Either extension makes `(#` and `#)` tokens.
    if (this.has("UnboxedTuples")) this.enabled.add("UnboxedSums");
    this.flags = Object.fromEntries(
      SYNTAX_EXTENSIONS.map((name) => [name, this.has(name)]),
    ) as ExtensionFlags;
  }

  /** Applies names such as `Arrows`, `NoStarIsType` and `GHC2021` in order: the last word on each wins. */
  static of(names: readonly string[]): Extensions {
    const key = names.join(" ");
    if (KNOWN_LISTS.size >= LISTS_KEPT) KNOWN_LISTS.clear();
    const known = KNOWN_LISTS.get(key) ?? new Extensions(key.split(" ").filter(Boolean));
    KNOWN_LISTS.set(key, known);
    return known;
  }

  /** Those of a module: what it is given from outside, then what its pragmas name. */
  static ofModule(module: Pick<HsModule, "pragmas">, given: readonly string[] = []): Extensions {
    return Extensions.of([...given, ...declaredExtensions(module)]);
  }

  has(extension: string): boolean {
    return this.enabled.has(extension);
  }

  enabledNames(): string[] {
    return [...this.enabled];
  }

  /** Whether it is off because `NoX` says so. */
  forbids(extension: string): boolean {
    return !this.has(extension) && this.names.some((name) => readExtensionName(name)[0] === extension);
  }

  private obey(written: string): void {
    const [name, isOn] = readExtensionName(written);
    if (!isOn) this.enabled.delete(name);
    else this.enabled.add(name);
    for (const implied of (isOn && IMPLICATIONS.get(name)) || []) this.obey(implied);
  }
}

/** The extensions that GHC's command-line options turn on: `-XArrows`, `-cpp`. */
export function extensionsInOptions(options: string): string[] {
  return options
    .split(/[\s"]+/)
    .flatMap((option) => OLD_OPTIONS.get(option) ?? (option.startsWith("-X") ? [option.slice(2)] : []));
}

/** The extensions that a module's header pragmas name, in order. */
export function declaredExtensions({ pragmas }: Pick<HsModule, "pragmas">): string[] {
  return pragmas.flatMap((pragma) =>
    pragma.kind === "LanguagePragma"
      ? pragma.extensions.map(({ name }) => name)
      : extensionsInOptions(pragma.options),
  );
}
