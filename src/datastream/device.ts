import { QDataStreamError } from "./error.js";

/** The bytes of a stream and the place in them. Bytes that the user gave are copied before the first write. */
export class Device {
  view: DataView;
  length: number;
  position = 0;
  private owned = false;
  /** What the write in progress has overwritten. */
  private overwritten: [offset: number, bytes: Uint8Array][] = [];

  constructor(public bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length;
  }

  get left(): number {
    return this.length - this.position;
  }

  /** Passes `count` bytes that must be there, and returns their offset. */
  consume(count: number, what: string): number {
    const offset = this.position;
    if (count > this.left) {
      throw new QDataStreamError(
        `${what} needs ${count} bytes, and ${this.left} are left. ` +
          "The stream is cut off, or was written with another version, precision or type",
        offset,
      );
    }
    this.position += count;
    return offset;
  }

  /** Makes room for `count` bytes and returns their offset. `view` and `bytes` may be new afterwards. */
  produce(count: number): number {
    const offset = this.position;
    const end = offset + count;
    if (!this.owned || end > this.bytes.length) {
      const larger = new Uint8Array(Math.max(end, this.length * 2, 64));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
      this.owned = true;
    }
    if (offset < this.length) this.overwritten.push([offset, this.bytes.slice(offset, Math.min(end, this.length))]);
    this.length = Math.max(this.length, end);
    this.position = end;
    return offset;
  }

  /** Runs an action, and puts the position and the bytes back if it throws. */
  atomically<T>(action: () => T, outermost: boolean): T {
    const { position, length, overwritten } = this;
    const kept = overwritten.length;
    try {
      return action();
    } catch (error) {
      for (const [offset, bytes] of overwritten.splice(kept).reverse()) this.bytes.set(bytes, offset);
      this.position = position;
      this.length = length;
      throw error;
    } finally {
      if (outermost && overwritten.length > 0) overwritten.length = 0;
    }
  }
}
