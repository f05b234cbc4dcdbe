import { BrokenBranch, parseEveryBranch } from "../../src/edit/branches/index.js";
import { SourceError } from "../../src/syntax/errors.js";
import { type Hunk, hunksBetween } from "./diff.js";
import { type Problem, problemAt } from "./problems.js";
import { parseOptionsOf, type State } from "./state.js";

export interface Edited {
  readonly text: string;
  readonly summary: string;
  readonly problems: readonly Problem[];
}

export interface Outcome extends Edited {
  readonly hunks: readonly Hunk[];
}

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

/** "Nothing matches" would claim too much of code that was not read. */
function withUnparsed(state: State, edited: Edited): Edited {
  const [shown, ...others] = parseEveryBranch(state.source, parseOptionsOf(state)).map(
    ({ errors, warnings }) => [...errors, ...warnings.filter((each) => each instanceof BrokenBranch)],
  );
  // The source pane lists the errors of the configuration that it shows.
  const known = new Set(
    shown.filter((each) => !(each instanceof BrokenBranch)).map(({ message }) => message),
  );
  const problems = [...shown, ...others.flat()]
    .filter(({ message }) => !known.has(message) && known.add(message))
    .map(({ reason, span }) => problemAt("error", `in another CPP branch: ${reason}`, span));
  if (known.size === 0) return edited;
  const summary =
    edited.text === state.source
      ? "No change, but some code does not parse"
      : `${edited.summary}; some code does not parse`;
  return { ...edited, summary, problems: [...problems, ...edited.problems] };
}

export function outcomeOf(state: State, edit: (state: State) => Edited): Outcome {
  try {
    const edited = withUnparsed(state, edit(state));
    return { ...edited, hunks: hunksBetween(state.source, edited.text) };
  } catch (error) {
    return failure(state, error);
  }
}
