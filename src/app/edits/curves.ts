import { clamp } from '../../geometry/scalar.ts';
import type { Crowd, Curve } from '../../scene/schema/crowd.ts';
import { sampleCurve } from '../../sketch/curve.ts';
import { editCrowd } from '../state/document.ts';
import { rounded } from '../strokes/line-geometry.ts';

export type CurveName = keyof NonNullable<Crowd['curves']>;

interface Correction {
  /** The key that changes nothing. */
  neutral: number;
  /** The key that turns the drawn value into the wanted one. */
  keyFor(wanted: number, drawn: number): number;
}

const factor = (least: number, most: number): Correction => ({
  neutral: 1,
  keyFor: (wanted, drawn) => (drawn > 0 ? clamp(wanted / drawn, least, most) : 1),
});

const CORRECTIONS: Record<CurveName, Correction> = {
  speed: factor(0.05, 20),
  width: factor(0, 100),
  irregularity: { neutral: 0, keyFor: (wanted, drawn) => clamp(wanted, 0, 1) - drawn },
};

/** Shares of the route: how far a lone key reaches, and how near two keys may come. */
const KEY_REACH = 0.25;
const LEAST_GAP = 0.01;
const SAMPLES = 201;

export const keysOf = (crowd: Crowd, name: CurveName): Curve =>
  crowd.curves?.[name]?.toSorted((a, b) => a[0] - b[0]) ?? [];

/** Adds a key that changes nothing yet, with anchors either side where none is near, so that moving it acts locally. */
export function withKeyAt(keys: Curve, name: CurveName, share: number): { keys: Curve; index: number } {
  const there = keys.findIndex(([at]) => Math.abs(at - share) < LEAST_GAP);
  if (there >= 0) return { keys, index: there };
  const values = sampleCurve(keys.length > 0 ? keys : [[0, CORRECTIONS[name].neutral]], SAMPLES);
  const keyAt = (at: number): Curve[number] => [rounded(at), rounded(values[Math.round(at * (SAMPLES - 1))])];
  const anchors = [-1, 1]
    .filter((side) => !keys.some(([at]) => (at - share) * side > 0 && (at - share) * side < 1.5 * KEY_REACH))
    .map((side) => clamp(share + side * KEY_REACH, 0, 1))
    .filter((at) => Math.abs(at - share) > KEY_REACH / 4);
  const added = keyAt(share);
  const all = [...keys, ...anchors.map(keyAt), added].sort((a, b) => a[0] - b[0]);
  return { keys: all, index: all.indexOf(added) };
}

/** A key stays between its neighbours. `drawnAt` gives the uncorrected value at a share of the route. */
export function withKeyMoved(
  keys: Curve,
  name: CurveName,
  index: number,
  to: [number, number],
  drawnAt: (share: number) => number,
): Curve {
  const [low, high] = [(keys[index - 1]?.[0] ?? -1) + LEAST_GAP, (keys[index + 1]?.[0] ?? 2) - LEAST_GAP];
  const share = clamp(clamp(to[0], low, high), 0, 1);
  return keys.with(index, [rounded(share), rounded(CORRECTIONS[name].keyFor(to[1], drawnAt(share)))]);
}

export function setCurve(crowdName: string, name: CurveName, keys: Curve): void {
  editCrowd(`Edit ${name} curve`, crowdName, (crowd) => {
    crowd.curves = { ...crowd.curves, [name]: keys };
    if (keys.length === 0) delete crowd.curves[name];
    if (Object.keys(crowd.curves).length === 0) delete crowd.curves;
  });
}
