import { Refusal } from "../../syntax/errors.js";
import type { Span } from "../../syntax/span.js";

/** Only types would tell whether the result compiles. */
export function typeDoubt(reason: string, span: Span): Refusal {
  return new Refusal(reason, span, "unknown", { option: "force", effect: "goes on regardless" });
}
