import { METRES } from '../../import/units.ts';

export const UNIT_NAMES = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', ft: 'Feet', in: 'Inches' } as const;

/** The usual units, and the present one if it is none of them. */
export function unitOptions(present: number): { value: number; label: string }[] {
  const usual = Object.entries(UNIT_NAMES).map(([unit, label]) => ({
    value: METRES[unit as keyof typeof UNIT_NAMES] as number,
    label,
  }));
  return usual.some(({ value }) => value === present)
    ? usual
    : [...usual, { value: present, label: `${Number(present.toPrecision(4))} m` }];
}

export const UP_OPTIONS = [
  { value: 'Y', label: 'Y' },
  { value: 'Z', label: 'Z' },
] as const;
