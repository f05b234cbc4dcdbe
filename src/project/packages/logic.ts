/** What the tests of a condition and its connectives stand for. */
export interface Logic<Value> {
  test(token: string): Value;
  not(value: Value): Value;
  and(a: Value, b: Value): Value;
  or(a: Value, b: Value): Value;
}

/** The value of tests that `!`, `&&`, `||` and parentheses join. It accepts any tokens. */
export function evaluate<Value>(tokens: readonly string[], logic: Logic<Value>): Value {
  let at = 0;

  function accept(token: string): boolean {
    if (tokens[at] !== token) return false;
    at++;
    return true;
  }

  function conjunction(): Value {
    let value = term();
    while (accept("&&")) value = logic.and(value, term());
    return value;
  }

  function disjunction(): Value {
    let value = conjunction();
    while (accept("||")) value = logic.or(value, conjunction());
    return value;
  }

  function term(): Value {
    if (accept("!")) return logic.not(term());
    if (!accept("(")) return logic.test(tokens[at++] ?? "");
    const value = disjunction();
    accept(")");
    return value;
  }

  return disjunction();
}
