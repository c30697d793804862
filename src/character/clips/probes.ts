import { Vector3 } from 'three';
import { type Part, skinVertex } from '../body.ts';
import { newMatrices, type Pose, skinMatrices } from '../rig.ts';
import type { Model } from './model.ts';

/** A vertex that is watched. */
export interface Probe {
  part: Part;
  vertex: number;
}

const probesByParts = new WeakMap<readonly Part[], Probe[]>();

export function allProbes({ parts }: Model): Probe[] {
  const probes =
    probesByParts.get(parts) ??
    parts.flatMap((part) => Array.from({ length: part.positions.length / 3 }, (_, vertex) => ({ part, vertex })));
  probesByParts.set(parts, probes);
  return probes;
}

/** The joint that a vertex follows most. */
export function leadingJoint({ part, vertex }: Probe): number {
  let most = 4 * vertex;
  for (let i = most + 1; i < 4 * vertex + 4; i++) if (part.weights[i] > part.weights[most]) most = i;
  return part.joints[most];
}

export function probePoints({ rig }: Model, probes: readonly Probe[], pose: Pose): Vector3[] {
  const matrices = skinMatrices(rig, pose, newMatrices(rig));
  return probes.map(({ part, vertex }) => skinVertex(part, vertex, matrices, new Vector3()));
}

export const thinned = (probes: readonly Probe[], most: number): Probe[] =>
  probes.filter((_, i) => i % Math.ceil(probes.length / most) === 0);

const FOOT_NAME = /foot|feet|toe|ankle|heel|paw|hoof/i;

/** A sword or a knuckle may swing lower than the feet. Where no joint is named a foot, the feet are lowest at rest. */
function feetAmong(model: Model, probes: readonly Probe[]): Probe[] {
  const isFoot = model.rig.joints.map(({ name }) => FOOT_NAME.test(name));
  const named = probes.filter(({ part, vertex }) =>
    [0, 1, 2, 3].some((i) => part.weights[4 * vertex + i] >= 0.4 && isFoot[part.joints[4 * vertex + i]]),
  );
  if (named.length > 0) return named;
  const heights = probePoints(model, probes, model.rig.rest).map(({ y }) => y);
  const [low, high] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)));
  return probes.filter((_, i) => heights[i] <= low + 0.08 * (high - low));
}

const watched = new WeakMap<Model, { feet: Probe[]; body: Probe[] }>();

/** A few hundred vertices of the feet, and of the whole body. */
export function watchedProbes(model: Model): { feet: Probe[]; body: Probe[] } {
  let probes = watched.get(model);
  if (!probes) {
    const all = allProbes(model);
    probes = { feet: thinned(feetAmong(model, all), 400), body: thinned(all, 200) };
    watched.set(model, probes);
  }
  return probes;
}
