import { goesRound } from '../../scene/laps.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { needsStreaming } from '../../take/loop/plan.ts';
import { edit } from '../state/document.ts';
import { setShotFields } from './scene-fields.ts';

/** Seconds. */
export const USUAL_LOOP = 20;

export const setLoop = (loop?: number): boolean => setShotFields(loop ? 'Loop the shot' : 'End the loop', { loop });

/** How a crowd enters and ends so that it loops, with all its people on the route at a time. */
export const loopingFields = (crowd: Pick<Crowd, 'main' | 'branches'>): Partial<Crowd> =>
  goesRound(crowd) ? { entry: 'fill' } : { entry: 'fill', arrival: 'leave' };

/** Mends every crowd that only its entry or its ending keeps from looping. */
export function streamAll(): void {
  edit('Let crowds loop', ({ crowds }) => {
    for (const crowd of crowds.filter(needsStreaming)) {
      if (crowd.entry === 'group') crowd.entry = 'fill';
      crowd.arrival = 'leave';
      delete crowd.endArea;
    }
  });
}
