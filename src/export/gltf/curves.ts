import { CHANNELS, type ChannelPath } from '../../character/rig.ts';
import { type Draft, FLOAT, TYPES } from './draft.ts';

export interface Target {
  node: number;
  path: ChannelPath;
}

/** The times of some keys, as an accessor. */
export interface Timeline {
  accessor: number;
  count: number;
}

/** Promises the times of `count` frames, of which the first and the last are known now. */
export function addTimeline(
  draft: Draft,
  fps: number,
  { first, last, count }: { first: number; last: number; count: number },
  frames: () => readonly number[],
): Timeline {
  const bufferView = draft.promise(4 * count, () => Float32Array.from(frames(), (frame) => frame / fps));
  const bounds = { min: [Math.fround(first / fps)], max: [Math.fround(last / fps)] };
  return {
    accessor: draft.add('accessors', { bufferView, componentType: FLOAT, count, type: 'SCALAR', ...bounds }),
    count,
  };
}

/** An importer that blends rotations part by part must not be sent the long way round. */
function keepInOneHemisphere(rotations: Float32Array): void {
  for (let at = 4; at < rotations.length; at += 4) {
    let agreement = 0;
    for (let i = at; i < at + 4; i++) agreement += rotations[i] * rotations[i - 4];
    if (agreement < 0) for (let i = at; i < at + 4; i++) rotations[i] = -rotations[i];
  }
}

/** Animates the targets on one timeline. When the file is written, `fill` gets an array to fill for each target. */
export function addCurves(
  draft: Draft,
  { accessor, count }: Timeline,
  targets: readonly Target[],
  fill: (curves: Float32Array[]) => void,
  interpolation?: 'STEP',
): void {
  const starts = [0];
  for (const { path } of targets) starts.push(starts[starts.length - 1] + count * CHANNELS[path].width);
  const floats = starts[targets.length];
  const rotations = targets.map(({ path }) => path === 'rotation');
  const bufferView = draft.promise(4 * floats, () => {
    const values = new Float32Array(floats);
    const curves = rotations.map((_, i) => values.subarray(starts[i], starts[i + 1]));
    fill(curves);
    for (const [i, curve] of curves.entries()) if (rotations[i]) keepInOneHemisphere(curve);
    return values;
  });
  for (const [i, { node, path }] of targets.entries()) {
    const type = TYPES[CHANNELS[path].width];
    const output = draft.add('accessors', { bufferView, byteOffset: 4 * starts[i], componentType: FLOAT, count, type });
    draft.animate(node, path, accessor, output, interpolation);
  }
}
