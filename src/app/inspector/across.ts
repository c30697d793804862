import type { Crowd } from '../../scene/schema/crowd.ts';
import { setCrowdField } from '../edits/crowds.ts';
import { editTogether } from '../state/document.ts';

/** Changes each of several things, as one undo step. */
export function forEach<Thing>(things: readonly Thing[], change: (thing: Thing) => unknown): void {
  editTogether(undefined, () => {
    for (const thing of things) change(thing);
  });
}

/** The props of a field that stands for the same value of one or several things. */
export function across<Thing, Value>(
  things: readonly Thing[],
  read: (thing: Thing) => Value,
  write: (thing: Thing, value: NoInfer<Exclude<Value, undefined>>) => unknown,
) {
  const value = read(things[things.length - 1]);
  return {
    value,
    mixed: things.some((thing) => read(thing) !== value),
    onChange: (to: Exclude<Value, undefined>): void => forEach(things, (thing) => write(thing, to)),
  };
}

export const crowdField = <Field extends keyof Crowd>(crowds: readonly Crowd[], field: Field) =>
  across(
    crowds,
    (crowd) => crowd[field],
    ({ name }, value) => setCrowdField(name, field, value),
  );
