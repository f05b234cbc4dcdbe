import { isOperatorName, prefixForm } from "../../../syntax/names.js";
import type { Decl, Expr } from "../../../syntax/nodes/index.js";
import type { Term } from "../../../types/terms/model.js";
import { APPLICATION_PRECEDENCE, type Constructor } from "../constructors.js";
import { absurd, appliedBelow, chain, clause, expr, method, pat, takeApart, text } from "./code.js";
import type { HostModule, StockClass } from "./subject.js";
import { boxed, checkUnlifted, literalSuffix, primitiveName } from "./unboxed.js";

/** Fixed text, or the code that shows a field. */
type Part = string | Expr;

function fieldParts(type: Term, value: Expr, precedence: number): Part[] {
  const suffix = literalSuffix(primitiveName(type) ?? "");
  if (suffix) return [expr`shows ${boxed(type, value)}`, suffix];
  return [precedence === 0 ? expr`shows ${value}` : expr`showsPrec ${precedence} ${value}`];
}

function shownParts({ name, fields, labels, infix }: Constructor, values: readonly Expr[]): Part[] {
  const precedence = labels.length > 0 ? 0 : (infix?.precedence ?? APPLICATION_PRECEDENCE) + 1;
  const shown = fields.map((type, index) => fieldParts(type, values[index], precedence));
  if (infix) return [...shown[0], isOperatorName(name) ? ` ${name} ` : ` \`${name}\` `, ...shown[1]];
  if (labels.length === 0) return [prefixForm(name), ...shown.flatMap((field) => [" ", ...field])];
  const labelled = shown.flatMap((field, index) => [
    `${index === 0 ? " {" : ", "}${prefixForm(labels[index])} = `,
    ...field,
  ]);
  return [prefixForm(name), ...labelled, "}"];
}

function joinAdjacentText(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const previous = joined.at(-1);
    if (typeof part === "string" && typeof previous === "string") joined[joined.length - 1] = previous + part;
    else joined.push(part);
  }
  return joined;
}

function showClause(constructor: Constructor, site: HostModule): Decl {
  const [pattern, values] = takeApart(constructor, site);
  const steps = joinAdjacentText(shownParts(constructor, values)).map((part) =>
    typeof part === "string" ? expr`showString ${text(part)}` : part,
  );
  if (values.length === 0) return clause("showsPrec", [pat`_`, pattern], steps[0]);
  const layouts = chain(steps, ".");
  const wrap = expr`showParen (d > ${constructor.infix?.precedence ?? APPLICATION_PRECEDENCE})`;
  const onNextLine = appliedBelow(wrap, layouts);
  return clause("showsPrec", [pat`d`, pattern], expr`${wrap} $ ${layouts[0]}`, onNextLine);
}

export const showClass: StockClass = {
  check: (subject) => checkUnlifted(subject, (name) => literalSuffix(name) !== undefined),
  methods: ({ constructors }, site) => [
    constructors.length > 0
      ? method(constructors.map((each) => showClause(each, site)))
      : absurd("showsPrec", 2),
  ],
};
