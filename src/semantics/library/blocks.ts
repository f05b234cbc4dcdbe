import { inflateSync, strFromU8 } from "fflate/browser";
import { remembered } from "../../syntax/collections.js";

function inflated(base64: string): string {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return strFromU8(inflateSync(bytes));
}

/** Blocks of text, each deflated and in base64, so that a look-up inflates little. */
export class Blocks {
  private readonly packed: readonly string[];
  private readonly texts = new Map<number, string>();

  constructor(packed: string) {
    this.packed = packed.split(" ");
  }

  textOf(block: number): string {
    return remembered(this.texts, block, () => inflated(this.packed[block]));
  }

  /** The rest of the record that begins with `start` in a block, whose records each begin with `start[0]`. */
  recordAfter(start: string, block: number): string | undefined {
    const text = this.textOf(block);
    const offset = text.indexOf(start);
    if (offset < 0) return undefined;
    const end = text.indexOf(start[0], offset + 1);
    return text.slice(offset + start.length, end < 0 ? undefined : end);
  }
}
