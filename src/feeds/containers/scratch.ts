/** Memory that is used again and again. Touching fresh memory costs more than decoding what goes into it. */
export class Scratch {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  /** Bytes with anything in them, at a multiple of 8. They hold until `clear` is called. */
  readonly take = (size: number): Uint8Array => {
    if (this.used + size > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(Math.max(size, Math.min(2 ** 24, 8 * (this.buffer.byteLength + size))));
      this.used = 0;
    }
    const bytes = new Uint8Array(this.buffer, this.used, size);
    this.used += 8 * Math.ceil(size / 8);
    return bytes;
  };

  clear(): void {
    this.used = 0;
  }

  release(): void {
    this.buffer = new ArrayBuffer(0);
  }
}
