// Some names are written where no node of the tree can change them: in the arguments or the body of a macro, in a
// header, or in the rules of a grammar. Each such site changes if all that it stands for is the target.

import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import type { Origin } from "../../annotations/respelling.js";
import type { Word } from "../../semantics/names/words.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import { blankOut } from "../../lexer/preprocess/masked.js";
import { type Macro, macrosIn, namesInCode, originOf } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { groupBy } from "../../syntax/collections.js";
import { placeOf, type Refusal } from "../../syntax/errors.js";
import type { WrittenName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import { mentions } from "../../project/text-search.js";
import { doubtful } from "./errors.js";
import type { RenamePlan } from "./plan.js";
import type { Target } from "./target.js";

/** A place in a file's own text or in a header where the old name is written. */
export interface WrittenPlace extends Origin {
  /** The directive, the use of a macro or the rules that hold it. Absent in a header. */
  readonly within?: Range;
  /** What it stands for in this file. Empty for a macro of a header that the file does not use. */
  readonly meanings: readonly Meaning[];
}

interface Meaning {
  readonly isTarget: boolean;
  /** Where it has that meaning. */
  readonly span: Span;
}

export function isRenamed({ meanings }: Pick<WrittenPlace, "meanings">): boolean {
  return meanings.some(({ isTarget }) => isTarget);
}

/** The refusal for a site that stands for the target in one place and for something else in another. */
export function disagreement(meanings: readonly Meaning[], name: string, span: Span): Refusal | undefined {
  const [hit, miss] = [true, false].map((wanted) => meanings.find(({ isTarget }) => isTarget === wanted));
  if (!hit || !miss) return undefined;
  return doubtful(
    `through a macro, this \`${name}\` is the one to rename at ${placeOf(hit.span)}, but another at ${placeOf(miss.span)}`,
    span,
  );
}

/** Where the name of a use is written, if that is not in its own node. */
export function siteOf({ node, unspelt, writtenAt }: Use): Origin | "pasted" | undefined {
  if (writtenAt !== undefined) return { header: undefined, offset: writtenAt };
  return node.kind === "RdrName" && !unspelt ? originOf(node) : undefined;
}

function keyOf({ header = "", offset }: Origin): string {
  return `${offset} ${header}`;
}

/** The macros that the code of some trees names, and those that these name in turn. */
function macrosInUse(trees: readonly ModuleNames[], macros: readonly Macro[]): Set<string> {
  const byName = groupBy(macros, ({ name }) => name);
  const codes = trees.map(({ module }) => {
    const { text, hidden } = sourceOf(module) as ParsedSource;
    return blankOut(text, hidden);
  });
  const reached = new Set([...byName.keys()].filter((name) => codes.some((code) => mentions(code, name))));
  for (const name of reached)
    for (const word of byName.get(name)?.flatMap(({ words }) => words) ?? [])
      if (byName.has(word.name)) reached.add(word.name);
  return reached;
}

/** Whether an expansion has a word only within a string or as a part of a longer name. */
function isOnlyQuotedOrPasted({ tokens }: ParsedSource, { start }: Range, name: string): boolean {
  return [...tokens.respellings].some(
    ([token, { means, origin }]) =>
      tokens.start(token) === start && means.includes(name) && (!origin || means.startsWith('"')),
  );
}

class SiteFinder {
  private readonly sites = new Map<string, WrittenPlace>();
  private readonly uses: readonly Use[];
  private readonly bySite: ReadonlyMap<string, readonly Use[]>;

  constructor(
    private readonly trees: readonly ModuleNames[],
    private readonly target: Target,
    private readonly plan: RenamePlan,
  ) {
    this.uses = trees.flatMap((tree) => tree.usesOf([target.name]));
    this.bySite = groupBy(this.uses, (use) => {
      const site = siteOf(use);
      return typeof site === "object" ? keyOf(site) : "";
    });
  }

  find(): WrittenPlace[] {
    for (const { module } of this.trees) this.inArguments(sourceOf(module) as ParsedSource);
    this.inBodies();
    for (const { node, writtenAt: offset } of this.uses) {
      const within = { start: node.span.startOffset, end: node.span.endOffset };
      if (offset !== undefined) this.add({ header: undefined, offset }, within, () => []);
    }
    return [...this.sites.values()];
  }

  private inArguments(source: ParsedSource): void {
    const { name } = this.target;
    for (const within of source.expansions) {
      for (const word of namesInCode(source.text.slice(within.start, within.end))) {
        if (word.name !== name) continue;
        const isNear = ({ node: { span } }: Use): boolean =>
          span.startOffset <= within.start && !/\S/.test(source.text.slice(span.endOffset, within.start));
        this.add({ header: undefined, offset: within.start + word.offset }, within, () =>
          isOnlyQuotedOrPasted(source, within, name)
            ? []
            : this.meaningsOf(this.unexpanded(word).filter(isNear)),
        );
      }
    }
  }

  private inBodies(): void {
    const [{ scope, module }] = this.trees;
    const { text, options } = sourceOf(module) as ParsedSource;
    const all = scope.extensions.has("CPP") ? macrosIn(text, options) : [];
    const written = all.flatMap((macro) =>
      macro.words
        .filter(({ name }) => name === this.target.name)
        .map((word) => ({ macro, word, origin: { header: macro.header?.path, offset: word.offset } })),
    );
    const inUse = written.length > 0 ? macrosInUse(this.trees, all) : undefined;
    for (const { macro, word, origin } of written) {
      // A definition that no configuration expands goes by the macro's others, and by the places of its uses.
      const others = written.filter(
        (each) => each.macro.name === macro.name && each.word.qualifier === word.qualifier,
      );
      const guess = (): Meaning[] => {
        const alike = others.flatMap((each) => this.bySite.get(keyOf(each.origin)) ?? []);
        const uses = alike.length > 0 || !inUse?.has(macro.name) ? alike : this.unexpanded(word);
        return uses.length > 0 || macro.header ? this.meaningsOf(uses) : this.atTopLevel(word);
      };
      this.add(origin, macro.header ? undefined : macro, guess);
    }
  }

  private add(origin: Origin, within: Range | undefined, guess: () => Meaning[]): void {
    const key = keyOf(origin);
    const uses = this.bySite.get(key);
    if (!this.sites.get(key)?.meanings.length)
      this.sites.set(key, { ...origin, within, meanings: uses ? this.meaningsOf(uses) : guess() });
  }

  private unexpanded({ qualifier }: WrittenName): Use[] {
    return this.uses.filter((use) => use.unspelt === "macro" && use.qualifier === qualifier);
  }

  private meaningsOf(uses: readonly Use[]): Meaning[] {
    return uses.flatMap(({ unspelt, definitions, place, node: { span } }) =>
      unspelt && definitions.length > 0
        ? definitions.map((each) => ({ isTarget: this.target.includes(each), span }))
        : { isTarget: !unspelt && this.plan.actions.has(place), span },
    );
  }

  private atTopLevel(word: Word): Meaning[] {
    return this.trees.flatMap(({ scope }) =>
      scope.lookup(word).map((each) => ({
        isTarget: this.target.includes(each),
        span: scope.file.spanOf(word.offset, word.offset),
      })),
    );
  }
}

/** The sites of the old name in the trees of one file, which has its macros expanded, and in its headers. */
export function findSites(trees: readonly ModuleNames[], target: Target, plan: RenamePlan): WrittenPlace[] {
  return new SiteFinder(trees, target, plan).find();
}
