import { select } from './document.ts';
import type { Selection } from './selection.ts';
import { useWorkspace } from './workspace.ts';

/** Selects, and brings the selection's settings to the front. */
export function inspect(selection: Selection | undefined): void {
  select(selection);
  if (selection) useWorkspace.setState({ tab: 'inspector' });
}
