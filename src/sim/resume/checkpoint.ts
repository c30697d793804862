import type { Corner } from '../space/corners.ts';
import { MOST_CORNERS } from '../space/detour.ts';
import type { Series } from '../state/events.ts';
import type { StateArray } from '../state/memory.ts';
import type { World } from '../world.ts';

/** All of a world that changes, at one step, by who owns it. */
export interface Checkpoint {
  step: number;
  owned: Map<string, { arrays: StateArray[]; other: unknown }>;
  series: Series;
  /** For each troop, the corners that its detours name by number. */
  corners: (readonly Corner[])[];
  bytes: number;
}

export const stateBytes = ({ owners }: World): number =>
  [...owners.values()].flatMap(({ arrays }) => arrays).reduce((sum, { byteLength }) => sum + byteLength, 0);

/** Only the lead may ask, between steps. */
export function checkpointOf(world: World): Checkpoint {
  const owned: Checkpoint['owned'] = new Map();
  for (const [name, { arrays, keeper }] of world.owners)
    owned.set(name, { arrays: arrays.map((array) => array.slice()), other: keeper?.keep() });
  const corners = world.troops.map(({ roadmap }) => roadmap.corners);
  return { step: world.step, owned, series: structuredClone(world.series), corners, bytes: stateBytes(world) };
}

const bytesOf = ({ buffer, byteOffset, byteLength }: StateArray): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength / 4);

function areSame(first: StateArray, second: StateArray): boolean {
  const [a, b] = [bytesOf(first), bytesOf(second)];
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return false;
  return a.length === b.length;
}

/** Whether everyone in a world is just as they were at a checkpoint. */
export function standsAsAt(world: World, { owned }: Checkpoint): boolean {
  const kept = owned.get('world')?.arrays ?? [];
  const arrays = world.owners.get('world')?.arrays ?? [];
  return kept.length === arrays.length && arrays.every((array, n) => areSame(array, kept[n]));
}

/** An obstacle that comes or goes moves the numbers of other corners. */
function renumberCorners({ troops, agents, detours }: World, { corners }: Checkpoint): void {
  const nameOf = ({ x, y, z, outX, outZ }: Corner): string => `${x} ${y} ${z} ${outX} ${outZ}`;
  const numbers = new Map<readonly Corner[], Map<string, number>>();
  for (let i = 0; i < agents.count; i++) {
    const now = troops[agents.troop[i]].roadmap.corners;
    for (let at = i * MOST_CORNERS, end = at + detours.cornerCount[i]; at < end; at++) {
      if (!numbers.has(now)) numbers.set(now, new Map(now.map((corner, n) => [nameOf(corner), n])));
      detours.corners[at] = numbers.get(now)?.get(nameOf(corners[agents.troop[i]][detours.corners[at]])) ?? 0;
    }
  }
}

/**
 * Takes a world from step 0 to a checkpoint of an earlier bake, which the edits since cannot have changed. A method or a cue
 * that is new has then done nothing yet, and its state stays as it began.
 */
export function restore(world: World, checkpoint: Checkpoint): void {
  for (const [name, { arrays, keeper }] of world.owners) {
    const kept = checkpoint.owned.get(name);
    if (!kept) continue;
    for (const [n, array] of arrays.entries()) if (kept.arrays[n]?.length === array.length) array.set(kept.arrays[n]);
    keeper?.restore(kept.other);
  }
  renumberCorners(world, checkpoint);
  Object.assign(world.series, structuredClone(checkpoint.series));
  world.step = checkpoint.step;
}
