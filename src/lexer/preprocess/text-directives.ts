// What the layers above ask of a text's directives, in all its branches and with no parse.
import { sourceOf } from "../../annotations/parsed-source.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import type { CppConditional } from "./conditionals.js";
import { tolerantOutline } from "./configurations.js";
import { type Directive, includedName } from "./directive.js";
import { isVersionTest } from "./likely-macros.js";
import { macroDefinitions, reachesHaskell } from "./macro-table.js";
import type { Range } from "./masked.js";

/** No Haskell programmer spells a name like this: `HAS_STACK`, `__LINE__`. */
const MACRO_SPELLING = /^(?:_*[A-Z][A-Z\d]*_\w*|__\w+__)$/;

/** This may be a macro, or a type such as `HTML`. */
const CAPITALS = /^[A-Z][A-Z\d]{2,}$/;

/** Whether a name is spelt as macros are. Capitals alone count only in a place that suggests one, such as a call. */
export function looksLikeMacro(name: string, isInLikelyPlace = false): boolean {
  return MACRO_SPELLING.test(name) || (isInLikelyPlace && CAPITALS.test(name));
}

/** Whether GHC or Cabal gives every module with CPP a macro of this name. */
export function isPredefinedMacro(name: string): boolean {
  return /^__[A-Z_\d]+__$/.test(name) || name.startsWith("MIN_VERSION_") || name.startsWith("VERSION_");
}

export class TextDirectives {
  readonly directives: readonly Directive[];
  readonly conditionals: readonly CppConditional[];
  /** The `#include`s that add to the Haskell, with the name that each gives. */
  readonly includes: readonly (Range & { readonly name: string })[];
  private defined?: ReadonlySet<string>;

  constructor(
    readonly text: string,
    private readonly options: ParseOptions,
  ) {
    const outline = text.includes("#") ? tolerantOutline(text, options) : undefined;
    this.directives = outline?.directives.filter(({ word }) => word !== "") ?? [];
    this.conditionals = outline?.conditionals ?? [];
    this.includes = this.directives.flatMap((each) => {
      const name = reachesHaskell(each, text, options) ? includedName(each) : undefined;
      return name === undefined ? [] : { start: each.start, end: each.end, name };
    });
  }

  has(word: string): boolean {
    return this.directives.some((each) => each.word === word);
  }

  /** Whether the text, a header at hand or an option defines a macro. */
  defines(name: string): boolean {
    const { text, options } = this;
    this.defined ??= new Set([
      ...Object.keys(options.defines ?? {}),
      ...macroDefinitions(text, options).map((each) => each.name),
    ]);
    return this.defined.has(name);
  }

  /** Whether a name is known to be a macro, or looks like one that a header may define. */
  isMacro(name: string, isInLikelyPlace = false): boolean {
    return this.defines(name) || (this.has("include") && looksLikeMacro(name, isInLikelyPlace));
  }

  /** Whether a condition asks for the version of the compiler or of a package. */
  get testsVersions(): boolean {
    const isAboutVersion = (word: string): boolean => isVersionTest(word) || word === "__GLASGOW_HASKELL__";
    return this.directives.some(
      ({ word, argument }) => !word.endsWith("def") && argument.split(/\W+/).some(isAboutVersion),
    );
  }
}

const known = new WeakMap<ParseOptions, TextDirectives>();

const NONE = new TextDirectives("", {});

export function directivesIn(text: string, options: ParseOptions = {}): TextDirectives {
  if (known.get(options)?.text !== text) known.set(options, new TextDirectives(text, options));
  return known.get(options) as TextDirectives;
}

/** Those of the text that a node was parsed from. There are none without CPP. */
export function directivesOf(node: Pick<Node, "span">): TextDirectives {
  const source = sourceOf(node);
  return source?.hidden.length ? directivesIn(source.text, source.options) : NONE;
}
