// A class that is derived under an #if gets its instance under the same #if. No tree holds a directive, so those
// are copied below the type as text first, around a stand-in declaration for each instance.

import { endsBranch } from "../../annotations/trivia.js";
import { Conditionals, joinLines } from "../../edit/branches/conditionals.js";
import { UnsafeEditError } from "../../edit/safety/unsafe-edit-error.js";
import { trailingComments } from "../../edit/tree/comments.js";
import { byStart, lineFrom, nextLineStart } from "../../lexer/preprocess/masked.js";
import type { ProjectFile } from "../../project/file.js";
import { groupBy } from "../../syntax/collections.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { HsDerivingClause } from "../../syntax/nodes/type-declarations.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { findFirst } from "../../traverse/find.js";
import { dataDeclarationsIn } from "../../types/environment/outline.js";
import type { DerivingRequest } from "./requests.js";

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

/** The declarations of a file whose deriving clauses have CPP conditionals in or around them. */
export class Guards {
  private readonly conditionals: Conditionals;
  /** By its start, where each such declaration ends in its longest configuration, with its comments. */
  private readonly ends = new Map<number, number>();
  private readonly clauses: readonly HsDerivingClause[];

  constructor(
    private readonly file: ProjectFile,
    modules: readonly HsModule[],
  ) {
    this.conditionals = new Conditionals(modules[0]);
    const hosts = modules.flatMap(({ decls }) => decls).filter((decl) => dataDeclarationsIn(decl).length > 0);
    for (const [start, versions] of groupBy(hosts, ({ span }) => span.startOffset)) {
      if (versions.every(({ span }) => this.conditionals.between(start, span.endOffset).length === 0))
        continue;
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
      const conditionals = new Set(
        left.map(({ span }) => this.conditionals.openAt(span.startOffset, start).at(0)?.start),
      );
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
    const insertions = Array.from(byHost, ([start, some]) => this.insertion(start, some)).sort(byStart);
    return {
      text: withReplacements(text, insertions),
      originalOffset: (offset) =>
        insertions.reduce(
          (rest, { start, text: lines }) => (rest > start ? Math.max(rest - lines.length, start) : rest),
          offset,
        ),
    };
  }

  private insertion(start: number, requests: readonly DerivingRequest[]): TextReplacement {
    const {
      conditionals,
      file: { text },
    } = this;
    const lineEnd = lineFrom(text, this.ends.get(start) as number).end;
    const at = conditionals.openAt(lineEnd, start).at(0)?.end ?? lineEnd;
    const margin = /^>?[ \t]*/.exec(text.slice(lineStartAt(text, start), start))?.[0];
    const standIns = requests.map(({ node: { span } }) => ({
      start: span.startOffset,
      text: `${margin}${STAND_IN}${span.startOffset} = ()`,
    }));
    const code = joinLines(conditionals.around(standIns, start), () => true).trimEnd();
    const next = lineFrom(text, nextLineStart(text, at));
    const isCrowded =
      /^(?!\\end).*\S/.test(text.slice(next.start, next.end)) &&
      !conditionals.between(next.start, next.end).some(endsBranch);
    const lines = `\n\n${code}${isCrowded ? "\n" : ""}`;
    return { start: at, end: at, text: text.includes("\r\n") ? lines.replace(/\r?\n/g, "\r\n") : lines };
  }
}
