// What to tell someone whose rule or pattern matched nothing, if it looks as if they meant another.

type Command = "rewrite" | "search";

const STARTS_WITH_CONSTRUCTOR = /^(forall[^.]*\.)?\s*[A-Z]\w*(\s|$)/;
const STATES_ITS_VARIABLES = /^\s*(type|pattern)\s|forall|∀/;
/** An argument such as `x` or `xs`. */
const SHORT_NAME = /[\s(]([a-z]s?)(?![\w'])/g;

function adviceFor(text: string, command: Command): string | undefined {
  const [left] = text.split(/\s=\s/);
  const found = STATES_ITS_VARIABLES.test(left)
    ? []
    : Array.from(left.matchAll(SHORT_NAME), ([, name]) => name);
  const variables = [...new Set(found)];
  const [verb, noun] = command === "search" ? ["search for", "pattern"] : ["rewrite", "rule"];
  if (STARTS_WITH_CONSTRUCTOR.test(text))
    return `To ${verb} types or patterns, begin the ${noun} with type or pattern.`;
  if (variables.length === 0) return undefined;
  const subject = `${variables.join(" and ")} ${variables.length === 1 ? "is" : "are"}`;
  return `If ${subject} to stand for any code, begin the ${noun} with: forall ${variables.join(" ")}.`;
}

/** A line of advice about the first of these texts that calls for one. */
export function adviceAboutNoMatch(texts: readonly string[], command: Command): string | undefined {
  return texts.map((text) => adviceFor(text, command)).find((hint) => hint !== undefined);
}
