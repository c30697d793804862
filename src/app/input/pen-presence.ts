/** Milliseconds. A hovering pen reports all the time, so one that has been silent this long has left. */
const LINGER = 700;

let lastSeen = -Infinity;
const arrivals = new Set<() => void>();

function notice(event: PointerEvent): void {
  if (event.pointerType !== 'pen') return;
  lastSeen = performance.now();
  for (const listener of arrivals) listener();
}

for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const) window.addEventListener(type, notice, true);

/** While it is, a touch is the palm of the hand that holds it. */
export const penIsNear = (): boolean => performance.now() - lastSeen < LINGER;

export function whenPenIsSeen(listener: () => void, signal: AbortSignal): void {
  arrivals.add(listener);
  signal.addEventListener('abort', () => arrivals.delete(listener));
}
