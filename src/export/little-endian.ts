/** Whole numbers for a file's header. Each group is a width in bytes, then the numbers of that width. */
export function littleEndian(...groups: [width: 2 | 4, ...values: number[]][]): Uint8Array<ArrayBuffer> {
  const bytesOf = (value: number, width: number): number[] =>
    Array.from({ length: width }, (_, i) => (value >>> (8 * i)) & 0xff);
  return Uint8Array.from(groups.flatMap(([width, ...values]) => values.flatMap((value) => bytesOf(value, width))));
}
