// The families that the compiler itself reduces.

import { tableName } from "../environment/table.js";
import { numberOf, numberType, symbolOf, symbolType } from "../terms/built-in.js";
import type { Term, TypeName } from "../terms/model.js";
import { constant } from "../terms/term.js";

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  "+": (a, b) => a + b,
  "*": (a, b) => (a < 2n ** 256n && b < 2n ** 256n ? a * b : undefined),
  "-": (a, b) => (a >= b ? a - b : undefined),
  "^": (a, b) => (a < 2n ** 64n && b <= 256n ? a ** b : undefined),
  Div: (a, b) => (b > 0n ? a / b : undefined),
  Mod: (a, b) => (b > 0n ? a % b : undefined),
};

const promoted = (name: string): Term => constant(tableName("ghc-prim:GHC.Types", `'${name}`));

function ordering<Value>(a: Value, b: Value): Term {
  return promoted(a < b ? "LT" : a > b ? "GT" : "EQ");
}

export function isBuiltInFamily({ definition }: TypeName): boolean {
  return definition?.package === "base" && /^GHC\.Type(?:Nats|Lits)/.test(definition.module);
}

/** The heads of the arguments must be reduced. */
export function reduceBuiltIn({ name }: TypeName, args: readonly Term[]): Term | undefined {
  const [[a, b], [first, second]] = [args.map(numberOf), args.map(symbolOf)];
  if (a !== undefined && b !== undefined) {
    if (name === "CmpNat") return ordering(a, b);
    if (name === "<=?") return promoted(a <= b ? "True" : "False");
    const value = Object.hasOwn(ARITHMETIC, name) ? ARITHMETIC[name](a, b) : undefined;
    return value === undefined ? undefined : numberType(value);
  }
  if (first !== undefined && second !== undefined)
    return name === "CmpSymbol"
      ? ordering(first, second)
      : name === "AppendSymbol"
        ? symbolType(first + second)
        : undefined;
  const unit = name === "+" ? 0n : name === "*" ? 1n : undefined;
  if (unit !== undefined && (a === unit || b === unit)) return args[a === unit ? 1 : 0];
  return name === "-" && b === 0n ? args[0] : undefined;
}
