import type { KeyboardEvent } from 'react';

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** The key handler of a slider: `step` gets the number of steps, ten times as many with Shift. */
export const sliderKeys =
  (step: (steps: number) => void) =>
  (event: KeyboardEvent): void => {
    if (!STEPS[event.key] || event.altKey) return;
    event.preventDefault();
    step(STEPS[event.key] * (event.shiftKey ? 10 : 1));
  };
