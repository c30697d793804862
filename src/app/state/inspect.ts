import { keyOf } from '../things/things.ts';
import { allSelected, type Choice, currentSelection, select } from './document.ts';
import { holds, type Selection } from './selection.ts';
import { useWorkspace } from './workspace.ts';

/** Selects, and brings the selection's settings to the front. */
export function inspect(choice: Choice): void {
  select(choice);
  if (currentSelection()) useWorkspace.setState({ tab: 'inspector' });
}

/** Adds a thing to the selection, or takes it out if it is in. */
export function inspectToo(it: Selection): void {
  const selected = allSelected();
  inspect(holds(selected, it) ? selected.filter((other) => keyOf(other) !== keyOf(it)) : [...selected, it]);
}
