import { isOperatorName } from "../syntax/names.js";

/** The name if it is free; or else the first of `x1`, `x2`, ... that is, or with `primes` of `x'`, `x''`, ... */
export function freshName(name: string, isTaken: (name: string) => boolean, mark?: "primes"): string {
  const [, stem, hashes] = /^(.*?)(#*)$/s.exec(name) ?? [];
  let fresh = name;
  for (let count = 1; isTaken(fresh); count++) {
    if (isOperatorName(name)) fresh = name + "!".repeat(count);
    else fresh = `${stem}${mark ? "'".repeat(count) : count}${hashes}`;
  }
  return fresh;
}
