import { DynamicDrawUsage, type InterleavedBuffer } from 'three';

/** Rows of numbers that are written anew for each frame, in a buffer that grows to hold them. */
export class Rows {
  values: Float32Array;
  private buffer: InterleavedBuffer | undefined;
  private count = 0;

  /** `bind` makes a buffer of the values, and gives it to whatever is drawn from it. */
  constructor(
    private readonly width: number,
    private readonly bind: (values: Float32Array) => InterleavedBuffer,
  ) {
    this.values = new Float32Array(64 * width);
  }

  /** Makes room for one more row, and gives its place in `values`. */
  add(): number {
    const start = this.width * this.count++;
    if (start === this.values.length) {
      const grown = new Float32Array(2 * start);
      grown.set(this.values);
      this.values = grown;
    }
    return start;
  }

  /** Sends the rows added since the last time to the graphics card, and gives their number. */
  send(): number {
    const { count } = this;
    if (this.buffer?.array !== this.values) this.buffer = this.bind(this.values).setUsage(DynamicDrawUsage);
    this.buffer.clearUpdateRanges();
    this.buffer.addUpdateRange(0, count * this.width);
    this.buffer.needsUpdate = true;
    this.count = 0;
    return count;
  }
}
