import { treeJson, treeText } from "../views/tree.js";
import { viewCommand } from "../views/view-command.js";

export const command = viewCommand(
  { text: ({ ast }, palette) => treeText(ast, palette), json: ({ ast }) => treeJson(ast) },
  ["ast src/Main.hs", "ast --json -D mingw32_HOST_OS src/Main.hs"],
);
