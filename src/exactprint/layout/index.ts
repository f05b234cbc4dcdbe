// Writes pieces out. Padding moves the blocks after it, so the text is set again until its columns are settled.
import type { Piece } from "../model.js";
import { findColumns, wishedColumns } from "./find-columns.js";
import { leftToRight, pad, stopsOf } from "./padding.js";
import { Sheet } from "./sheet.js";
import { type Typesetting, typeset } from "./typesetter.js";

/** Each pass settles the columns inside one more level of blocks. */
const MOST_PASSES = 12;

export function layOut(pieces: readonly Piece[], setting: Typesetting): string {
  if (pieces.length === 0) return "";
  const { habits } = setting;
  const sheet = new Sheet();
  let text = typeset(pieces, setting, sheet);
  const kept = habits.realigns ? findColumns(sheet.rows, habits.host) : [];
  const columns = leftToRight([...kept, ...wishedColumns(sheet.rows)]);
  sheet.watch(columns.flatMap(stopsOf));
  for (let pass = 1; pass < MOST_PASSES && pad(columns, habits); pass++)
    text = typeset(pieces, setting, sheet);
  return text;
}
