/** The remainder that is never negative. */
export const within = (value: number, period: number): number => value - period * Math.floor(value / period);
