// Evenly spaced samples of one quantity. A radius counts samples.

function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  // Counting from the first value keeps the sums small, and so exact, far from the origin.
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + (values[i] - values[0]);
  return sums;
}

/** The window is cut off at the ends: right for a level, such as a speed. */
export function movingAverage(values: Float64Array, radius: number): Float64Array {
  const sums = runningSums(values);
  const reach = Math.round(radius);
  return values.map((_, i) => {
    const from = Math.max(0, i - reach);
    const to = Math.min(values.length, i + reach + 1);
    return values[0] + (sums[to] - sums[from]) / (to - from);
  });
}

/** The window shrinks evenly toward the ends, which stay put: right for a coordinate. */
export function pinnedAverage(values: Float64Array, radius: number): Float64Array {
  const sums = runningSums(values);
  return values.map((_, i) => {
    const reach = Math.min(Math.round(radius), i, values.length - 1 - i);
    return values[0] + (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1);
  });
}

/** Two moving averages, which leave no corners. */
export const blur = (values: Float64Array, radius: number): Float64Array =>
  movingAverage(movingAverage(values, radius), radius);

/** The median of at most 21 samples spread over the window, so that a wide window costs no more. */
export function movingMedian(values: Float64Array, radius: number): Float64Array {
  const half = Math.max(1, Math.min(10, Math.round(radius)));
  const stride = Math.max(1, Math.round(radius / half));
  const window = new Float64Array(2 * half + 1);
  return values.map((_, i) => {
    let count = 0;
    for (let j = i - half * stride; j <= i + half * stride; j += stride) {
      if (j >= 0 && j < values.length) window[count++] = values[j];
    }
    return window.subarray(0, count).sort()[(count - 1) >> 1];
  });
}

/** Joins known values across the NaNs between them, in place. NaNs at either end stay. */
export function bridgeGaps(values: Float64Array): Float64Array {
  let known = -1;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    for (let j = known + 1; known >= 0 && j < i; j++) {
      values[j] = values[known] + ((values[i] - values[known]) * (j - known)) / (i - known);
    }
    known = i;
  }
  return values;
}

/** Lowers values, in place, until none exceeds the one before by more than `rise` or the one after by more than `fall`. */
export function limitSlope(values: Float64Array, rise: number, fall: number): Float64Array {
  for (let i = 1; i < values.length; i++) values[i] = Math.min(values[i], values[i - 1] + rise);
  for (let i = values.length - 2; i >= 0; i--) values[i] = Math.min(values[i], values[i + 1] + fall);
  return values;
}

/** Linear between samples, and level past the ends. */
export function valueAt(values: Float64Array, index: number): number {
  if (index <= 0) return values[0];
  if (index >= values.length - 1) return values[values.length - 1];
  const whole = index | 0;
  return values[whole] + (values[whole + 1] - values[whole]) * (index - whole);
}

export const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The fractional index at which rising values reach one, held within the list. */
export function indexOf(values: Float64Array, value: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  return low + Math.max(0, Math.min((value - values[low]) / (values[high] - values[low] || 1), 1));
}
