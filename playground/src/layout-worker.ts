import { editEveryBranch } from "../../src/edit/branches/index.js";
import { relayout } from "../../src/exactprint/relayout.js";
import { type Edited, outcomeOf } from "./outcome.js";
import { parseOptionsOf, type State } from "./state.js";

function laidOut(state: State): Edited {
  const text = editEveryBranch(state.source, relayout, parseOptionsOf(state));
  const summary = text === state.source ? "Already in default layout" : "Laid out anew, with every comment";
  return { text, summary, problems: [] };
}

addEventListener("message", ({ data }: MessageEvent<State>) => postMessage(outcomeOf(data, laidOut)));
