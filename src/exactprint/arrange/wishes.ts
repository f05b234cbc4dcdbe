// Hands the spaces that a program asked for to the leads that they are about.
import { type AnnKeywordId, KEYWORD_SPELLINGS, unicodeAnn } from "../../syntax/keywords.js";
import { startsLine } from "../leads.js";
import type { Lead, Piece, Wish } from "../model.js";
import { isPiece, type Step } from "./steps.js";

/** `previous` is the piece before the node. The empty lines above an item go above the comma that leads it. */
export function wishBefore(lead: Lead, wish: Wish, previous: Piece | undefined): void {
  const isLed = previous !== undefined && /^[,|]$/.test(previous.text) && startsLine(previous.lead);
  const { emptyLines, ...rest } = wish;
  if (isLed && emptyLines !== undefined && !wish.startsLine && !startsLine(lead)) {
    previous.lead.wish = { ...previous.lead.wish, emptyLines };
    lead.wish = { ...lead.wish, ...rest };
  } else lead.wish = { ...lead.wish, ...wish };
}

function spells(text: string, keyword: AnnKeywordId): boolean {
  if (keyword === "AnnOpen") return /^(\{-#|\(#|\[[pdt]\||\[\|\|)/.test(text);
  if (keyword === "AnnClose") return /^(#-\}|#\)|\|\|\])$/.test(text);
  return text === KEYWORD_SPELLINGS[keyword] || text === KEYWORD_SPELLINGS[unicodeAnn(keyword)];
}

export function wishBeforeKeywords(steps: readonly Step[], wishes: ReadonlyMap<AnnKeywordId, Wish>): void {
  for (const [keyword, wish] of wishes) {
    for (const step of steps) {
      if (isPiece(step) && spells(step.text, keyword)) step.lead.wish = { ...step.lead.wish, ...wish };
    }
  }
}
