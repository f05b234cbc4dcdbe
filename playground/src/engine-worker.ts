import { EDITS } from "./edits.js";
import { outcomeOf } from "./outcome.js";
import type { State } from "./state.js";
import { type TypeQuestion, typeAt } from "./type-at.js";

addEventListener("message", ({ data }: MessageEvent<State | TypeQuestion>) =>
  postMessage("offset" in data ? typeAt(data) : outcomeOf(data, EDITS[data.action as keyof typeof EDITS])),
);
