import * as T from "../../lexer/tokens.js";
import type { Decl, Match, PatSynBind } from "../../syntax/nodes/index.js";
import { toBuilderClause } from "../convert/bindings.js";
import { toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import { choice, option, or, rule, type Production, take } from "../dsl.js";
import { finish, here } from "../spans.js";
import { clauseSide } from "./bindings.js";
import { expression, infixExpression } from "./expressions.js";
import { block, braced, items, repeated, whereBlock } from "./lists.js";
import { asConstructor, constructorNames, fieldNames, infixName, name, variable } from "./names.js";
import { signature } from "./types.js";

type SynonymHead = Pick<PatSynBind, "name" | "infix" | "isRecord" | "parameters">;

const parameters = repeated(name);

// P a b    P {a, b}
const prefixHead: Production<SynonymHead> = rule(() => {
  const synonym = asConstructor(name());
  const fields = option(0, () => braced(fieldNames));
  return fields
    ? { name: synonym, isRecord: true, parameters: fields }
    : { name: synonym, parameters: parameters() };
});

// a :+ b
function infixHead(): SynonymHead {
  const left = variable();
  const synonym = asConstructor(infixName());
  return { name: synonym, infix: true, parameters: [left, variable()] };
}

const synonymHead: Production<SynonymHead> = choice(
  "the name of a pattern synonym",
  () => [infixHead, prefixHead],
  true,
);

const builderClauses = block(items((): Match => toBuilderClause(infixExpression(), clauseSide())));

function startsSignature(): boolean {
  const after = cursor.typeAt(here() + (cursor.next === T.OpenOperator.id ? 3 : 1));
  return after === T.DoubleColon || after === T.Comma;
}

// pattern P, Q :: t    pattern P a = p    pattern P a <- p where P a = e
export const patternSynonym: Production<Decl> = rule(() => {
  const first = take(T.Pattern);
  const signed = option(0, constructorNames, startsSignature());
  if (signed) {
    const type = signature();
    return { kind: "PatSynSig", span: finish(first), names: signed, type };
  }
  const head = synonymHead();
  const direction = cursor.next === T.Equals.id ? "=" : "<-";
  or(0, "‘=’ or ‘<-’", [() => take(T.Equals), () => take(T.LeftArrow)]);
  const pattern = toPattern(expression());
  const matches = whereBlock(1, builderClauses);
  return { kind: "PatSynBind", span: finish(first), ...head, direction, pattern, matches };
});
