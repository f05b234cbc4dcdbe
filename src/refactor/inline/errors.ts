import { SourceError } from "../../syntax/errors.js";

/** An inlining was refused, and nothing has changed. */
export class InlineError extends SourceError {
  override readonly name: string = "InlineError";
}
