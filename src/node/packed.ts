import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";

/** Plain data that is kept outside the heap. */
export class Packed<Value> {
  private readonly bytes: Buffer;
  private readonly isCompressed: boolean;

  /** It is compressed if it would otherwise take more bytes than `room`. */
  constructor(value: Value, room = 0) {
    const plain = serialize(value);
    this.isCompressed = plain.length > room;
    // zlib gives a view of a larger buffer, which a copy lets go.
    this.bytes = this.isCompressed ? Buffer.from(deflateRawSync(plain, { level: 1 })) : plain;
  }

  get size(): number {
    return this.bytes.length;
  }

  /** A new copy of the data. */
  open(): Value {
    return deserialize(this.isCompressed ? inflateRawSync(this.bytes) : this.bytes) as Value;
  }
}
