// A class that is derived under an #if gets its instance under the same #if. No tree holds a directive, so those
// are copied below the type as text first, around a stand-in declaration for each instance.

import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { nestingStep } from "../../annotations/trivia.js";
import { withoutEmptiedConditionals } from "../../edit/header/empty-conditionals.js";
import { UnsafeEditError } from "../../edit/safety/unsafe-edit-error.js";
import { trailingComments } from "../../edit/tree/comments.js";
import { lineFrom, type Range } from "../../lexer/preprocess/masked.js";
import { regionsOf } from "../../lexer/preprocess/regions.js";
import type { ProjectFile } from "../../project/file.js";
import { groupBy } from "../../syntax/collections.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { HsDerivingClause } from "../../syntax/nodes/type-declarations.js";
import { lineStartAt } from "../../syntax/source.js";
import { findFirst } from "../../traverse/find.js";
import { dataDeclarationsIn, type DerivingRequest } from "./requests.js";

/** A text with stand-ins, and the way from its offsets to those of the original. */
export interface Guarded {
  readonly text: string;
  readonly originalOffset: (offset: number) => number;
}

const STAND_IN = "derivedInstance'";

/** The offset of the request whose instance is to take the place of a declaration, if that is a stand-in. */
export function requestBehind(decl: Decl): number | undefined {
  const name = decl.kind === "FunBind" ? findFirst(decl, "RdrName")?.name : undefined;
  return name?.startsWith(STAND_IN) ? Number(name.slice(STAND_IN.length)) : undefined;
}

/** An `#if`, `#elif`, `#else` or `#endif`. */
interface Delimiter extends Range {
  readonly text: string;
  readonly step: number;
}

/** The declarations of a file whose deriving clauses have CPP conditionals in or around them. */
export class Guards {
  private readonly delimiters: readonly Delimiter[];
  /** By its start, where each such declaration ends in its longest configuration, with its comments. */
  private readonly ends = new Map<number, number>();
  private readonly clauses: readonly HsDerivingClause[];

  constructor(
    private readonly file: ProjectFile,
    modules: readonly HsModule[],
  ) {
    const { text, options, extensions } = sourceOf(modules[0]) as ParsedSource;
    const regions = extensions.CPP ? regionsOf(text, options) : [];
    this.delimiters = regions.slice(1).map(({ start: end }, index) => {
      const line = text.slice(regions[index].end, end);
      return {
        start: regions[index].end,
        end,
        text: line,
        step: nestingStep({ kind: "directive", text: line }),
      };
    });
    const hosts = modules.flatMap(({ decls }) => decls).filter((decl) => dataDeclarationsIn(decl).length > 0);
    for (const [start, versions] of groupBy(hosts, ({ span }) => span.startOffset)) {
      if (versions.every(({ span }) => this.between(start, span.endOffset).length === 0)) continue;
      const ends = versions.map((host) => (trailingComments(host).at(-1) ?? host).span.endOffset);
      this.ends.set(start, Math.max(...ends));
    }
    this.clauses = hosts
      .filter(({ span }) => this.ends.has(span.startOffset))
      .flatMap(dataDeclarationsIn)
      .flatMap(({ derivings }) => derivings);
  }

  covers({ span }: Decl): boolean {
    return this.ends.has(span.startOffset);
  }

  /** The starts of the clauses that keep their parentheses even if empty, since some configuration has a class left. */
  openClauses(expanded: ReadonlySet<number>): Set<number> {
    const open = new Set<number>();
    for (const [start, versions] of groupBy(this.clauses, ({ span }) => span.startOffset)) {
      const left = versions
        .flatMap(({ classes }) => classes)
        .filter(({ span }) => !expanded.has(span.startOffset));
      const conditionals = new Set(left.map(({ span }) => this.openAt(start, span.startOffset).at(0)));
      if (left.length > 0) open.add(start);
      // Each of those would need a comma only if another is there.
      if (conditionals.size > 1 && !conditionals.has(undefined))
        throw new UnsafeEditError(
          "the classes that stay under an #if need one that is always there",
          versions[0].span,
        );
    }
    return open;
  }

  /** The text with a stand-in for each of some requests, in source order, that lie in such a declaration. */
  withStandIns(requests: readonly DerivingRequest[]): Guarded {
    const { text } = this.file;
    const byHost = groupBy(
      requests.filter(({ host }) => this.covers(host)),
      ({ host }) => host.span.startOffset,
    );
    const insertions = Array.from(byHost, ([start, some]) => this.insertion(start, some)).sort(
      (a, b) => a.at - b.at,
    );
    const pieces = insertions.map(
      ({ at, lines }, index) => text.slice(index > 0 ? insertions[index - 1].at : 0, at) + lines,
    );
    return {
      text: pieces.join("") + text.slice(insertions.at(-1)?.at ?? 0),
      originalOffset: (offset) =>
        insertions.reduce(
          (rest, { at, lines }) => (rest > at ? Math.max(rest - lines.length, at) : rest),
          offset,
        ),
    };
  }

  private between(from: number, to: number): Delimiter[] {
    return this.delimiters.filter(({ start }) => from <= start && start < to);
  }

  /** The `#if`s between two offsets that are not yet closed at the second. */
  private openAt(from: number, to: number): Delimiter[] {
    const open: Delimiter[] = [];
    for (const each of this.between(from, to)) {
      if (each.step > 0) open.push(each);
      else if (each.step < 0) open.pop();
    }
    return open;
  }

  private insertion(start: number, requests: readonly DerivingRequest[]): { at: number; lines: string } {
    const { text } = this.file;
    let at = lineFrom(text, this.ends.get(start) as number).end;
    for (const { end } of this.between(at, text.length)) {
      if (this.openAt(start, at).length === 0) break;
      at = end;
    }
    const margin = /^>?[ \t]*/.exec(text.slice(lineStartAt(text, start), start))?.[0];
    const copied = this.between(start, at).filter(
      (each) => each.step > 0 || this.openAt(start, each.start).length > 0,
    );
    const standIns = requests.map(({ node: { span } }) => ({
      start: span.startOffset,
      text: `${margin}${STAND_IN}${span.startOffset} = ()`,
    }));
    const tight = [...copied, ...standIns].sort((a, b) => a.start - b.start).map((each) => `${each.text}\n`);
    const spaced = withoutEmptiedConditionals("", tight.join(""))
      .trimEnd()
      .replace(/(?<=(?: = \(\)|#\s*endif.*)\n)(?!\s*#+\s*(?:el|endif))/g, "\n");
    const isCrowded = /^\r?\n(?!#\s*(?:el|endif)|\\end)>?.*\S/.test(text.slice(at, at + 200));
    const lines = `\n\n${spaced}${isCrowded ? "\n" : ""}`;
    return { at, lines: text.includes("\r\n") ? lines.replace(/\r?\n/g, "\r\n") : lines };
  }
}
