import * as T from "../../lexer/tokens.js";
import type { Node, Unparsed } from "../../syntax/nodes/index.js";
import { groupClauses } from "../convert/bindings.js";
import { cursor } from "../cursor.js";
import { contextual, isRecording, type Production } from "../dsl.js";
import { recovering } from "../recovery.js";
import { here } from "../spans.js";
import { block, items } from "./lists.js";

/** Tells the keywords that can begin a declaration from the variables and expressions that look like them. */
export function seeDeclarationKeyword(): void {
  const first = here();
  if (cursor.next === T.SccPragma.id && cursor.typeAt(first + 1) !== T.String)
    cursor.next = T.SccSignaturePragma.id;
  if (cursor.next !== T.Variable.id) return;
  if (cursor.source.extensions.PatternSynonyms) contextual(T.Pattern);
  if (cursor.texts[first + 1] === "import" || cursor.texts[first + 1] === "export") contextual(T.Foreign);
}

/** A block of declarations, with the clauses of each function gathered. */
export function declarationBlock<Item extends Node>(
  form: Production<Item>,
  recovers = false,
): Production<readonly (Item | Unparsed)[]> {
  const item = (): Item => {
    seeDeclarationKeyword();
    return form();
  };
  const attempt = <Found>(parse: () => Found): Found | Unparsed =>
    isRecording() ? parse() : recovering(parse);
  const all = block(items<Item | Unparsed>(item, recovers ? attempt : undefined));
  return () => groupClauses(all());
}
