import type { Accessor } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';

/** The first `width` numbers of each element, whatever they were stored as. */
export function floatsOf(accessor: Accessor, width: number, count = accessor.getCount()): Float32Array<ArrayBuffer> {
  const floats = new Float32Array(count * width);
  const element: number[] = [];
  for (let i = 0; i < count; i++) {
    accessor.getElement(i, element);
    for (let k = 0; k < width; k++) floats[i * width + k] = element[k];
  }
  if (!floats.every(Number.isFinite)) throw new InputError('the file is damaged (some of its numbers are missing)');
  return floats;
}
