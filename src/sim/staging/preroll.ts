import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { STEP, STEPS_PER_SECOND } from '../clock.ts';

export const prerollSteps = ({ preroll = 0 }: Scene): number => Math.round(preroll * STEPS_PER_SECOND);

/** The scene with its times counted from the start of the pre-roll, as the simulation counts them. */
export function fromPreroll(scene: Scene): Scene {
  const lead = prerollSteps(scene) * STEP;
  if (lead === 0) return scene;
  /** What is so from frame 0 has been so all along. */
  const since = (seconds: number): number => (seconds === 0 ? 0 : seconds + lead);
  const later = (seconds: number | undefined): number | undefined => seconds && seconds + lead;
  const crowds = scene.crowds.map(
    (crowd): Crowd => ({
      ...crowd,
      delay: since(crowd.delay),
      arriveAt: later(crowd.arriveAt),
      closed: crowd.closed?.map(({ route, from }) => ({ route, from: since(from) })),
      cues: crowd.cues?.map((cue) => ({ ...cue, at: cue.at + lead })),
    }),
  );
  return {
    ...scene,
    crowds,
    duration: later(scene.duration),
    stops: scene.stops?.map((stop) => ({ ...stop, closed: stop.closed.map(([from, to]) => [since(from), to + lead]) })),
    movers: scene.movers?.map((mover) => ({ ...mover, path: mover.path.map(([x, z, time]) => [x, z, time + lead]) })),
  };
}
