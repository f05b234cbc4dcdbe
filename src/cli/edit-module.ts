import { editEveryBranch } from "../edit/branches.js";
import type { ParseResult } from "../parser/index.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { InputFile } from "./input-file.js";

/** The text of a file after an edit to every CPP branch. It warns of the parts that the edit could not see. */
export function editModule(
  file: InputFile,
  edit: (module: HsModule, parsed: ParseResult<HsModule>) => HsModule,
): string {
  const editAndWarn = (module: HsModule, parsed: ParseResult<HsModule>): HsModule => {
    file.reportUnparsed(parsed);
    return edit(module, parsed);
  };
  return editEveryBranch(file.text, editAndWarn, file.options);
}
