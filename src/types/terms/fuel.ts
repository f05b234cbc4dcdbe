// Every step of inference spends fuel, so that no program makes it run for long.

export class OutOfFuel extends Error {}

let left = Infinity;

export function spendFuel(): void {
  if (--left < 0) throw new OutOfFuel();
}

/** Gives `otherwise` if the work takes more steps than that, or more stack than there is. */
export function withFuel<Result>(steps: number, work: () => Result, otherwise: () => Result): Result {
  const outer = left;
  left = steps;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OutOfFuel || error instanceof RangeError)) throw error;
    left = outer;
    return otherwise();
  } finally {
    left = outer;
  }
}
