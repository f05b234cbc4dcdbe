import { printChecked } from "../../src/edit/safety/index.js";
import { parseModule } from "../../src/parser/index.js";
import type { HsModule } from "../../src/syntax/nodes/index.js";

/** A text of these lines, each with its line end. */
export const lines = (...parts: string[]) => parts.map((line) => `${line}\n`).join("");

export const moduleOf = (text: string) => parseModule(text, { file: "M.hs" }).ast;

/** The text after an edit, through the safety net. */
export const edited = (text: string, edit: (module: HsModule) => HsModule) =>
  printChecked(edit(moduleOf(text)));
