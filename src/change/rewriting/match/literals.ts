/** One spelling for all the ways to write a number: `16` for `0x10` and `1_6`. Other literals keep theirs. */
export function canonicalLiteral(text: string): string {
  const digits = text.replaceAll("_", "");
  if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits)) return String(BigInt(digits));
  const [, whole, fraction = "", exponent = "0"] = /^(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(digits) ?? [];
  if (!whole) return text;
  // It keeps an exponent, since `1.0` has another type than `1`.
  const significand = (whole + fraction).replace(/0+$/, "");
  if (!significand) return "0e0";
  return `${BigInt(significand)}e${Number(exponent) + whole.length - significand.length}`;
}
