/**
 * A value that is made at its first use. A regular expression with Unicode properties takes a millisecond or so
 * to make, and most runs need few of them.
 */
export function lazy<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
