import type { Reading } from "../../edit/branches/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import type { InputFile } from "./input-file.js";

/** The trees of a file, one for each CPP configuration. It warns of the parts that an edit cannot see. */
export function parseToEdit(model: Model, file: ProjectFile, input: InputFile): readonly Reading[] {
  const readings = model.parse(file);
  for (const { parsed } of readings) input.reportUnparsed(parsed);
  return readings;
}
