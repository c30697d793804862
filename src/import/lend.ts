/** Gives an object other properties while a library runs that expects them. Returns what puts its own back. */
export function lend(object: object, properties: Record<string, unknown>): () => void {
  const own = Object.keys(properties).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)] as const);
  Object.assign(object, properties);
  return () => {
    for (const [key, descriptor] of own) {
      if (descriptor) Object.defineProperty(object, key, descriptor);
      else Reflect.deleteProperty(object, key);
    }
  };
}
