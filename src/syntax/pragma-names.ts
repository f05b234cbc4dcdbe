const VARIANTS = new Map([
  ["SPECIALISE", "SPECIALIZE"],
  ["INLINEABLE", "INLINABLE"],
  ["NOTINLINE", "NOINLINE"],
  ["CONSTRUCTORLIKE", "CONLIKE"],
]);

/** The words that name a pragma, in capitals and in their usual spelling. */
export function usualPragmaName(written: string): string {
  const words = written.trim().toUpperCase().split(/\s+/);
  return words.map((word) => VARIANTS.get(word) ?? word).join(" ");
}
