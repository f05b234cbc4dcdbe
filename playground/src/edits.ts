// The edits that need to know names and types.
import {
  expandDeriving,
  extract,
  type FilePlace,
  inline,
  type Project,
  type ProjectChange,
  rename,
  rewrite,
} from "hs-exactprint";
import { splitRules } from "../../src/change/rewriting/rules/rules-file.js";
import { projectAround } from "../../src/change/create-project.js";
import { adviceAboutNoMatch } from "../../src/refactor/rewrite/advice.js";
import { placeAt } from "../../src/types/search/caret.js";
import type { Edited } from "./outcome.js";
import { problemAt } from "./problems.js";
import { type Action, parseOptionsOf, type State } from "./state.js";
import { counted } from "./words.js";

const waitingFor = ({ source }: State, summary: string): Edited => ({ text: source, summary, problems: [] });

function refactored(
  state: State,
  summary: string,
  change: (project: Project, start: FilePlace, end: FilePlace) => ProjectChange,
): Edited {
  const project = projectAround(state.source, parseOptionsOf(state));
  const [file] = project.model.files.given;
  const {
    changes: [edit],
    warnings,
  } = change(project, placeAt(file, state.cursor), placeAt(file, state.end ?? state.cursor));
  return {
    text: edit && "text" in edit ? edit.text : state.source,
    summary: edit ? summary : "Nothing changed",
    problems: warnings.map(({ reason, span }) => problemAt("warning", reason, span)),
  };
}

export const EDITS: Record<Exclude<Action, "relayout">, (state: State) => Edited> = {
  rewrite(state) {
    const rules = splitRules(state.rules);
    if (rules.length === 0) return waitingFor(state, "Type a rule above");
    const { text, count, warnings } = rewrite(state.source, rules, parseOptionsOf(state));
    const advice = count === 0 ? adviceAboutNoMatch(rules, "rewrite") : undefined;
    return {
      text,
      summary: count > 0 ? `${counted(count, "place")} rewritten` : "Nothing matches",
      problems: [
        ...warnings.map(({ reason, span }) => problemAt("warning", reason, span)),
        ...(advice ? [{ severity: "warning", message: advice, text: "rules" } as const] : []),
      ],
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
  rename(state) {
    const { name } = state;
    if (!name) return waitingFor(state, "Put the cursor on a name, and type the new one above");
    return refactored(state, `Renamed to ${name}`, (project, place) => rename(project, place, name));
  },
  extract(state) {
    const { name } = state;
    if (!name || state.end === undefined)
      return waitingFor(state, "Select some code, and type a name for it above");
    return refactored(state, `Extracted as ${name}`, (project, start, end) =>
      extract(project, { path: start.path, start, end }, name),
    );
  },
  inline: (state) => refactored(state, "Inlined", (project, place) => inline(project, place)),
};
