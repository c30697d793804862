import { namedStream } from '../geometry/random.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { withoutLook } from './look.ts';
import { remembered } from './remembered.ts';

const fingerprints = remembered<number>(2);

/** All that a bake depends on in the scene's set, as a little plain data. */
export function setInputs({ set }: Scene): object | undefined {
  if (!set) return undefined;
  const { name, data, file, cut, hidden, ...placing } = set;
  return { ...placing, size: data.length, fingerprint: fingerprints([data], () => namedStream(0, withoutLook(data))) };
}
