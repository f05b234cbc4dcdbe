import { Refusal } from "../../syntax/errors.js";

/** Ends the work on one deriving, which then stays as it is. */
export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** The result of `work`, or its refusal. */
export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
