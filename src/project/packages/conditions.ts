import { evaluate } from "./logic.js";
import { exactly, overlap, readRange } from "./versions.js";

/** The default value of each flag, by its name in lower case. */
export type Flags = ReadonlyMap<string, boolean>;

/** Every machine reads a package alike: as a build with this GHC on this platform. */
const PLATFORM = new Map([
  ["os", ["linux"]],
  ["arch", ["x86_64", "amd64"]],
]);
const GHC_VERSION = [9, 14, 1];

/** A test such as `flag(dev)`, whose argument may hold parentheses of its own; or a word; or an operator. */
const TOKEN = /\w+\s*\((?:[^()]|\([^()]*\))*\)|\w+|&&|\|\||[!()]/g;

/** Whether a cabal condition, such as `impl(ghc >= 9.2) && !flag(dev)`, holds in a default build. */
export function conditionHolds(condition: string, flags: Flags): boolean {
  return evaluate<boolean>(condition.toLowerCase().match(TOKEN) ?? [], {
    test: (test) => testHolds(test, flags),
    not: (value) => !value,
    and: (a, b) => a && b,
    or: (a, b) => a || b,
  });
}

function testHolds(test: string, flags: Flags): boolean {
  const [, name, argument] = /^(\w+)\s*\((.*)\)$/s.exec(test) ?? [];
  if (name === undefined) return test === "true";
  if (name === "flag") return flags.get(argument.trim()) ?? false;
  if (name !== "impl") return PLATFORM.get(name)?.includes(argument.trim()) ?? false;
  if (!/^\s*ghc\b/.test(argument)) return false;
  return overlap(readRange(argument), exactly(GHC_VERSION));
}
