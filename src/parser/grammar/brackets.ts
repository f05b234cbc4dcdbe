import * as T from "../../lexer/tokens.js";
import type { Expr, Missing, Pat, RdrName } from "../../syntax/nodes/index.js";
import { refuse, unexpected } from "../complaints.js";
import { stray, toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  extend,
  many,
  option,
  or,
  rule,
  type Production,
  type ProductionWith,
  take,
} from "../dsl.js";
import { finish, firstOf, here, spanOf, tight } from "../spans.js";
import {
  argument,
  atom,
  expression,
  infixExpression,
  operator,
  sectionOperator,
  variableExpression,
} from "./expressions.js";
import { repeated, semicolon, separator } from "./lists.js";
import { builtInName, variable } from "./names.js";
import { qualifiers } from "./statements.js";
import { type Arrow, arrowForms, telescope, type } from "./types.js";

/** What may stand between brackets: an expression, a view pattern, or a type as an argument. */
export function element(): Expr {
  if (cursor.source.extensions.RequiredTypeArguments) contextual(T.Forall);
  return elementForm();
}

const elementForm: Production<Expr> = choice<Expr>("an expression", () => [
  () => arrowEnding(expression()),
  () => {
    const first = take(T.Type);
    const embedded = type();
    return { kind: "HsEmbTy", span: finish(first), type: embedded };
  },
  () => {
    const first = here();
    const { binders, visible } = telescope();
    const body = element();
    return { kind: "HsForAll", span: finish(first), binders, visible, body };
  },
]);

const arrow: Production<Arrow<Expr>> = choice("‘->’", () => arrowForms(atom));

function typeOrView(node: Expr): Expr {
  return cursor.source.extensions.RequiredTypeArguments ? node : stray(node);
}

const arrowTail = choice<Expr, Expr>("‘->’", () => [
  (left) => {
    const { multiplicity, lolly } = arrow();
    const result = element();
    const span = finish(firstOf(left));
    return typeOrView({ kind: "HsFunArr", span, argument: left, multiplicity, lolly, result });
  },
  (context) => {
    take(T.DoubleArrow);
    const body = element();
    return typeOrView({ kind: "HsQual", span: finish(firstOf(context)), context, body });
  },
]);

// -> p    => t    if it is there
const arrowEnding: ProductionWith<Expr, Expr> = rule((left: Expr) => extend(0, arrowTail, left));

// ; q; r    after the first alternative of an or-pattern
function alternativesOf(form: Production<Expr>): ProductionWith<Pat, Pat> {
  return rule((first: Pat): Pat => {
    const alternatives = [first];
    const alternative = (): void => {
      semicolon(alternatives.at(-1));
      alternatives.push(toPattern(form()));
    };
    alternative();
    many(0, alternative);
    return { kind: "OrPat", span: finish(firstOf(first)), alternatives: tight(alternatives) };
  });
}

export const moreAlternatives = alternativesOf(() => expression());
/** Between parentheses, an alternative may be a view pattern. */
const moreEnclosedAlternatives = alternativesOf(element);

// x +    p; q
const elementEnd: ProductionWith<Expr, Expr> = rule((left: Expr) =>
  or<Expr>(0, "‘)’", [
    () => {
      const applied = operator();
      return { kind: "SectionL", span: finish(firstOf(left)), left, operator: applied };
    },
    () => {
      if (!cursor.source.extensions.OrPatterns) wantCloseParen();
      return stray(moreEnclosedAlternatives(toPattern(left)));
    },
  ]),
);

const wantCloseParen = action(() => unexpected(T.CloseParen));

// + x
function rightSection(): Expr {
  const applied = sectionOperator();
  const right = infixExpression();
  return { kind: "SectionR", span: finish(firstOf(applied)), operator: applied, right };
}

function missing(): Missing {
  return { kind: "Missing", span: spanOf(here(), here() - 1) };
}

// , b,, c    after the first element of a tuple
const tupleElements: ProductionWith<Expr | Missing, (Expr | Missing)[]> = rule((first: Expr | Missing) => {
  const elements = [first];
  many(0, () => {
    const before = elements.at(-1);
    separator(T.Comma, before?.kind === "Missing" ? undefined : before);
    elements.push(option(0, element) ?? missing());
  });
  return elements;
});

