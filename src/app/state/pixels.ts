/** Pixels from a view's top left corner. */
export type Pixel = [number, number];

export interface Size {
  width: number;
  height: number;
}
