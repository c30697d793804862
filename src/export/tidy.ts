/** To four decimals, and never -0. */
export const tidy = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;
