import { SourceError } from "../../syntax/errors.js";
import { generatedSpan, type Span } from "../../syntax/span.js";

/** A rename was refused, and nothing has changed. */
export class RenameError extends SourceError {
  override readonly name: string = "RenameError";

  constructor(reason: string, span: Span = generatedSpan("rename")) {
    super(reason, span);
  }
}

/** The fault is in a name that the caller gave, not in the code. */
export class InvalidNameError extends RenameError {}

/** A place where the source does not tell whether the rename is right. `force` turns it into a warning. */
export class DoubtError extends RenameError {}

/** A use would be ambiguous. `qualify` gives it a qualifier instead, where one can stand. */
export class ClashError extends RenameError {}
