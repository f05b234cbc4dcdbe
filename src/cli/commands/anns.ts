import { annotationsJson, annotationsText } from "../views/annotations.js";
import { viewCommand } from "../views/view-command.js";

export const command = viewCommand({ text: annotationsText, json: annotationsJson }, [
  "anns src/Main.hs",
  "anns --json src/Main.hs",
]);
