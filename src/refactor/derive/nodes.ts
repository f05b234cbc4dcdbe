import type { RdrName } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";

export const generatedBy = "derive";

/** The span of every node that is built without a template. */
export const span = generatedSpan(generatedBy);

/** A name that is already spelt as the module needs it. */
export function verbatim(name: string, qualifier?: string): RdrName {
  return { kind: "RdrName", span, name, ...(qualifier && { qualifier }) };
}

/** Whether a name was made by `verbatim`, and is not from the text of a template. */
export function isVerbatim(name: RdrName): boolean {
  return name.span === span;
}
