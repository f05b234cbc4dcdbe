import { ShownValueReader } from "../../lexer/shown-values.js";
import { HINT_NODE_TYPES, type Hint, type HintNodeType, type HintSpan, type HintStep } from "./hints.js";

/**
 * Reads what `hlint --serialise` prints.
 * @param file Names the text in errors.
 * @throws SourceError at the first thing that is malformed.
 */
export function parseHints(text: string, file?: string): Hint[] {
  const reader = new ShownValueReader(text, file, "hints");
  const hint = (): Hint => {
    const [description, steps] = reader.pair(
      () => reader.string(),
      () => reader.list(() => readStep(reader)),
    );
    return { description, steps };
  };
  return reader.last(reader.list(hint));
}

/** Reads the steps of one hint, as in the `refactorings` field of `hlint --json`. */
export function parseSteps(text: string, file: string): HintStep[] {
  const reader = new ShownValueReader(text, file, "hints");
  return reader.last(reader.list(() => readStep(reader)));
}

function readStep(reader: ShownValueReader): HintStep {
  const string = (): string => reader.string();
  const pos = (): HintSpan => readSpan(reader);
  const rtype = (): HintNodeType => reader.word(HINT_NODE_TYPES);
  const subts = (): [string, HintSpan][] => reader.list(() => reader.pair(string, pos));

  const kind = reader.word(["Replace", "ModifyComment", "InsertComment", "Delete", "RemoveAsKeyword"]);
  switch (kind) {
    case "Replace": {
      const fields = reader.record({ rtype, pos, subts, orig: string });
      // Of two holes with one name the first counts, as with Haskell's `lookup`.
      const holes = new Map(fields.subts.toReversed());
      return { kind, span: fields.pos, nodeType: fields.rtype, holes, template: fields.orig };
    }
    case "ModifyComment":
    case "InsertComment": {
      const fields = reader.record({ pos, newComment: string });
      return { kind, span: fields.pos, text: fields.newComment };
    }
    case "Delete": {
      const fields = reader.record({ rtype, pos });
      return { kind, span: fields.pos, nodeType: fields.rtype };
    }
    case "RemoveAsKeyword":
      return { kind, span: reader.record({ pos }).pos };
  }
}

function readSpan(reader: ShownValueReader): HintSpan {
  const integer = (): number => reader.integer();
  reader.word(["SrcSpan"]);
  return reader.record({ startLine: integer, startCol: integer, endLine: integer, endCol: integer });
}
