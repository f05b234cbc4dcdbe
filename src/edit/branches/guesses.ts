// Some text parses both with and without an extension: `f $(x)` is an application or a splice. Where the extension
// may be on from outside, those are two configurations of the file, and an edit has to be right in both.

import { type ParsedSource, sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import { Class, classAt, followsOperand, precedesOperand } from "../../lexer/characters.js";
import { Extensions } from "../../syntax/extensions/index.js";
import type { HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import { children, descendants } from "../../traverse/index.js";
import { UnsafeEditError } from "../safety/index.js";

interface Sign {
  readonly extension: string;
  readonly operator: string;
  readonly stands: (text: string, start: number, end: number) => boolean;
  /** Which neighbour would be a part of the same token, and so no name of its own. */
  readonly joins?: -1 | 1;
}

const isPrefix: Sign["stands"] = (text, start, end) =>
  !followsOperand(text, start) && precedesOperand(text, end);
const beginsWord: Sign["stands"] = (text, start, end) =>
  isPrefix(text, start, end) && classAt(text, end) === Class.Lower;

const SIGNS: readonly Sign[] = [
  { extension: "TemplateHaskell", operator: "$", stands: isPrefix },
  { extension: "TemplateHaskell", operator: "$$", stands: isPrefix },
  { extension: "ImplicitParams", operator: "?", stands: beginsWord, joins: 1 },
  { extension: "OverloadedLabels", operator: "#", stands: beginsWord, joins: 1 },
  {
    extension: "MagicHash",
    operator: "#",
    stands: (text, start, end) => classAt(text, start - 1) <= Class.Tail && !precedesOperand(text, end),
    joins: -1,
  },
  {
    extension: "OverloadedRecordDot",
    operator: ".",
    stands: (text, start, end) => followsOperand(text, start) && classAt(text, end) === Class.Lower,
    joins: 1,
  },
];

/** The operators of a text that an uncertain extension would read otherwise, by token. */
function guessesIn({ options, text, tokens }: ParsedSource, module: HsModule): Map<number, Sign> {
  const guesses = new Map<number, Sign>();
  const extensions = Extensions.ofModule(module, options.extensions);
  const signs = SIGNS.filter(
    ({ extension }) =>
      options.uncertainExtensions?.includes(extension) &&
      !extensions.has(extension) &&
      !extensions.forbids(extension),
  );
  for (let token = 1; signs.length > 0 && token < tokens.count; token++) {
    const [start, end] = [tokens.start(token), tokens.end(token)];
    if (end - start > 2 || classAt(text, start) !== Class.Symbol) continue;
    const sign = signs.find(
      ({ operator, stands }) => operator === text.slice(start, end) && stands(text, start, end),
    );
    if (sign) guesses.set(token, sign);
  }
  return guesses;
}

const CHAINS: ReadonlySet<string> = new Set([
  "OpApp",
  "HsApp",
  "HsAppType",
  "SectionL",
  "SectionR",
  "NegApp",
  "HsVar",
]);

/** The names and bracketed parts of a chain of operators and applications. */
function linksOf(root: Node): Node[] {
  const links: Node[] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop() as Node;
    if (CHAINS.has(node.kind)) waiting.push(...children(node).toReversed());
    else links.push(node);
  }
  return links;
}

/** For each guess that is in a tree, its chain in a form that is the same while both readings still are. */
function chainsOf(
  module: HsModule,
  source: ParsedSource,
  guesses: ReadonlyMap<number, Sign>,
): Map<number, string> {
  const tokenOf = ({ span }: Node): number =>
    span instanceof TokenSpan && span.source === source ? span.first : -1;
  const chains = new Map<number, string>();
  for (const parent of descendants(module).filter(({ kind }) => !CHAINS.has(kind))) {
    for (const links of children(parent)
      .filter(({ kind }) => CHAINS.has(kind))
      .map(linksOf)) {
      const own = links.filter((link) => link.kind === "RdrName" && guesses.has(tokenOf(link))).map(tokenOf);
      const fixed = new Set(own.flatMap((token) => [token, token + (guesses.get(token)?.joins ?? 0)]));
      const describe = (link: Node): string =>
        `${link.kind} ${tokenOf(link)} ${fixed.has(tokenOf(link)) ? (link as RdrName).name : ""}`;
      const form = own.length > 0 ? links.map(describe).join() : "";
      for (const token of own) chains.set(token, form);
    }
  }
  return chains;
}

/** Throws `UnsafeEditError` if an edit reshapes the code around an operator that may be other syntax. */
export function checkGuesses(module: HsModule, edited: HsModule): void {
  const source = sourceOf(module);
  const guesses =
    source?.options.uncertainExtensions && module !== edited ? guessesIn(source, module) : undefined;
  if (!source || !guesses?.size) return;
  const [before, after] = [module, edited].map((tree) => chainsOf(tree, source, guesses));
  for (const [token, sign] of guesses) {
    if (before.get(token) === after.get(token)) continue;
    const holds = ({ span }: Node): boolean =>
      span instanceof TokenSpan && span.source === source && span.first <= token && token <= span.last;
    if (!after.has(token) && !edited.decls.some(holds)) continue;
    throw new UnsafeEditError(
      `this ‘${sign.operator}’ is no operator if ${sign.extension} is on from outside; say which with -X${sign.extension} or -XNo${sign.extension}`,
      new TokenSpan(source, token, token),
    );
  }
}
