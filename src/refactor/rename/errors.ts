import { Refusal } from "../../syntax/errors.js";
import type { Span } from "../../syntax/span.js";

/** What `rename` throws, and the class of its warnings. */
export class RenameError extends Refusal {
  override readonly name: string = "RenameError";
}

/** A place where the source does not tell whether the rename is right. `force` turns it into a warning. */
export function doubtful(reason: string, span: Span): Refusal {
  return new Refusal(reason, span, "unknown", {
    option: "force",
    effect: "goes on with the best guess, and --include or --exclude decides this place",
  });
}

export function isDoubt({ kind }: Refusal): boolean {
  return kind === "unknown";
}
