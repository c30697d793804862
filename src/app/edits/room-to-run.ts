import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { gatheredRadius } from '../../sim/plan/gathering.ts';
import { flowOf } from '../strokes/flows.ts';

/** m/s from which a pace is plainly meant as a run. */
const RUN = 2.5;

function lacksRoom(crowd: Crowd): boolean {
  const paced = crowd.arriveAt === undefined && !crowd.locked && !crowd.hidden;
  if (!paced || crowd.pace < RUN || crowd.arrival !== 'stop' || crowd.branches) return false;
  return 2 * gatheredRadius(crowd) > (flowOf(crowd)?.length ?? Infinity);
}

/** Runners walk among the places where they will stand. This finds a crowd whose places cover most of its route. */
export const crowdWithNoRoomToRun = (scene: Scene): Crowd | undefined => scene.crowds.find(lacksRoom);
