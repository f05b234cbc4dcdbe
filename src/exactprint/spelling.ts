import type { TokenTable } from "../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../syntax/keywords.js";
import { usualPragmaName } from "../syntax/pragma-names.js";

/** A keyword as its token is recorded, which may be as the Unicode variant. */
export function recordedSpelling(tokens: TokenTable, token: number): string {
  return KEYWORD_SPELLINGS[tokens.keyword(token) ?? "AnnVal"];
}

export function isVariantOf(recorded: AnnKeywordId | undefined, keyword: AnnKeywordId): boolean {
  return recorded === keyword || (recorded?.length === keyword.length + 1 && recorded === `${keyword}U`);
}

/** The opening of a pragma: as it was written, if that still means this pragma. */
export function pragmaOpening(name: string, written: string | undefined): string {
  return written !== undefined && usualPragmaName(written.slice(3)) === name ? written : `{-# ${name}`;
}
