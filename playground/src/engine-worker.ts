import { runEdit } from "./edit.js";
import type { State } from "./state.js";

addEventListener("message", ({ data }: MessageEvent<State>) => postMessage(runEdit(data)));
