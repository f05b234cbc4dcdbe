import { SourceError } from "../../syntax/errors.js";

/** The command was called wrongly. It ends the run with exit code 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** Rethrows an error, as a `UsageError` if it is a `SourceError`. */
export function refuseCall(error: unknown): never {
  throw error instanceof SourceError ? new UsageError(error.message, { cause: error }) : error;
}

/** Reads Haskell that was typed on the command line: a fault in it is a wrong call, not a failed file. */
export function parseArgument<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    return refuseCall(error);
  }
}
