// Settles the parts of a condition that are known, and keeps the text of the rest. CPP and Cabal join tests alike.

/** The truth of a test that no `!`, `&&` or `||` divides, if it is known. */
export type TestOracle = (test: string) => boolean | undefined;

/** The parts between the operators that are in no parentheses. */
function splitAt(text: string, operator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")") depth--;
    else if (depth === 0 && text.startsWith(operator, at)) {
      parts.push(text.slice(start, at));
      start = at + operator.length;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim());
}

/** Whether the first parenthesis of a text is closed by its last character. */
function endsAtItsParenthesis(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at === text.length - 1;
  }
  return false;
}

/** What a `!` before it applies to as a whole: a name, a call, or something in parentheses. */
function isPrimary(text: string): boolean {
  return /^(?:defined\s+)?\w+$/.test(text) || (/^!*\s*\w*\s*\(/.test(text) && endsAtItsParenthesis(text));
}

function inParentheses(text: string): string | undefined {
  return text.startsWith("(") && endsAtItsParenthesis(text) ? text.slice(1, -1).trim() : undefined;
}

function settle(text: string, decide: TestOracle): boolean | string {
  if (splitAt(text, "?").length > 1) return decide(text) ?? text;
  for (const [operator, decisive] of [
    ["||", true],
    ["&&", false],
  ] as const) {
    const parts = splitAt(text, operator);
    if (parts.length === 1) continue;
    const values = parts.map((part) => settle(part, decide));
    if (values.includes(decisive)) return decisive;
    if (values.every((value, at) => value === parts[at])) return text;
    const open = values.filter((value) => typeof value === "string");
    return open.length === 0 ? !decisive : open.join(` ${operator} `);
  }
  const operand = text.startsWith("!") ? text.slice(1).trim() : undefined;
  if (operand !== undefined && isPrimary(operand)) {
    const value = settle(operand, decide);
    if (typeof value === "boolean") return !value;
    return value === operand ? text : value.startsWith("!") ? value.slice(1) : `!${value}`;
  }
  const inner = inParentheses(text);
  if (inner === undefined) return decide(text) ?? text;
  const value = settle(inner, decide);
  return value === inner
    ? text
    : typeof value === "boolean" || isPrimary(value)
      ? value
      : `(${inParentheses(value) ?? value})`;
}

/** The truth of a condition, or else what is left of it. That is the same text if no part is known. */
export function simplifyCondition(condition: string, decide: TestOracle): boolean | string {
  const value = settle(condition.trim(), decide);
  if (value === condition.trim()) return condition;
  return typeof value === "boolean" ? value : (inParentheses(value) ?? value);
}
