import { create } from 'zustand';
import { InputError } from '../../scene/input-error.ts';

export interface Notice {
  text: string;
  tone: 'info' | 'error';
  action?: { label: string; run(): void };
}

/** The one passing message over the views. A new one takes the last one's place. */
export const useNotice = create<{ notice?: Notice }>(() => ({}));

export const dismissNotice = (): void => useNotice.setState({ notice: undefined });

export const notify = (text: string, action?: Notice['action']): void =>
  useNotice.setState({ notice: { text, tone: 'info', action } });

export const complain = (text: string): void => useNotice.setState({ notice: { text, tone: 'error' } });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Tells the user why `what` failed: `complainOf('Could not open a.json', error)`. */
export function complainOf(what: string, error: unknown): void {
  if (!(error instanceof InputError)) console.error(error);
  complain(`${what}: ${messageOf(error)}`);
}
