/** The expression of an `#if`. */
export type Condition =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "macro"; readonly name: string }
  | { readonly kind: "defined"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Condition[] }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Condition }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Condition;
      readonly right: Condition;
    }
  | { readonly kind: "choice"; readonly test: Condition; readonly yes: Condition; readonly no: Condition };

type Operation = (left: number, right: number) => number | boolean;

/** C's binary operators, loosest first. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "<<": (a, b) => a * 2 ** b, ">>": (a, b) => Math.floor(a / 2 ** b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => b && Math.trunc(a / b), "%": (a, b) => b && a % b },
];

const TOKEN = /\w+|&&|\|\||[=!<>]=|<<|>>|\S/g;
/** Bounds the depth of a condition, so that walks over one may recurse. */
const MAX_TOKENS = 1000;

function levelOf(operator: string): number {
  return LEVELS.findIndex((level) => Object.hasOwn(level, operator));
}

/** What is not a C expression counts as one unknown macro, so that equal texts still agree. */
export function parseCondition(text: string): Condition {
  const tokens = text.match(TOKEN) ?? [];
  const parsed = tokens.length <= MAX_TOKENS ? new ConditionParser(tokens).whole() : undefined;
  return parsed ?? { kind: "macro", name: tokens.join(" ") };
}

class ConditionParser {
  private position = 0;
  private failed = false;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Condition | undefined {
    const condition = this.choice();
    return this.failed || this.position < this.tokens.length ? undefined : condition;
  }

  private choice(): Condition {
    const test = this.binary(0);
    if (!this.accept("?")) return test;
    const yes = this.choice();
    this.expect(":");
    return { kind: "choice", test, yes, no: this.choice() };
  }

  private binary(loosest: number): Condition {
    let left = this.operand();
    while (levelOf(this.peek()) >= loosest) {
      const operator = this.next();
      left = { kind: "binary", operator, left, right: this.binary(levelOf(operator) + 1) };
    }
    return left;
  }

  private operand(): Condition {
    const token = this.next();
    if (/^[-+!~]$/.test(token)) return { kind: "unary", operator: token, operand: this.operand() };
    if (/^\d/.test(token)) return { kind: "number", value: integerValue(token) };
    if (token === "(") {
      const inner = this.choice();
      this.expect(")");
      return inner;
    }
    if (token === "defined") return this.defined();
    if (!/^\w/.test(token)) this.failed = true;
    return this.accept("(") ? this.call(token) : { kind: "macro", name: token };
  }

  private defined(): Condition {
    const parenthesised = this.accept("(");
    const name = this.next();
    if (parenthesised) this.expect(")");
    return { kind: "defined", name };
  }

  private call(name: string): Condition {
    const operands = [this.choice()];
    while (this.accept(",")) operands.push(this.choice());
    this.expect(")");
    return { kind: "call", name, operands };
  }

  private peek(): string {
    return this.tokens.at(this.position) ?? "";
  }

  private next(): string {
    return this.tokens.at(this.position++) ?? "";
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.failed = true;
  }
}

function integerValue(token: string): number {
  if (/^0x/i.test(token)) return parseInt(token, 16) || 0;
  return parseInt(token, /^0[0-7]+$/.test(token) ? 8 : 10);
}

/** A part of a condition whose value depends on macros. */
export type MacroUse = Extract<Condition, { name: string }>;

/** The value of a condition, or `undefined` if it hangs on a macro that `valueOf` does not know. */
export function evaluate(
  condition: Condition,
  valueOf: (use: MacroUse) => number | undefined,
): number | undefined {
  switch (condition.kind) {
    case "number":
      return condition.value;
    case "unary":
      return applyUnary(condition.operator, evaluate(condition.operand, valueOf));
    case "binary": {
      const { operator, left, right } = condition;
      return applyBinary(operator, evaluate(left, valueOf), evaluate(right, valueOf));
    }
    case "choice": {
      const test = evaluate(condition.test, valueOf);
      return test === undefined ? undefined : evaluate(test ? condition.yes : condition.no, valueOf);
    }
    default:
      return valueOf(condition);
  }
}

/** The value of a condition that no macro can change. */
export function constantValue(condition: Condition): number | undefined {
  return evaluate(condition, () => undefined);
}

function applyUnary(operator: string, value: number | undefined): number | undefined {
  if (value === undefined || operator === "+") return value;
  if (operator === "!") return Number(value === 0);
  return operator === "-" ? -value : ~value;
}

function applyBinary(
  operator: string,
  left: number | undefined,
  right: number | undefined,
): number | undefined {
  if (operator === "&&" && (left === 0 || right === 0)) return 0;
  if (operator === "||" && (left || right)) return 1;
  if (left === undefined || right === undefined) return undefined;
  return Number(LEVELS[levelOf(operator)][operator](left, right));
}
