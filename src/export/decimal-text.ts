const [MINUS, POINT, ZERO, COMMA] = [45, 46, 48, 44];
const UNITS = 10_000;
/** The most bytes that a number takes, with a comma. */
const WIDEST = 26;
const LARGEST_INTEGER = 2 ** 31 - 1;

const encoder = new TextEncoder();

/**
 * UTF-8 text that is mostly numbers of at most four decimals. They read as `String` would write them, but its search for the
 * shortest digits takes several times as long.
 */
export class DecimalText {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  add(text: string): void {
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** For text that is repeated, and so worth encoding once. */
  addBytes(text: Uint8Array): void {
    this.reserve(text.length);
    this.bytes.set(text, this.length);
    this.length += text.length;
  }

  /** With commas between them. */
  addNumbers(values: readonly number[]): void {
    this.reserve(WIDEST * values.length);
    for (let n = 0; n < values.length; n++) {
      if (n > 0) this.bytes[this.length++] = COMMA;
      if (Math.abs(values[n]) < LARGEST_INTEGER) this.addDigits(values, n);
      else this.add(String(values[n]));
    }
  }

  private addDigits(values: readonly number[], n: number): void {
    const { bytes } = this;
    const units = Math.floor(Math.abs(values[n]) * UNITS + 0.5);
    const whole = (units / UNITS) | 0;
    let at = this.length;
    if (values[n] < 0 && units > 0) bytes[at++] = MINUS;
    let digits = 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
    for (let place = digits - 1, rest = whole; place >= 0; place--, rest = (rest / 10) | 0) {
      bytes[at + place] = ZERO + (rest % 10);
    }
    at += digits;
    let fraction = (units - whole * UNITS) | 0;
    if (fraction > 0) bytes[at++] = POINT;
    for (; fraction > 0; fraction = (fraction % 1000) * 10) bytes[at++] = ZERO + ((fraction / 1000) | 0);
    this.length = at;
  }

  /** All that was added since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    const text = this.bytes.slice(0, this.length);
    this.length = 0;
    return text;
  }
}
