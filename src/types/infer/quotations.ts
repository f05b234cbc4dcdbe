// Template Haskell. What a splice makes is unknown, but the code that makes it has a type.

import type { SpliceDecl } from "../../syntax/nodes/declarations.js";
import type { HsBracket, HsSpliceE } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { SplicePat } from "../../syntax/nodes/patterns.js";
import { children, pushChildren } from "../../traverse/children.js";
import { tableName } from "../environment/table.js";
import { wellKnown } from "../environment/well-known.js";
import { spreadDoubt } from "../solve/constraints.js";
import { listType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { apply, constant, unknownType } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { localsUsedIn } from "./names.js";

const SPLICE_RESULT = unknownType("splice", "it is made by a splice");

const syntaxType = (): Term => constant(tableName("template-haskell:Language.Haskell.TH.Syntax", "Type"));

/** What a quotation gives, and what a splice takes, for each sort of syntax. */
function representationIn(holder: Node): Term {
  if (holder.kind === "PatBr" || holder.kind === "SplicePat") return wellKnown("Pat");
  if (holder.kind === "TypBr" || holder.kind === "HsSpliceTy") return syntaxType();
  return holder.kind === "DecBrL" || holder.kind === "SpliceDecl"
    ? listType(wellKnown("Dec"))
    : wellKnown("Exp");
}

/** The splices within an untyped quotation run in its monad. */
function checkNestedSplices(quotation: Node, monad: Term, context: TypingContext): void {
  const pending = children(quotation);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!("splice" in node)) pushChildren(pending, node);
    else if (node.splice.kind === "HsUntypedSplice")
      context.check(node.splice.expr, apply(monad, [representationIn(node)]));
  }
}

export function checkQuotation({ quotation }: HsBracket, expected: Term, context: TypingContext): void {
  if (quotation.kind === "VarBr") return context.unify(quotation, wellKnown("Name"), expected);
  const monad = context.fresh("m");
  context.want(quotation, wellKnown("Quote", monad));
  if (quotation.kind === "TExpBr")
    return context.unify(quotation, wellKnown("Code", monad, context.infer(quotation.expr)), expected);
  context.unify(quotation, apply(monad, [representationIn(quotation)]), expected);
  // A local that it names is lifted, which needs an instance.
  if (localsUsedIn(quotation, context).some((binder) => context.module.locals.has(binder)))
    context.giveUp(quotation, SPLICE_RESULT, SPLICE_RESULT);
  checkNestedSplices(quotation, monad, context);
}

/** `holder` is the expression, pattern or declaration that the splice stands for. */
export function checkSplice(
  holder: HsSpliceE | SplicePat | SpliceDecl,
  expected: Term,
  context: TypingContext,
): void {
  const { splice } = holder;
  if (splice.kind === "HsTypedSplice")
    return context.check(splice.expr, wellKnown("Code", wellKnown("Q"), expected));
  if (splice.kind === "HsUntypedSplice") context.check(splice.expr, wellKnown("Q", representationIn(holder)));
  // The code that it makes may use any local that its text or its quotations name.
  for (const binder of localsUsedIn(splice, context))
    spreadDoubt(context.module.locals.get(binder) ?? SPLICE_RESULT, SPLICE_RESULT);
  context.giveUp(holder, SPLICE_RESULT, expected);
}
