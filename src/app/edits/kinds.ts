import type { Crowd } from '../../scene/schema/crowd.ts';
import { editCrowd } from '../state/document.ts';

type Walk = Pick<Crowd, 'pace' | 'irregularity' | 'independence' | 'companions' | 'slowing' | 'manner' | 'inStep'>;

/** A kind only sets fields, and is not stored: a crowd is of a kind for as long as it has that kind's values. */
export interface Kind {
  label: string;
  note: string;
  fields: Walk;
}

const PLAIN: Walk = {
  pace: 1.35,
  irregularity: 0.3,
  independence: 0,
  companions: 0,
  slowing: 0,
  manner: 'yield',
  inStep: false,
};
const kind = (label: string, note: string, fields: Partial<Walk>): Kind => ({
  label,
  note,
  fields: { ...PLAIN, ...fields },
});

export const PASSERS_BY = kind('Passers-by', 'Each at their own pace, many in twos and threes.', {
  independence: 1,
  companions: 0.4,
});

export const KINDS: Kind[] = [
  PASSERS_BY,
  kind('Commuters', 'Brisk and mostly alone. They slow in a crush and queue at doors.', {
    pace: 1.55,
    independence: 0.7,
    companions: 0.1,
    slowing: 1,
  }),
  kind('Procession', 'Slow, and together.', { pace: 0.9, irregularity: 0.12 }),
  kind('Soldiers', 'In ranks and files, and in step.', { pace: 1.5, irregularity: 0, manner: 'assert', inStep: true }),
  kind('Runners', 'A race that strings out.', { pace: 3.8, independence: 0.5 }),
  kind('Panic', 'Everyone flees for themselves, and gives way to nobody.', {
    pace: 4.5,
    irregularity: 1,
    independence: 0.8,
    companions: 0.15,
    manner: 'assert',
  }),
];

export const isOfKind = (crowd: Crowd, { fields }: Kind): boolean =>
  Object.entries(fields).every(([field, value]) => crowd[field as keyof Walk] === value);

/** A kind has a pace, so like a typed one it unpins the arrival. */
export function setKind(name: string, { label, fields }: Kind): void {
  editCrowd(label, name, (crowd) => {
    Object.assign(crowd, fields);
    delete crowd.arriveAt;
  });
}
