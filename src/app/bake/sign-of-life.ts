// A worker that is killed, as when memory runs out, raises no event. But the browser frees the locks that it held.

/** Takes a lock for as long as this worker lives, and gives its name; or undefined on a page that is not secure. */
export function holdLock(): Promise<string | undefined> {
  if (!navigator.locks) return Promise.resolve(undefined);
  const name = `crowdsketch-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve(name));
    navigator.locks.request(name, hold).catch(() => resolve(undefined));
  });
}

export const onDeathOfHolder = (lock: string, then: () => void): void =>
  void navigator.locks.request(lock, then).catch(() => undefined);
