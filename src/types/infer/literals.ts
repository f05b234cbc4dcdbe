// The types of literals, in expressions and in patterns.

import type { ArithSeq, ExplicitList, HsLit, HsOverLit } from "../../syntax/nodes/expressions.js";
import type { ListPat, LitPat, NPat, NPlusKPat } from "../../syntax/nodes/patterns.js";
import { tableName } from "../environment/table.js";
import { wellKnown } from "../environment/well-known.js";
import { equality, listType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { constant, unknownType } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { callRebound } from "./names.js";

const HSC_HOLE = unknownType("splice", "it is made by hsc2hs");

function isFractional(text: string, context: TypingContext): boolean {
  if (/^-?0[xob]/i.test(text)) return /[.p]/i.test(text);
  return (
    /[.e]/i.test(text) && !(context.has("NumDecimals") && Number.isInteger(Number(text.replaceAll("_", ""))))
  );
}

export function checkNumber(node: HsOverLit | NPat | NPlusKPat, type: Term, context: TypingContext): void {
  const [owner, convert, from] = isFractional(node.text, context)
    ? (["Fractional", "fromRational", "Rational"] as const)
    : (["Num", "fromInteger", "Integer"] as const);
  if (!callRebound(node, convert, [wellKnown(from)], type, context))
    context.want(node, wellKnown(owner, type));
}

function primitiveType(text: string): Term | undefined {
  const [, hashes, sized] = /(#+)((?:Int|Word)\d*)?$/.exec(text) ?? [];
  if (!hashes) return undefined;
  if (sized) return constant(tableName("ghc-prim:GHC.Prim", `${sized}#`));
  if (/^['"]/.test(text)) return wellKnown(text[0] === "'" ? "Char#" : "Addr#");
  const isFloating = !/^-?0x/i.test(text) && /[.e]/i.test(text);
  return wellKnown(isFloating ? (hashes === "#" ? "Float#" : "Double#") : hashes === "#" ? "Int#" : "Word#");
}

/** True if the literal is overloaded. */
export function checkLiteral(node: HsLit | LitPat, type: Term, context: TypingContext): boolean {
  const { text } = node;
  const primitive = primitiveType(text);
  if (text.startsWith("#")) context.giveUp(node, HSC_HOLE, type);
  else if (primitive || text.startsWith("'")) context.unify(node, primitive ?? wellKnown("Char"), type);
  else if (!context.has("OverloadedStrings")) context.unify(node, wellKnown("String"), type);
  else {
    if (!callRebound(node, "fromString", [wellKnown("String")], type, context))
      context.want(node, wellKnown("IsString", type));
    return true;
  }
  return false;
}

/** The type of the elements of a list that is written out, or of a pattern for one. */
export function elementOfList(
  node: ExplicitList | ListPat | ArithSeq,
  type: Term,
  context: TypingContext,
): Term {
  const element = context.fresh();
  if (!context.has("OverloadedLists")) context.unify(node, listType(element), type);
  else if (
    node.kind === "ListPat"
      ? callRebound(node, "toList", [type], listType(element), context)
      : callRebound(
          node,
          node.kind === "ArithSeq" ? "fromList" : "fromListN",
          [...(node.kind === "ArithSeq" ? [] : [wellKnown("Int")]), listType(element)],
          type,
          context,
        )
  )
    return element;
  else {
    context.want(node, wellKnown("IsList", type));
    context.want(node, equality(element, wellKnown("Item", type)));
  }
  return element;
}
