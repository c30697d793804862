import { cos, TAU } from '../../geometry/portable.ts';
import { beatPlace, SWING } from '../desire/guides/marshal-model.ts';
import type { Rhythm } from '../desire/guides/rhythm.ts';
import { PROBES, type StripeMeter } from '../desire/guides/stripe-meter.ts';

/** A model of two crossing streams, in the crossing's own units. */
export interface CrossingModel {
  readonly time: number;
  placeMarshals(marshals: readonly (readonly [number, number])[]): void;
  advance(time: number): void;
  contrastAt(at: number): number;
  meanSpeed(arm: number): number;
}

/** The time that one call of `tick` covers, and the moves that marshals make in it. */
export const TICK = 0.1;
const MOVES = 3;

/** Moves a model on, with marshals if there is a rhythm. `swing` is the passages that a marshal paces either way. */
export function tick(model: CrossingModel, meter: StripeMeter, rhythm?: Rhythm, swing = (_arm: number) => SWING): void {
  for (let move = 0; move < MOVES; move++) {
    rhythm?.advance(TICK / MOVES);
    if (rhythm) model.placeMarshals([0, 1].map((arm) => beatPlace(arm, swing(arm) * cos(TAU * rhythm.cycles))));
    model.advance(TICK / MOVES);
  }
  meter.add(
    model.time,
    PROBES.map((at) => model.contrastAt(at)),
  );
}
