import { Box3, Vector3 } from 'three';
import { centroid } from '../anatomy/flesh.ts';
import { best } from '../anatomy/tree.ts';
import { gaitOf, meanDistance, moves } from './measure.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { probePoints, thinned, watchedProbes } from './probes.ts';

/** Seconds: the lengths that a gait cycle may have, and how much of a long capture is searched. */
const [SHORTEST, LONGEST] = [0.35, 2.4];
const SEARCHED = 40;

/** The part of a clip that best leads back into itself, among those in which the legs go through a whole stride. */
function bestCycle(model: Model, clip: Clip): Clip | undefined {
  const rate = clip.duration > 10 ? 30 : 60;
  const { feet, body } = watchedProbes(model);
  const probes = [...thinned(feet, 12), ...thinned(body, 20)];
  // The heading is left in, so that a stretch which turns does not match itself.
  const frames = Array.from({ length: Math.floor(rate * Math.min(clip.duration, SEARCHED)) + 1 }, (_, i) => {
    const points = probePoints(model, probes, sampleClip(model.rig, clip, i / rate / clip.duration));
    const middle = centroid(points);
    return points.map((point) => point.sub(middle));
  });
  const apart = (a: number, b: number): number => meanDistance(frames[a], frames[b]);
  const spans: { from: number; to: number; swing: number; miss: number }[] = [];
  for (let from = 0; from < frames.length; from += 2) {
    for (let to = from + Math.ceil(SHORTEST * rate); to <= from + LONGEST * rate && to + 1 < frames.length; to++) {
      const quarter = (to - from) >> 2;
      const swing = apart(from, from + 2 * quarter) + apart(from + quarter, to - quarter);
      spans.push({ from, to, swing, miss: apart(from, to) + apart(from + 1, to + 1) });
    }
  }
  const least = 0.05 * new Box3().setFromPoints(frames[0]).getSize(new Vector3()).y;
  const widest = spans.reduce((most, { swing, miss }) => (miss < 0.4 * swing ? Math.max(most, swing) : most), least);
  const span = best(
    spans.filter(({ swing, miss }) => swing >= Math.max(least, 0.75 * widest) && miss < 0.5 * swing),
    ({ swing, miss }) => -miss / swing,
  );
  return span && { ...clip, start: clip.start + span.from / rate, duration: (span.to - span.from) / rate };
}

function cut(model: Model, clip: Clip): Clip {
  if (clip.duration < SHORTEST) return clip;
  const { loops, travel } = gaitOf(model, clip);
  // A capture that begins and ends standing seems to loop.
  if (loops && (clip.duration <= LONGEST || (travel.length() === 0 && moves(model, clip)))) return clip;
  const cycle = bestCycle(model, clip);
  return cycle && moves(model, cycle) ? cycle : clip;
}

const cuts = new WeakMap<Clip, Clip>();

/** A walk or a run as a cycle. One that was made to loop is left whole, and raw capture is cut. */
export function asCycle(model: Model, clip: Clip): Clip {
  const cycle = cuts.get(clip) ?? cut(model, clip);
  cuts.set(clip, cycle);
  return cycle;
}
