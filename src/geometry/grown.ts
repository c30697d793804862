/** A longer copy of a typed array. */
export function grown<Items extends { set(items: ArrayLike<number>): void } & ArrayLike<number>>(
  items: Items,
  size: number,
): Items {
  const larger = new (items.constructor as new (size: number) => Items)(size);
  larger.set(items);
  return larger;
}
