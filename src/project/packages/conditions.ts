/** The default value of each flag, by its name in lower case. */
export type Flags = ReadonlyMap<string, boolean>;

/** Every machine reads a package alike: as a build with this GHC on this platform. */
const PLATFORM = new Map([
  ["os", ["linux"]],
  ["arch", ["x86_64", "amd64"]],
]);
const GHC_VERSION = [9, 14, 1];

/** A test such as `flag(dev)`, whose argument may hold parentheses of its own; or a word; or an operator. */
const TOKEN = /\w+\s*\((?:[^()]|\([^()]*\))*\)|\w+|&&|\|\||[!()]/g;
const VERSION_TOKEN = /[<>=^]+\s*(?:\{[^}]*\}|[\d.*]+)|-any|-none|&&|\|\||[()]/g;

/** Whether a cabal condition, such as `impl(ghc >= 9.2) && !flag(dev)`, holds in a default build. */
export function conditionHolds(condition: string, flags: Flags): boolean {
  return evaluate(condition.toLowerCase().match(TOKEN) ?? [], (test) => testHolds(test, flags));
}

function testHolds(test: string, flags: Flags): boolean {
  const [, name, argument] = /^(\w+)\s*\((.*)\)$/s.exec(test) ?? [];
  if (name === undefined) return test === "true";
  if (name === "flag") return flags.get(argument.trim()) ?? false;
  if (name !== "impl") return PLATFORM.get(name)?.includes(argument.trim()) ?? false;
  if (!/^\s*ghc\b/.test(argument)) return false;
  return evaluate(argument.match(VERSION_TOKEN) ?? ["-any"], meetsBound);
}

/** `>= 9.2`, `== 9.*`, `^>= { 9.12, 9.14 }` */
function meetsBound(bound: string): boolean {
  const operator = /^[<>=^]*/.exec(bound)?.[0];
  if (!operator) return bound === "-any";
  return (bound.match(/\d[\d.*]*/g) ?? []).some((written) => {
    const version = (written.match(/\d+/g) ?? []).map(Number);
    const differing = GHC_VERSION.findIndex((part, index) => part !== version.at(index));
    const order =
      differing < 0
        ? GHC_VERSION.length - version.length
        : GHC_VERSION[differing] - (version.at(differing) ?? -1);
    const shares = (parts: number): boolean => differing < 0 || differing >= parts;
    if (operator === "^>=") return order >= 0 && shares(2);
    if (written.endsWith("*")) return shares(version.length);
    return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
  });
}

function evaluate(tokens: readonly string[], holds: (test: string) => boolean): boolean {
  let at = 0;

  function accept(token: string): boolean {
    if (tokens[at] !== token) return false;
    at++;
    return true;
  }
  function operands(operator: string, operand: () => boolean): boolean[] {
    const values = [operand()];
    while (accept(operator)) values.push(operand());
    return values;
  }
  function disjunction(): boolean {
    return operands("||", () => operands("&&", term).every(Boolean)).some(Boolean);
  }
  function term(): boolean {
    if (accept("!")) return !term();
    if (!accept("(")) return holds(tokens[at++] ?? "");
    const value = disjunction();
    accept(")");
    return value;
  }

  return disjunction();
}