function tuple(first: number, elements: readonly (Expr | Missing)[], unboxed?: true): Expr {
  if (elements.every(({ kind }) => kind === "Missing")) return variableExpression(builtInName(first));
  return { kind: "ExplicitTuple", span: finish(first), unboxed, elements: tight(elements) };
}

// (e)    (a, b)    (+ x)    (x +)    ()    (.x.y)
export const parenthesized: Production<Expr> = rule(() => {
  const first = take(T.OpenParen);
  const special = option(0, () => parenthesizedSpecial(first));
  if (special) return special;
  let inner = option(1, element);
  cursor.look();
  const left = inner ?? (missing() as unknown as Expr);
  inner = option(2, () => elementEnd(left), inner !== undefined) ?? inner;
  const elements = inner && cursor.next === T.CloseParen.id ? undefined : tupleElements(inner ?? missing());
  take(T.CloseParen);
  return inner && !elements
    ? { kind: "HsPar", span: finish(first), expr: inner }
    : tuple(first, elements ?? []);
});

const parenthesizedSpecial: ProductionWith<number, Expr> = rule((first: number) =>
  or<Expr>(0, "an expression", [
    () => {
      const expr = rightSection();
      take(T.CloseParen);
      return { kind: "HsPar", span: finish(first), expr };
    },
    () => {
      take(T.PrefixDot);
      const fields: RdrName[] = [variable()];
      many(0, () => {
        take(T.FieldDot);
        fields.push(variable());
      });
      take(T.CloseParen);
      return { kind: "HsProjection", span: finish(first), fields: tight(fields) };
    },
    () => {
      take(T.RightArrow);
      take(T.CloseParen);
      return variableExpression(builtInName(first));
    },
  ]),
);

const bars = repeated(() => take(T.Bar));

// (# a, b #)    (# | a | #)    (#,#)
export const unboxedExpression: Production<Expr> = rule(() => {
  const first = take(T.OpenUnboxed);
  const before = bars().length;
  const expr = option(0, element);
  const elements = tupleElements(expr ?? missing());
  const arity = before + bars().length + 1;
  take(T.CloseUnboxed);
  if (arity > 1 && elements.length > 1) refuse("an unboxed sum cannot hold commas", finish(first));
  if (arity === 1 || !expr) return tuple(first, elements, true);
  return { kind: "ExplicitSum", span: finish(first), alternative: before + 1, arity, expr };
});

// []    [a, b]    [a, b .. c]    [e | x <- xs]
export const listExpression: Production<Expr> = rule(() => {
  const first = take(T.OpenSquare);
  const elements: Expr[] = [];
  option(0, () => {
    elements.push(element());
    many(0, () => {
      separator(T.Comma, elements.at(-1));
      elements.push(element());
    });
  });
  const [from, next] = elements;
  const range = (): Expr => {
    take(T.DotDot);
    const to = option(3, expression);
    take(T.CloseSquare);
    if (next) cursor.pending.push(firstOf(next) - 1);
    return { kind: "ArithSeq", span: finish(first), from, next, to };
  };
  const comprehension = (): Expr => {
    take(T.Bar);
    const statements = qualifiers();
    take(T.CloseSquare);
    return { kind: "HsDo", span: finish(first), flavour: "comprehension", result: from, statements };
  };
  const special =
    option(1, range, elements.length === 1 || elements.length === 2) ??
    option(2, comprehension, elements.length === 1);
  if (special) return special;
  take(T.CloseSquare);
  if (elements.length === 0) return variableExpression(builtInName(first));
  return { kind: "ExplicitList", span: finish(first), elements: tight(elements) };
});

const commandArguments = repeated(() => argument());

// (| form command |)
export function commandForm(): Expr {
  const first = take(T.OpenBanana);
  const form = argument();
  const commands = commandArguments();
  take(T.CloseBanana);
  return stray({ kind: "HsCmdArrForm", span: finish(first), form, commands });
}
