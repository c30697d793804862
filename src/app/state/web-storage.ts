/** Web storage for small conveniences. Where it is blocked or full, they are simply forgotten. */
export function forgivingStorage(kind: 'localStorage' | 'sessionStorage') {
  function attempt<Result>(use: (storage: Storage) => Result): Result | null {
    try {
      return use(globalThis[kind]);
    } catch {
      return null;
    }
  }
  return {
    getItem: (key: string) => attempt((storage) => storage.getItem(key)),
    setItem: (key: string, value: string) => void attempt((storage) => storage.setItem(key, value)),
    removeItem: (key: string) => void attempt((storage) => storage.removeItem(key)),
  };
}
