import { lerp, smoothRamp } from '../geometry/scalar.ts';
import type { Curve } from '../scene/schema/crowd.ts';

/** A curve's value at each station. */
export function sampleCurve(curve: Curve, stations: number): Float64Array {
  const keys = curve.toSorted((a, b) => a[0] - b[0]);
  let next = 0;
  return new Float64Array(stations).map((_, k) => {
    const share = k / (stations - 1);
    while (next < keys.length && keys[next][0] <= share) next++;
    if (next === 0) return keys[0][1];
    if (next === keys.length) return keys[next - 1][1];
    return lerp(keys[next - 1][1], keys[next][1], smoothRamp(share, keys[next - 1][0], keys[next][0]));
  });
}
