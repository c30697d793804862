/** Metres in each unit of length that a file may name. */
export const METRES = { m: 1, cm: 0.01, mm: 0.001, km: 1000, ft: 0.3048, in: 0.0254 } as const;

export type LengthUnit = keyof typeof METRES;

/** The unit that a column's name gives, as in "x (cm)". */
export const unitAmong = (words: readonly string[]): LengthUnit | undefined =>
  words.toReversed().find((word, i): word is LengthUnit => Object.hasOwn(METRES, word) && (word !== 'in' || i === 0));
