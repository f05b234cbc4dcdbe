// The library's reader stalls after a bad header, and loses the messages behind it. This one finds the next.

const HEADER = /content-length:[ \t]*(\d+)[ \t]*\r?\n(?:[\w-]+:.*\r?\n)*\r?\n/i;

/** JSON cannot hold this, as its strings have no line ends. */
const NEXT_HEADER = /content-length:[ \t]*\d+[ \t]*\r?\n/i;

const LONGEST_HEADER = 4096;

export function framed(body: string): string {
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Cuts a stream of bytes into the bodies of messages. */
export class Unframer {
  /** One character for each byte. */
  private pending = "";
  private length?: number;
  /** How much of the pending body is known to hold no header. */
  private searched = 0;

  /** The bodies that these bytes complete. One that is shorter than its header says ends at the next header. */
  add(bytes: Uint8Array): string[] {
    this.pending += Buffer.from(bytes).toString("latin1");
    const bodies: string[] = [];
    for (let body = this.next(); body !== undefined; body = this.next())
      bodies.push(Buffer.from(body, "latin1").toString("utf8"));
    return bodies;
  }

  private next(): string | undefined {
    this.length ??= this.readHeader();
    if (this.length === undefined) return undefined;
    const { pending, length, searched } = this;
    const early = pending.slice(searched, length + LONGEST_HEADER).search(NEXT_HEADER);
    const end = early < 0 ? length : Math.min(length, searched + early);
    if (pending.length < end) {
      this.searched = Math.max(0, pending.length - LONGEST_HEADER);
      return undefined;
    }
    [this.pending, this.length, this.searched] = [pending.slice(end), undefined, 0];
    return pending.slice(0, end);
  }

  private readHeader(): number | undefined {
    const header = HEADER.exec(this.pending);
    this.pending = this.pending.slice(header ? header.index + header[0].length : -LONGEST_HEADER);
    return header ? Number(header[1]) : undefined;
  }
}
