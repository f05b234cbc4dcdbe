import { remembered } from "../syntax/collections.js";
import { Packed } from "./packed.js";
import type { SourceFile } from "./read-source.js";

/** A project with no more source than this keeps its texts as they are. */
const CHARACTERS_HELD = 24 * 2 ** 20;

/** If the texts are unpacked more often than this, the work needs more of them at once. */
const MOST_UNPACKINGS = 8;

/** The files of a run as they were first read. In a large project, most wait compressed. */
export class SourceCache {
  private readonly sources = new Map<string, SourceFile>();
  private readonly packed = new Map<string, Packed<SourceFile>>();
  private readonly characters = { held: 0, packed: 0, unpacked: 0 };

  constructor(private mostHeld = CHARACTERS_HELD) {}

  get(location: string, read: () => SourceFile): SourceFile {
    return remembered(this.sources, location, () => {
      const kept = this.packed.get(location);
      const source = kept?.open() ?? read();
      this.characters.held += source.text.length;
      if (kept) this.characters.unpacked += source.text.length;
      return source;
    });
  }

  set(location: string, source: SourceFile): void {
    this.packed.delete(location);
    this.sources.set(location, source);
  }

  /** Compresses the texts, if they are many, and says whether it did. */
  putAway(): boolean {
    const { characters } = this;
    if (characters.unpacked > MOST_UNPACKINGS * characters.packed)
      [characters.unpacked, this.mostHeld] = [0, 2 * this.mostHeld];
    if (characters.held <= this.mostHeld) return false;
    for (const [location, source] of this.sources) {
      if (this.packed.has(location)) continue;
      this.packed.set(location, new Packed(source));
      characters.packed += source.text.length;
    }
    this.sources.clear();
    characters.held = 0;
    return true;
  }
}
