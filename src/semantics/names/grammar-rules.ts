// The rules of an Alex or Happy file are one `Unparsed` node. The Haskell in them is parsed a block at a time.

import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import { codeInRules, isGrammar } from "../../lexer/preprocess/grammars.js";
import { maskLiterate } from "../../lexer/preprocess/literate.js";
import { maskByEnding } from "../../lexer/preprocess/mask.js";
import { parseExpression, parsePattern, parseType } from "../../parser/index.js";
import { ParseError } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import { advanceColumn, lineStartAt } from "../../syntax/source.js";

/** A piece of Haskell among the rules. It has no tree if it does not parse. */
export interface RuleCode {
  readonly code: string;
  readonly tree: Node | undefined;
  /** What turns an offset of the tree into one of the file. */
  readonly shift: number;
}

/** Whether a node holds the rules of a grammar. */
export function isRules(node: Node): boolean {
  const source = sourceOf(node);
  return (
    node.kind === "Unparsed" &&
    source !== undefined &&
    isGrammar(source.options) &&
    (maskByEnding(source.text, source.options).substitutions ?? []).some(
      ({ kind, start }) => kind === "grammar" && start === node.span.startOffset,
    )
  );
}

function parseBlock(text: string, isType: boolean, extensions: readonly string[]): Node | undefined {
  for (const parse of isType ? [parseType] : [parseExpression, parsePattern]) {
    try {
      return parse(text, { extensions }).ast;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
  }
  return undefined;
}

/** The Haskell in the rules that lie between two offsets of a grammar's text. */
export function ruleCode(
  text: string,
  { start, end }: Range,
  { options, extensions }: ParsedSource,
): RuleCode[] {
  const { code: plain } = maskLiterate(text, options);
  const enabled = Object.entries(extensions).flatMap(([name, isOn]) => (isOn && name !== "CPP" ? name : []));
  return codeInRules(plain.slice(start, end), options.file ?? "").map((block) => {
    const offset = start + block.start;
    // A layout block that opens on the first line needs its column.
    const margin = advanceColumn(plain, lineStartAt(plain, offset), offset, 1) - 1;
    const tree = parseBlock(" ".repeat(margin) + block.code, block.isType, enabled);
    return { code: block.code, tree, shift: offset - margin };
  });
}
