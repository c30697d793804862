import { atan2, length } from '../../../geometry/portable.ts';
import type { Spot } from '../../../sketch/lane.ts';
import { STEP } from '../../clock.ts';
import { GUIDING } from '../../state/agents.ts';
import type { Keeper, World } from '../../world.ts';

/**
 * The guides that one entry of a scene's `guides` asks for. They are agents in slots after the crowds', and avoid others
 * as everyone does. A team is built on every thread, so whatever `sway` reads that changes must be an agent's array or
 * come from `world.memory`.
 */
export interface GuideTeam extends Keeper {
  /** Once, before the first step: `placeGuide` for each guide. */
  lineUp(world: World): void;
  /** At each step, on one thread: `steerGuide` for each guide, and whatever the team learns or logs. */
  direct(world: World): void;
  /** At each step: changes the pull of the walkers in `world.from` to `world.to`, before forces are summed. */
  sway(world: World): void;
}

export function logValue({ series, step, preroll }: World, name: string, value: number): void {
  if (step < preroll) return;
  series[name] ??= { time: [], value: [] };
  series[name].time.push((step - preroll) * STEP);
  series[name].value.push(value);
}

/** `facing` is a unit direction. */
export function placeGuide({ agents, troops }: World, i: number, place: Spot, facing: Spot): void {
  agents.state[i] = GUIDING;
  agents.entered[i] = 0;
  agents.x[i] = place.x;
  agents.y[i] = troops[agents.troop[i]].floor?.heightAt(place) ?? 0;
  agents.z[i] = place.z;
  agents.pullX[i] = facing.x;
  agents.pullZ[i] = facing.z;
  agents.yaw[i] = atan2(facing.x, facing.z);
}

/** Gives a guide its preferred velocity in m/s, and the unit direction to face when it is not walking. */
export function steerGuide({ agents }: World, i: number, velocity: Spot, facing: Spot): void {
  agents.wishX[i] = velocity.x;
  agents.wishZ[i] = velocity.z;
  agents.cruise[i] = length(velocity.x, velocity.z);
  agents.topSpeed[i] = Math.max(1, 1.2 * agents.cruise[i]);
  agents.pullX[i] = facing.x;
  agents.pullZ[i] = facing.z;
}
