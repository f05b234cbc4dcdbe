// The one place that keeps neighbouring tokens from being read as something else.
import { lazy } from "../../syntax/lazy.js";
import type { ExtensionFlags } from "../../syntax/extensions/index.js";
import type { Piece } from "../model.js";
import { Spacing } from "../writer.js";

const wordEndPattern = lazy(() => /[\p{L}\p{M}\p{N}_']#*$/u);
const wordStartPattern = lazy(() => /^[\p{L}\p{M}\p{N}_']/u);
const SYMBOL = String.raw`(?![(),;[\]\x60{}_"'⟦⟧⦇⦈])[\p{S}\p{P}]`;
const symbolEndPattern = lazy(() => new RegExp(`${SYMBOL}$`, "u"));
const symbolStartPattern = lazy(() => new RegExp(`^${SYMBOL}`, "u"));
const constructorOrNumberPattern = lazy(() => /(?:^|\.)\p{Lu}[\p{L}\p{N}_']*$|^\d/u);
const closingEndPattern = lazy(() => /[\p{L}\p{N}_')\]}"]$/u);
/** The operators whose meaning depends on the spaces around them. */
const SENSITIVE = /^(?:[!~@%?#.-]|\$\$?)$/;

function isUnchanged({ source, token, text }: Piece): boolean {
  if (!source) return false;
  const start = source.tokens.start(token);
  return source.tokens.end(token) - start === text.length && source.text.startsWith(text, start);
}

/** Whether two pieces follow each other as their tokens did, with the gap that was between them. */
export function areNeighbours(previous: Piece, { source, token, lead }: Piece): boolean {
  return (
    previous.source === source && source !== undefined && previous.token === token - 1 && lead.token === token
  );
}

/** Two extensions make a minus sign bind tighter when no space follows it. */
function keepsLooseMinus(
  { source, token }: Piece,
  right: string,
  extensions: ExtensionFlags | undefined,
): boolean {
  if (extensions?.LexicalNegation)
    return source !== undefined && source.tokens.start(token + 1) > source.tokens.end(token);
  return extensions?.NegativeLiterals === true && /^\d/.test(right);
}

/** Whether the meaning may depend on two pieces touching or not, as in `a ! b`, `a !b` and `a!b`. */
export function isTouchy(previous: Piece, piece: Piece): boolean {
  if (/^[([{,]$/.test(previous.text) || /^[)\]},]$/.test(piece.text)) return false;
  return [previous, piece].some(({ text }) => SENSITIVE.test(text) || /^(''?|[?#]\w.*)$/.test(text));
}

/** Whether a piece needs a space between it and the one before. */
export function wouldFuse(
  pieces: readonly Piece[],
  index: number,
  extensions: ExtensionFlags | undefined,
): boolean {
  const [previous, piece, next] = [pieces[index - 1], pieces[index], pieces.at(index + 1)];
  const [left, right] = [previous.text, piece.text];
  if (right === "") return false;
  const keepsGap = areNeighbours(previous, piece) && piece.lead.isIntact;
  if (keepsGap && !piece.lead.wish && isUnchanged(previous) && isUnchanged(piece)) return false;
  if (piece.lead.spacing === Spacing.Glued)
    return symbolEndPattern().test(left) && symbolStartPattern().test(right);
  // `'a'` and `'['` are characters.
  if (left === "'" || left === "''") return left === "'" && right[1] === "'";
  if (right[0] === "'" && left.length === 1 && pieces[index - 2]?.text === "'") return true;
  if (wordEndPattern().test(left)) {
    if (wordStartPattern().test(right)) return true;
    if (right[0] === "." && constructorOrNumberPattern().test(left))
      return !(right === ".." && /^\d/.test(left));
    if (right[0] === "#" && extensions?.MagicHash) return true;
  }
  if (left === "-" && !previous.isOperator && keepsLooseMinus(previous, right, extensions)) return true;
  if (symbolEndPattern().test(left) && symbolStartPattern().test(right)) return true;
  if (
    next?.lead.spacing === Spacing.Glued &&
    symbolStartPattern().test(right) &&
    closingEndPattern().test(left)
  )
    return true;
  if (right[0] === "-" && !piece.isOperator && !keepsGap && closingEndPattern().test(left)) return true;
  switch (left.slice(-1) + right[0]) {
    case "{-":
    case "-}":
    case '""':
    case "[|":
    case "|]":
      return true;
    case "(*":
      return previous.text === "(" && piece.frame.kind === "HsStarTy" && next?.text === ")";
    case "(#":
    case "#)":
      return extensions?.UnboxedSums === true;
    case "(|":
    case "|)":
      return extensions?.Arrows === true;
    default:
      return false;
  }
}

/** Whether an operator has to have a space on both sides, so as not to be read as a prefix or a suffix. */
export function needsRoom(
  piece: Piece,
  isSpacedBefore: boolean,
  wasParted: boolean,
  extensions: ExtensionFlags | undefined,
): boolean {
  const { text, source, isOperator } = piece;
  if (wasParted) return isOperator || text === "..";
  if (!isOperator || !SENSITIVE.test(text)) return false;
  if (text === "." && extensions?.OverloadedRecordDot && !source?.extensions.OverloadedRecordDot) return true;
  return !isUnchanged(piece) && (isSpacedBefore || text !== "-");
}
