// What to tell someone whose rule or pattern matched nothing, if it looks as if they meant another.

import { forallAdvice, looksLikeVariable } from "../../change/rewriting/rules/forall-advice.js";

type Command = "rewrite" | "search";

const STARTS_WITH_CONSTRUCTOR = /^(forall[^.]*\.)?\s*[A-Z]\w*(\s|$)/;
const STATES_ITS_VARIABLES = /^\s*(type|pattern)\s|forall|∀/;
/** A word that is not the first. */
const ARGUMENT = /[\s(]([\w']+)/g;

function adviceFor(text: string, command: Command): string | undefined {
  const [left] = text.split(/\s=\s/);
  const found = STATES_ITS_VARIABLES.test(left)
    ? []
    : Array.from(left.matchAll(ARGUMENT), ([, name]) => name);
  const variables = [...new Set(found)].filter(looksLikeVariable);
  const [verb, noun] =
    command === "search" ? (["search for", "pattern"] as const) : (["rewrite", "rule"] as const);
  if (STARTS_WITH_CONSTRUCTOR.test(text))
    return `To ${verb} types or patterns, begin the ${noun} with type or pattern.`;
  return variables.length > 0 ? forallAdvice(variables, noun) : undefined;
}

/** A line of advice about the first of these texts that calls for one. */
export function adviceAboutNoMatch(texts: readonly string[], command: Command): string | undefined {
  return texts.map((text) => adviceFor(text, command)).find((hint) => hint !== undefined);
}
