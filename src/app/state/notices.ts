import { create } from 'zustand';
import { InputError } from '../../scene/input-error.ts';

export interface Action {
  label: string;
  run(): void;
}

export interface Notice {
  text: string;
  tone: 'info' | 'error';
  action?: Action | Action[];
}

/** The one passing message over the views. A new one takes the last one's place. */
export const useNotice = create<{ notice?: Notice }>(() => ({}));

export const dismissNotice = (): void => useNotice.setState({ notice: undefined });

export const notify = (text: string, ...actions: (Action | undefined)[]): void =>
  useNotice.setState({ notice: { text, tone: 'info', action: actions.filter((action) => !!action) } });

export const complain = (text: string): void => useNotice.setState({ notice: { text, tone: 'error' } });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Tells the user why `what` failed: `complainOf('Could not open a.json', error)`. */
export function complainOf(what: string, error: unknown): void {
  if (!(error instanceof InputError)) console.error(error);
  complain(`${what}: ${messageOf(error)}`);
}
