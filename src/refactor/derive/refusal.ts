/** Why one deriving stays as it is. It ends the work on that deriving alone. */
export class DeriveRefusal extends Error {}

export function refuse(reason: string): never {
  throw new DeriveRefusal(reason);
}

/** The result of `work`, or its refusal. */
export function attempt<T>(work: () => T): T | DeriveRefusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof DeriveRefusal) return error;
    throw error;
  }
}
