import type { Accessor, Animation, Document, GLTF, Node, TypedArray } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';

/** The first `width` numbers of each element, whatever they were stored as. */
export function floatsOf(accessor: Accessor, width: number, count = accessor.getCount()): Float32Array<ArrayBuffer> {
  const floats = new Float32Array(count * width);
  const element: number[] = [];
  const stored = accessor.getArray();
  const isAsWanted =
    stored instanceof Float32Array && accessor.getElementSize() === width && stored.length === floats.length;
  if (isAsWanted) floats.set(stored);
  for (let i = 0; i < count && !isAsWanted; i++) {
    accessor.getElement(i, element);
    for (let k = 0; k < width; k++) floats[i * width + k] = element[k];
  }
  if (!floats.every(Number.isFinite)) throw new InputError('the file is damaged (some of its numbers are missing)');
  return floats;
}

const TYPES: Record<number, GLTF.AccessorType> = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

/** An accessor for elements of `width` numbers. */
export const store = (document: Document, values: ArrayLike<number>, width: number): Accessor =>
  document
    .createAccessor()
    .setType(TYPES[width])
    .setArray(values as TypedArray);

export function addChannel(
  document: Document,
  animation: Animation,
  node: Node,
  path: GLTF.AnimationChannelTargetPath,
  times: Accessor,
  values: Float32Array,
): void {
  const output = store(document, values, path === 'rotation' ? 4 : 3);
  const sampler = document.createAnimationSampler().setInput(times).setOutput(output);
  const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
  animation.addSampler(sampler).addChannel(channel);
}
