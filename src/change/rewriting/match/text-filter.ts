import { namePattern } from "../../../project/text-search.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Rule } from "../rules/rule.js";

/** The names that code must spell to match a rule. It can do without `$`, and may write `( )` for `()`. */
function requiredNames({ left }: Rule): string[] {
  const names = new Set(left.globals.map(({ name }) => name.name));
  return [...names].filter((name) => name !== "$" && !isBuiltInSyntax(name));
}

/** A quick test of a text that is false only if none of the rules can match in it. */
export function textFilter(rules: readonly Rule[]): (text: string) => boolean {
  const requirements = rules.map((rule) =>
    requiredNames(rule).map((name) => ({ name, use: new RegExp(namePattern(name), "u") })),
  );
  return (text) =>
    requirements.some((names) => names.every(({ name, use }) => text.includes(name) && use.test(text)));
}
