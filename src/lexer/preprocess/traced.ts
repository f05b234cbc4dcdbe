import type { Origin } from "../../annotations/respelling.js";
import type { Expansion } from "./masked.js";

/** A text that knows where each of its pieces is written. */
export class Traced implements Expansion {
  readonly text: string;

  private constructor(
    private readonly pieces: readonly { readonly text: string; readonly origin?: Origin }[],
  ) {
    this.text = pieces.map(({ text }) => text).join("");
  }

  static made(text: string): Traced {
    return new Traced([{ text }]);
  }

  /** A part of the file's own text, or of a header's. */
  static written(text: string, offset: number, header?: string): Traced {
    return new Traced([{ text, origin: { header, offset } }]);
  }

  static join(parts: readonly Traced[]): Traced {
    return new Traced(parts.flatMap(({ pieces }) => pieces));
  }

  slice(start: number, end = this.text.length): Traced {
    let at = 0;
    return new Traced(
      this.pieces.flatMap(({ text, origin }) => {
        const from = Math.max(start - at, 0);
        const to = Math.min(end - at, text.length);
        at += text.length;
        if (from >= to) return [];
        return { text: text.slice(from, to), origin: origin && { ...origin, offset: origin.offset + from } };
      }),
    );
  }

  /** With some matches of a global pattern replaced. */
  replace(pattern: RegExp, replacement: (match: string) => Traced | undefined): Traced {
    const parts: Traced[] = [];
    let copied = 0;
    for (const { 0: match, index } of this.text.matchAll(pattern)) {
      const part = replacement(match);
      if (!part) continue;
      parts.push(this.slice(copied, index), part);
      copied = index + match.length;
    }
    return copied === 0 ? this : Traced.join([...parts, this.slice(copied)]);
  }

  originOf(start: number, end: number): Origin | undefined {
    const { pieces } = this.slice(start, end);
    return pieces.length === 1 ? pieces[0].origin : undefined;
  }
}
