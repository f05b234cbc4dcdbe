import { TokenSpan } from "../annotations/parsed-source.js";
import type { Respelling } from "../annotations/respelling.js";
import type { TokenTable } from "../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../syntax/keywords.js";
import type { Node } from "../syntax/nodes/index.js";
import { usualPragmaName } from "../syntax/pragma-names.js";
import { children } from "../traverse/children.js";
import type { PrintRule, Writer } from "./writer.js";

/** A keyword as its token is recorded, which may be as the Unicode variant or as a macro. */
export function recordedSpelling(tokens: TokenTable, token: number): string {
  const written = tokens.respellings.size > 0 ? tokens.respellings.get(token)?.written : undefined;
  return written ?? KEYWORD_SPELLINGS[tokens.keyword(token) ?? "AnnVal"];
}

export function isVariantOf(recorded: AnnKeywordId | undefined, keyword: AnnKeywordId): boolean {
  return recorded === keyword || (recorded?.length === keyword.length + 1 && recorded === `${keyword}U`);
}

/** The opening of a pragma: as it was written, if that still means this pragma. */
export function pragmaOpening(name: string, spelling: Respelling | undefined): string {
  return spelling && usualPragmaName(spelling.means.slice(3)) === name ? spelling.written : `{-# ${name}`;
}

/** Those of a node's tokens that are in none of its children. */
function ownRespellings(node: Node, { source, first, last }: TokenSpan): Respelling[] {
  const childEnds = new Map<number, number>();
  for (const { span } of children(node)) {
    if (span instanceof TokenSpan && span.source === source && span.first <= span.last)
      childEnds.set(span.first, span.last);
  }
  const own: Respelling[] = [];
  for (let token = first; token <= last; token = (childEnds.get(token) ?? token) + 1) {
    const respelling = childEnds.has(token) ? undefined : source.tokens.respellings.get(token);
    if (respelling) own.push(respelling);
  }
  return own;
}

/** A writer that is `out`, but for the texts of the tokens. */
function respeltWriter(out: Writer, unused: Respelling[]): Writer {
  const respell = (text: string): string => {
    const at = unused.findIndex(({ means }) => means === text);
    return at < 0 ? text : unused.splice(at, 1)[0].written;
  };
  const writer: Writer = new Proxy(out, {
    get: (_, name: keyof Writer) =>
      function (...values: unknown[]): Writer {
        const text = name === "text" ? 0 : name === "keyword" ? 1 : -1;
        if (typeof values[text] === "string") values[text] = respell(values[text]);
        Reflect.apply(out[name], out, values);
        return writer;
      },
  });
  return writer;
}

/** The rule for a node, made to write a token as it was written for as long as the node means the same by it. */
export function keepingSpellings(node: Node, rule: PrintRule<Node>): PrintRule<Node> {
  const { span } = node;
  if (!(span instanceof TokenSpan) || span.source.tokens.respellings.size === 0) return rule;
  const own = ownRespellings(node, span);
  return own.length === 0 ? rule : (each, out, role) => rule(each, respeltWriter(out, [...own]), role);
}
