// Right sides that are parsed when someone first looks at them. To find where one ends costs a look at its tokens.
import * as T from "../lexer/tokens.js";
import type { Node } from "../syntax/nodes/index.js";
import { Cell, Mark } from "../annotations/token-table.js";
import { ParseError } from "../syntax/errors.js";
import type { Match } from "../syntax/nodes/declarations.js";
import type { Expr } from "../syntax/nodes/expressions.js";
import type { ParseOptions } from "../syntax/options.js";
import { clauseHead, type RightSide } from "./convert/bindings.js";
import { cursor, NO_LAYOUT, type TokenCursor, withCursor } from "./cursor.js";
import type { Production } from "./dsl.js";
import { itemEnd } from "./recovery.js";
import { finish, firstOf } from "./spans.js";

/**
 * A right side did not parse plainly by itself. Only a parse of the whole text can word its fault, or find the
 * extension, macro or fixity that mends it.
 */
export class BodyFault extends Error {}

/**
 * Runs some work on trees whose right sides are parsed on demand, and if one of those fails, again on whole trees.
 * No tree may outlive the work.
 */
export function withBodiesOnDemand<Result>(
  options: ParseOptions,
  work: (options: ParseOptions) => Result,
): Result {
  try {
    return work({ bodiesOnDemand: true, ...options });
  } catch (error) {
    if (error instanceof BodyFault) return work(options);
    throw error;
  }
}

/** A shorter right side is parsed sooner than it is set aside. */
const FEWEST_TOKENS = 10;

const enum Trait {
  Opens = 1,
  Closes = 2,
  /** Something must follow it. */
  Unfinished = 4,
  /** Something must come before it. */
  Continues = 8,
  /** Layout alone does not tell where the right side ends, or it is no Haskell. */
  Irregular = 16,
}

const TRAITS = new Uint8Array(T.VOCABULARY.length);
for (const [trait, tokens] of [
  [Trait.Opens, [T.OpenBrace, T.OpenParen, T.OpenOperator, T.OpenSquare]],
  [Trait.Closes, [T.CloseBrace, T.CloseParen, T.CloseSquare]],
  [Trait.Unfinished, [T.Equals, T.Bar, T.LeftArrow, T.DoubleColon, T.If, T.Then, T.Else, T.In, T.Do]],
  [Trait.Continues, [T.Equals, T.LeftArrow, T.DoubleColon, T.Then, T.Else, T.Of, T.Where]],
  [Trait.Irregular, [T.Semicolon, T.CloseQuote, T.Invalid, T.Import, T.Module, T.Infix]],
] as const) {
  for (const { id } of tokens) TRAITS[id] |= trait;
}

/** Whether some tokens may be a right side. It lets most half-typed code fail in the first parse, as it should. */
function looksWhole(first: number, last: number): boolean {
  const { cells } = cursor.tokens;
  let [open, branches, before] = [0, 0, 0];
  for (let token = first; token <= last; token++) {
    const type = cells[token * Cell.Count + Cell.Type];
    const traits = TRAITS[type];
    if (traits & Trait.Irregular || (before & Trait.Unfinished && traits & (Trait.Continues | Trait.Closes)))
      return false;
    if (traits & Trait.Opens) open++;
    else if (traits & Trait.Closes && --open < 0) return false;
    else if (type === T.Then.id) branches++;
    else if (type === T.Else.id) branches--;
    before = traits;
  }
  const end = cursor.typeAt(last);
  const dangles =
    (before & Trait.Unfinished) !== 0 || end === T.Symbol || end === T.Dot || end === T.RightArrow;
  return open === 0 && branches === 0 && !dangles;
}

class Body {
  private side?: RightSide;
  /** The clause that it belongs to. */
  clause?: Node;

  constructor(
    private readonly parser: TokenCursor,
    private readonly rule: Production<RightSide>,
    private readonly margin: number,
    private readonly clauseStart: number,
    private readonly first: number,
    private readonly last: number,
  ) {}

  open(): RightSide {
    if (this.side) return this.side;
    const { parser, last } = this;
    const { tokens, warnings, nesting, source } = parser;
    const [warned, wasOnMargin] = [warnings.length, tokens.hasMark(last + 1, Mark.OnMargin)];
    let side: RightSide | undefined;
    try {
      side = withCursor(parser, () => this.parse());
    } catch (error) {
      if (!(error instanceof ParseError || error instanceof RangeError)) throw error;
    }
    // The end of a block takes this mark from the token after it.
    if (wasOnMargin) tokens.mark(last + 1, Mark.OnMargin);
    if (!side || warnings.length > warned) throw new BodyFault();
    this.side = side;
    source.unopened.delete(this.clause as Node);
    if (nesting.corrections().size > 0) throw new BodyFault();
    return side;
  }

  private parse(): RightSide | undefined {
    cursor.margin = this.margin;
    cursor.moveTo(this.first);
    const side = this.rule();
    const isWhole = cursor.index === this.last + 1 && cursor.strays.size === 0;
    cursor.finish(this.clauseStart);
    return isWhole ? side : undefined;
  }
}

const BODY = Symbol("body");

interface WithBody {
  readonly [BODY]: Body;
}

/** All clauses share these, and so one shape in V8. */
const RIGHT_SIDE: PropertyDescriptorMap = {
  rhs: {
    enumerable: true,
    get(this: WithBody): RightSide["rhs"] {
      return this[BODY].open().rhs;
    },
  },
  decls: {
    enumerable: true,
    get(this: WithBody): RightSide["decls"] {
      return this[BODY].open().decls;
    },
  },
};

/** Moves past the right side of a clause and gives the clause, if that side can wait. */
export function clauseOnDemand(left: Expr, rule: Production<RightSide>): Match | undefined {
  const { index: first, margin, tokens, source, macroUses } = cursor;
  if (!source.options.bodiesOnDemand || margin === NO_LAYOUT || cursor.localBlocks > 0) return undefined;
  const last = itemEnd(first, margin);
  if (last - first < FEWEST_TOKENS || !looksWhole(first, last)) return undefined;
  if (macroUses.some(({ start, end }) => end > left.span.startOffset && start < tokens.end(last)))
    return undefined;
  const head = clauseHead(left);
  if (!head) return undefined;
  cursor.moveTo(last + 1);
  const { name, infix, patterns } = head;
  const body = new Body(cursor, rule, margin, firstOf(left), first, last);
  const clause = { kind: "Match", span: finish(firstOf(left)), name, infix, patterns } as Omit<
    Match,
    keyof RightSide
  > as Match;
  Object.defineProperty(clause, BODY, { value: body });
  Object.defineProperty(clause, "rhs", RIGHT_SIDE.rhs);
  Object.defineProperty(clause, "decls", RIGHT_SIDE.decls);
  source.unopened.add((body.clause = clause));
  return clause;
}
