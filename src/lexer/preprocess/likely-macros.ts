/** Orders versions as numbers: up to four parts, each below 1,000. */
export function versionNumber(parts: readonly number[]): number {
  return [0, 1, 2, 3].reduce((number, index) => number * 1000 + (parts.at(index) ?? 0), 0);
}

/** Whether a macro with arguments asks for at least some version, as `MIN_VERSION_base` does. */
export function isVersionTest(name: string): boolean {
  return /MIN_\w*VERSION|VERSION_\w*(?:AT_LEAST|MIN)/.test(name);
}

/** GHC 9.14 on 64-bit Linux. A version test stands for the version that it compares with. */
const PREDEFINED = new Map([
  ["__GLASGOW_HASKELL__", 914],
  ["__GLASGOW_HASKELL_PATCHLEVEL1__", 1],
  ["__GLASGOW_HASKELL_FULL_VERSION__", 1],
  ["__GLASGOW_HASKELL_TH__", 1],
  ["__IO_MANAGER_MIO__", 1],
  ["linux_HOST_OS", 1],
  ["linux_BUILD_OS", 1],
  ["x86_64_HOST_ARCH", 1],
  ["x86_64_BUILD_ARCH", 1],
  ["WORD_SIZE_IN_BITS", 64],
  ["SIZEOF_VOID_P", 8],
  ["MIN_VERSION_GLASGOW_HASKELL", versionNumber([9, 14, 1])],
  ["MIN_VERSION_ghc", versionNumber([9, 14, 1])],
  ["MIN_VERSION_base", versionNumber([4, 22])],
  ["MIN_VERSION_template_haskell", versionNumber([2, 24])],
]);

/** What a macro most likely is when nobody says: every package is there and recent, and no flag is set. */
export function likelyValue(name: string): number {
  if (name.startsWith("VERSION_")) return 1;
  return PREDEFINED.get(name) ?? (isVersionTest(name) ? Number.MAX_SAFE_INTEGER : 0);
}
