// Most imports lack most names. A few bits for each name of a module show that sooner than a table does.

export function hashOfName(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x9e3779b1);
  return hash >>> 10;
}

const BITS_PER_NAME = 32;

export class NameFilter {
  private readonly words: Int32Array;

  constructor(names: Iterable<string>, count: number) {
    this.words = new Int32Array(2 ** Math.ceil(Math.log2(((count + 1) * BITS_PER_NAME) / 32)));
    for (const hash of Array.from(names, hashOfName))
      this.words[(hash >>> 5) & (this.words.length - 1)] |= 1 << hash;
  }

  /** False only if the name of this hash is not among them. */
  mayHave(hash: number): boolean {
    return (this.words[(hash >>> 5) & (this.words.length - 1)] & (1 << hash)) !== 0;
  }
}
