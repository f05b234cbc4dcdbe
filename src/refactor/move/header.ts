// The top of a new module, written like that of the module which its code comes from.

import type { Comment } from "../../annotations/api-anns.js";
import { sourceOf } from "../../annotations/parsed-source.js";
import { writtenComments } from "../../annotations/queries.js";
import { isComment } from "../../annotations/trivia.js";
import { haddockComments } from "../../edit/tree/comments.js";
import { preambleLength, stretchBefore } from "../../exactprint/leads.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { lineStartAt } from "../../syntax/source.js";

/** The fields of a Haddock header that are as true of one module as of its neighbour. */
const SHARED_FIELD =
  /^\W*(?:Copyright|Licen[cs]e|SPDX-License-Identifier|Maintainer|Stability|Portability)\s*:/i;
const ANY_FIELD = /^\W*[\w-]+\s*:/;

/** The lines of a module's Haddock comment. Other comments may stand between it and the `module` line. */
function headerComments(home: HsModule): Pick<Comment, "span">[] {
  const source = sourceOf(home);
  const above = (source ? writtenComments(source) : []).filter(
    ({ span }) => span.endOffset <= (home.name?.span.startOffset ?? 0),
  );
  const first = above.findLastIndex(({ kind }) => kind === "AnnDocCommentNext");
  const end = above.findIndex(
    ({ span }, at) => at > Math.max(first, 0) && span.startLine > above[at - 1].span.endLine + 1,
  );
  const attached = haddockComments(home);
  return attached.length > 0 || first < 0 ? attached : above.slice(first, end < 0 ? undefined : end);
}

/** The header comment with the new name, and without what describes the old module. Empty if it has no such fields. */
export function headerCommentLike(home: HsModule, module: string): string {
  const text = sourceOf(home)?.text ?? "";
  const comments = headerComments(home);
  const lines =
    comments.length > 0
      ? text.slice(comments[0].span.startOffset, comments[comments.length - 1].span.endOffset).split(/\r?\n/)
      : [];
  const naming = lines.findIndex((line) => /^\W*Module\s*:/.test(line));
  if (naming < 0 || lines.some((line) => line.startsWith(">"))) return "";
  const [isBlock, column] = [lines[0].startsWith("{-"), lines[naming].indexOf("Module")];
  const fields: string[] = [];
  for (let [at, isShared] = [naming + 1, false]; at < lines.length; at++) {
    const line = lines[at].replace(/\s*-\}\s*$/, "");
    const isField = ANY_FIELD.test(line) && line.search(/\w/) <= column;
    isShared = isField
      ? SHARED_FIELD.test(line)
      : isShared &&
        (line.search(/[\w©(]/) > column || (!/\w/.test(line) && SHARED_FIELD.test(lines[at + 1] ?? "")));
    if (isShared) fields.push(line);
  }
  const named = lines[naming].replace(/(?<=:\s*)\p{Lu}[\w.']*.*/u, module);
  return [...lines.slice(0, naming), named, ...fields, ...(isBlock ? ["-}"] : [])].join("\n");
}

/** The plain comment that opens a module, if it is a licence. It ends as it does there, with a line end or an empty line. */
export function licenceOf(home: HsModule): string {
  const source = sourceOf(home);
  if (!source || source.birdTracks) return "";
  const { notes } = stretchBefore(source, 1);
  const last = notes.slice(0, preambleLength({ notes, space: "" })).at(-1)?.trivia;
  const first = notes.find(({ trivia }) => trivia && isComment(trivia))?.trivia;
  if (!first || !last || !isComment(last) || notes.some(({ trivia }) => trivia?.kind === "prose")) return "";
  const end = last.start + last.text.length;
  return (
    source.text.slice(first.start, end) +
    (/^[ \t\r]*\n[ \t\r]*\n/.test(source.text.slice(end)) ? "\n\n" : "\n")
  );
}

/** Whether a module has its pragmas below its header comment. */
export function hasPragmasBelowComment(home: HsModule): boolean {
  const [comment, pragma] = [headerComments(home).at(0), home.pragmas.at(0)];
  return comment !== undefined && pragma !== undefined && comment.span.startOffset < pragma.span.startOffset;
}

/** `module M (a, b) where`, with one export a line if the old module has that. */
export function moduleLineLike(home: HsModule, module: string, items: readonly string[]): string {
  const { exportList, name } = home;
  const text = sourceOf(home)?.text ?? "";
  const old = exportList?.items ?? [];
  const isStacked =
    old.length > 1 && old.every((item, at) => at === 0 || item.span.startLine > old[at - 1].span.endLine);
  if (
    !exportList ||
    !name ||
    !isStacked ||
    items.length === 0 ||
    exportList.span.startLine === name.span.startLine ||
    /^>/m.test(text.slice(0, exportList.span.endOffset))
  )
    return `module ${module} () where`;
  const margin = " ".repeat(exportList.span.startCol - 1);
  const after = text.slice(exportList.span.endOffset);
  const where = /^[ \t]*where/.test(after) ? " where" : `\n${/^\s*?( *)where/.exec(after)?.[1] ?? ""}where`;
  const hasLeadingCommas = /,\s*$/.test(
    text.slice(lineStartAt(text, old[1].span.startOffset), old[1].span.startOffset),
  );
  const hasLastComma = /^\s*,/.test(text.slice(old[old.length - 1].span.endOffset));
  const list = hasLeadingCommas
    ? items.join(`\n${margin}, `)
    : items.join(`,\n${margin}  `) + (hasLastComma ? "," : "");
  return `module ${module}\n${margin}( ${list}\n${margin})${where}`;
}
