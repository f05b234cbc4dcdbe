// Writes the table of types, in the format that src/types/environment/stored.ts describes.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

import { remembered } from "../../src/syntax/collections.js";
import type { StoredInstance, StoredModule } from "../../src/types/environment/stored.js";
import { inBlocks, packed } from "./encode.js";
import { compareText } from "./order.js";

const BLOCK_LENGTH = 64_000;

/** What is stored under each key, with the names of types still spelt out. */
export type TypeRecords = Map<string, Omit<StoredModule, "names">>;

/** The class or family of an instance, as `#package:Module Name`. */
function ownerOf({ type }: StoredInstance): string {
  return String(Array.isArray(type) ? type[0] : type);
}

/** Reads what DumpTypes.hs has printed. The orphans of `everywhere` count as their classes' own instances. */
export async function readTypes(path: string, everywhere: ReadonlySet<string>): Promise<TypeRecords> {
  const records: TypeRecords = new Map();
  const orphans: [string, StoredInstance][] = [];
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const { home, instances = [], ...rest } = JSON.parse(line) as StoredModule & { home: string };
    const module = home.slice(home.indexOf(":") + 1);
    for (const each of instances.filter(({ isOrphan }) => isOrphan)) {
      const owner = ownerOf(each).slice(1);
      orphans.push(
        everywhere.has(home)
          ? [owner.split(" ")[0], { ...each, isOrphan: undefined }]
          : [owner, { ...each, module }],
      );
    }
    records.set(home, { ...rest, instances: instances.filter(({ isOrphan }) => !isOrphan) });
  }
  for (const [key, instance] of orphans)
    remembered(records, key, () => ({ instances: [] })).instances?.push(instance);
  return records;
}

function recordText(key: string, record: Omit<StoredModule, "names">): string {
  const names = new Map<string, number>();
  const isReference = (text: string): boolean => /^(?:#\S+:\S+ |! |=[\d"])/.test(text);
  const body = JSON.stringify(record, (_, value: unknown) =>
    typeof value === "string" && isReference(value) ? remembered(names, value, () => names.size) : value,
  );
  return `\f${key}\n{"names":${JSON.stringify([...names.keys()])},${body.slice(1)}`;
}

/** The constants of the generated file. */
export function encodeTypes(records: TypeRecords): Record<string, string> {
  const items = [...records]
    .filter(([, record]) => Object.keys(record).length > 0)
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, record]) => ({ key, text: recordText(key, record) }));
  const blocks = inBlocks(items, BLOCK_LENGTH);
  return { FIRST_KEYS: blocks.map(([first]) => first.key).join("\n"), TYPE_BLOCKS: packed(blocks) };
}
