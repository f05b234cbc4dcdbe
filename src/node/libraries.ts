import { createRequire } from "node:module";
import type ignore from "ignore";
import type picomatch from "picomatch";
import type * as tar from "tar";
import type * as yaml from "yaml";

interface Libraries {
  readonly ignore: typeof ignore;
  readonly picomatch: typeof picomatch;
  readonly tar: typeof tar;
  readonly yaml: typeof yaml;
}

/** Loads a library on first use, and synchronously. Most runs need none of these, and start sooner. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
