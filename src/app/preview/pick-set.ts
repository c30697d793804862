import { type Ray, Vector3 } from 'three';
import { follower } from '../../ground/drape.ts';
import { facesAlong } from '../../ground/ray.ts';
import { type Footing, terrainOf } from '../../ground/terrain.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { SetEntry } from '../../scene/schema/set.ts';
import { useDocument } from '../state/document.ts';
import { useDraft } from '../state/draft.ts';
import { shownSet } from '../state/imported.ts';
import { isOn, markPen, penTrail, pickedStorey } from '../state/storeys.ts';

/** Metres between the places at which a floor is followed from one of the pen's samples to the next, and the most of them. */
const [STRIDE, MOST_STRIDES] = [0.2, 200];

function isWalkedTo(set: SetEntry, from: Footing, to: Footing): boolean {
  const follow = follower(set, from.y);
  const strides = Math.min(MOST_STRIDES, Math.ceil(Math.hypot(to.x - from.x, to.z - from.z) / STRIDE));
  let { y } = from;
  for (let n = 1; n <= strides; n++)
    y = follow(from.x + ((to.x - from.x) * n) / strides, from.z + ((to.z - from.z) * n) / strides);
  return Math.abs(y - to.y) <= set.step + 0.05;
}

/** The floors that a ray comes down on, the nearest first. The riser of a step counts as that step; a wall is seen through. */
function floorsAlong(set: SetEntry, ray: Ray): Footing[] {
  const terrain = terrainOf(set);
  const shown = facesAlong(terrain, ray.origin, ray.direction).filter(({ y }) => y <= (set.cut ?? Infinity));
  const fronts = shown.filter(({ upward }) => upward > -0.5);
  return (fronts.length > 0 ? fronts : shown).flatMap(({ x, y, z, upward }) => {
    if (Math.abs(upward) > 0.2) return { x, y, z };
    const tread = terrain.floorBetween(x + 0.01 * ray.direction.x, z + 0.01 * ray.direction.z, y, y + set.step / 1.5);
    return Number.isNaN(tread) ? [] : { x, y: tread, z };
  });
}

/**
 * Where the pen is on the set that the 3D view shows: on the picked storey if it can be. Once down, it keeps to the floor that
 * it is on, so a line may be drawn up stairs, or under a bridge that hides it.
 */
export function floorHit(scene: Scene, ray: Ray): Vector3 | undefined {
  const set = shownSet(scene)?.set;
  if (!useDraft.getState().draft && !useDocument.getState().drag) penTrail.splice(0, penTrail.length - 1);
  if (!set) return undefined;
  const floors = floorsAlong(set, ray);
  const storey = pickedStorey(scene);
  const last = useDraft.getState().draft ? penTrail.at(-1) : undefined;
  const onward = last && floors.find((floor) => isWalkedTo(set, last, floor));
  const hit = onward ?? floors.find(({ y }) => isOn(storey, y)) ?? floors.find(({ y }) => !storey || y < storey.from);
  if (hit) markPen(hit);
  return hit && new Vector3(hit.x, hit.y, hit.z);
}
