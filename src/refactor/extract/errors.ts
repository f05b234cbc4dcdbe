import { SourceError } from "../../syntax/errors.js";

/** An extraction was refused, and nothing has changed. */
export class ExtractError extends SourceError {
  override readonly name: string = "ExtractError";
}

/** The fault is in the name or the range that the caller gave, whatever the code. */
export class InvalidRequestError extends ExtractError {}

/** Only types would tell whether the result compiles. `force` turns it into a warning. */
export class TypeDoubtError extends ExtractError {}
