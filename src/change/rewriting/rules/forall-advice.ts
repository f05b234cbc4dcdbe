/** Whether a name that nothing binds is spelt like a rule's variable: `x` or `xs`. */
export function looksLikeVariable(name: string): boolean {
  return /^[a-z]s?$/.test(name);
}

/** What to tell someone who may have left out a `forall`. */
export function forallAdvice(variables: readonly string[], noun: "rule" | "pattern"): string {
  const subject = `${variables.join(" and ")} ${variables.length === 1 ? "is" : "are"}`;
  return `If ${subject} to stand for any code, begin the ${noun} with: forall ${variables.join(" ")}.`;
}
