import { editEveryBranch, expandDeriving, relayout, rewrite, SourceError } from "hs-exactprint";
import { splitRules } from "../../src/change/rewriting/rules/rules-file.js";
import { type Hunk, hunksBetween } from "./diff.js";
import { type Problem, problemAt } from "./problems.js";
import { type Action, parseOptionsOf, type State } from "./state.js";
import { counted } from "./words.js";

interface Edited {
  readonly text: string;
  readonly summary: string;
  readonly problems: readonly Problem[];
}

export interface Outcome extends Edited {
  readonly hunks: readonly Hunk[];
}

const EDITS: Record<Action, (state: State) => Edited> = {
  rewrite(state) {
    const rules = splitRules(state.rules);
    if (rules.length === 0) return { text: state.source, summary: "Type a rule above", problems: [] };
    const { text, count, warnings } = rewrite(state.source, rules, parseOptionsOf(state));
    return {
      text,
      summary: count > 0 ? `${counted(count, "place")} rewritten` : "Nothing matches",
      problems: warnings.map(({ reason, span }) => problemAt("warning", reason, span)),
    };
  },
  derive(state) {
    const { text, expanded, skipped } = expandDeriving(state.source, parseOptionsOf(state));
    return {
      text,
      summary: expanded.length > 0 ? `${counted(expanded.length, "instance")} written` : "Nothing to expand",
      problems: skipped.map(({ className, reason, span }) =>
        problemAt("warning", `${className} stays derived: ${reason}`, span),
      ),
    };
  },
  relayout(state) {
    const text = editEveryBranch(state.source, relayout, parseOptionsOf(state));
    const summary = text === state.source ? "Already in default layout" : "Laid out anew, with every comment";
    return { text, summary, problems: [] };
  },
};

function failure({ source }: State, error: unknown): Outcome {
  const problem: Problem =
    error instanceof SourceError
      ? problemAt("error", error.reason, error.span)
      : {
          severity: "error",
          message: error instanceof Error ? error.message : String(error),
          text: "source",
        };
  return { text: source, summary: "Nothing changed", problems: [problem], hunks: [] };
}

export function runEdit(state: State): Outcome {
  try {
    const edited = EDITS[state.action](state);
    return { ...edited, hunks: hunksBetween(state.source, edited.text) };
  } catch (error) {
    return failure(state, error);
  }
}
