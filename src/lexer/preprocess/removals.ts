// C comments and backslash-newlines in code. CPP removes both, and leaves no space in their place.

import { Class, classAt } from "../characters.js";
import type { LogicalLine } from "./c-lines.js";
import { byStart, type Range, SPLICED, type Substitution } from "./masked.js";
import { Traced } from "./traced.js";

/** The code with each of the lines on one line, and with spaces for their comments. */
export function withLinesJoined(code: string, lines: readonly LogicalLine[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { comments, splices } of lines) {
    for (const { start, end } of [...comments, ...splices].sort(byStart)) {
      const filler = code[start] === "\\" ? "\\".padEnd(end - start, SPLICED) : " ".repeat(end - start);
      pieces.push(code.slice(copied, start), filler);
      copied = end;
    }
  }
  return copied === 0 ? code : pieces.join("") + code.slice(copied);
}

function sortOfCharacter(code: string, offset: number): "name" | "symbol" | undefined {
  const type = classAt(code, offset);
  return type <= Class.Tail ? "name" : type === Class.Symbol ? "symbol" : undefined;
}

/** Each removal is a comment, unless it lies within a name or an operator. */
export function removalsIn(code: string, { comments, splices }: LogicalLine): Substitution[] {
  const cuts = [...comments, ...splices].sort(byStart);
  const found: Substitution[] = cuts.map((cut) => ({ ...cut, kind: "nothing" }));
  for (let index = 0; index < cuts.length; index++) {
    const sort = sortOfCharacter(code, cuts[index].start - 1);
    if (!sort) continue;
    let { start } = cuts[index];
    const floor = index > 0 ? cuts[index - 1].end : 0;
    while (start > floor && (sortOfCharacter(code, start - 1) === sort || isQualifierDot(code, start - 1)))
      start--;
    const parts: Range[] = [{ start, end: cuts[index].start }];
    for (; cuts.at(index)?.start === parts[parts.length - 1].end; index++) {
      let { end } = cuts[index];
      while (sortOfCharacter(code, end) === sort && end !== cuts.at(index + 1)?.start) end++;
      parts.push({ start: cuts[index].end, end });
    }
    index--;
    const { end } = parts.findLast((part) => part.end > part.start) ?? parts[0];
    const expansion = Traced.join(
      parts.map((part) => Traced.written(code.slice(part.start, part.end), part.start)),
    );
    if (end > parts[0].end) found.push({ start, end, kind: "expansion", expansion });
  }
  return found;
}

function isQualifierDot(code: string, offset: number): boolean {
  return code[offset] === "." && classAt(code, offset - 1) <= Class.Tail;
}
