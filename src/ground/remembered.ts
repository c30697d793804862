/** Remembers the last `most` results by key. Keys may be long, such as a file in base64. */
export function remembered<Value>(most: number): (key: readonly unknown[], make: () => Value) => Value {
  let kept: { key: readonly unknown[]; value: Value }[] = [];
  return (key, make) => {
    const found = kept.find((entry) => entry.key.every((part, i) => part === key[i]));
    const entry = { key, value: found ? found.value : make() };
    kept = [entry, ...kept.filter((other) => other !== found)].slice(0, most);
    return entry.value;
  };
}
