/** 16 bytes for the addon to write into. Passing an ArrayBuffer, not a view, saves 12% of a call. */
export class OutputBuffer {
  buffer = new ArrayBuffer(16);
  bytes = new Uint8Array(this.buffer);

  /** Takes a new buffer if a mock of some array method has transferred this one. */
  repair(): void {
    if (this.bytes.length === 0) Object.assign(this, new OutputBuffer());
  }
}
