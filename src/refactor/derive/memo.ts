import { remembered } from "../../syntax/collections.js";

/** Computes a value once for each object. */
export function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => remembered(values, key, () => compute(key));
}
