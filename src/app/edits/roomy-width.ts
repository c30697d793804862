/** Metres. Up to 200 people fill a street; more need a band that grows with them, or they queue for kilometres. */
export const roomyWidth = (count: number): number => Math.max(4, Math.round(Math.sqrt(count) - 10));
