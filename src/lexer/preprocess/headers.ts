import type { Header, ParseOptions } from "../../syntax/options.js";
import { type Outline, outlineOf } from "./conditionals.js";
import { type Directive, includedName } from "./directive.js";
import { blankOut, byStart } from "./masked.js";

const outlines = new WeakMap<Header, Outline>();

export function headerOutline(header: Header): Outline {
  const { text } = header;
  const outline =
    outlines.get(header) ??
    outlineOf({ code: text, hidden: [], birdTracks: false }, text, { tolerant: true });
  outlines.set(header, outline);
  return outline;
}

/** The header that a directive includes, if it is one of those given. */
export function includedHeader(directive: Directive, { headers }: ParseOptions): Header | undefined {
  const name = headers && includedName(directive);
  return name && Object.hasOwn(headers, name) ? headers[name] : undefined;
}

/** The text of a header without its directives and C comments: what it adds to the code of a file that includes it. */
export function codeInHeader(header: Header): string {
  const { directives, oddLines } = headerOutline(header);
  return blankOut(
    header.text,
    [...directives, ...oddLines.flatMap(({ comments }) => comments)].sort(byStart),
  );
}
