// Finds the names of libraries whose use can ask for `Coercible` or `HasField`.
import type { StoredInstance } from "../../src/types/environment/stored.js";
import { compareText } from "./order.js";
import type { TypeRecords } from "./types.js";

const CLASSES = ["#ghc-prim:GHC.Types Coercible", "#base:GHC.Records HasField"];

/** A name, and the types and classes that its use brings into play. */
interface Entry {
  readonly key: string;
  readonly mentions: readonly string[];
  /** It is a type or a class, so whatever mentions it has the same in play. */
  readonly isType: boolean;
}

function referencesIn(stored: unknown): string[] {
  if (typeof stored === "string") return stored.startsWith("#") ? [stored] : [];
  return typeof stored === "object" && stored !== null ? Object.values(stored).flatMap(referencesIn) : [];
}

/** An instance is chosen only where each name of its head is in play. The rarest is one from its own package. */
function entryOfInstance(home: string, { type, context, result }: StoredInstance): Entry {
  const names = referencesIn(type);
  const own = names.findLast((name) => name.startsWith(`#${home.split(":")[0]}:`));
  return { key: own ?? names[0], mentions: referencesIn([context, result]), isType: true };
}

function entriesOf(records: TypeRecords): Entry[] {
  return [...records].flatMap(([home, { types = {}, constructors = {}, values = {}, instances = [] }]) => {
    const entry = (name: string, stored: unknown, isType = false): Entry => ({
      key: `#${home} ${name}`,
      mentions: referencesIn(stored),
      isType,
    });
    return [
      ...Object.entries(values).map(([name, type]) => entry(name, type)),
      ...Object.entries(constructors).flatMap(([name, stored]) =>
        [name, ...(stored.labels ?? [])].map((each) => entry(each, stored)),
      ),
      ...Object.entries(types).flatMap(
        ([name, { methods = [], meaning, equations, superclasses, defaults }]) => [
          entry(name, [meaning, equations, superclasses, defaults], true),
          // An instance that leaves a method out takes on the context of its default.
          entry(
            name,
            methods.map(({ defaultType }) => defaultType),
          ),
          ...methods.map((method) => entry(method.name, [method.type, `#${home} ${name}`])),
        ],
      ),
      ...instances.map((each) => entryOfInstance(home, each)),
    ];
  });
}

/** The constant of the generated file: a line `package:Module name` for each. */
export function encodeCoercing(records: TypeRecords): Record<string, string> {
  const entries = entriesOf(records);
  const types = new Set(CLASSES);
  const leadsThere = ({ mentions }: Entry): boolean => mentions.some((name) => types.has(name));
  for (let known = 0; known < types.size;) {
    known = types.size;
    for (const { key } of entries.filter((each) => each.isType && leadsThere(each))) types.add(key);
  }
  const keys = new Set([...types, ...entries.filter(leadsThere).map(({ key }) => key)]);
  return {
    COERCING: Array.from(keys, (key) => key.slice(1))
      .sort(compareText)
      .join("\n"),
  };
}
