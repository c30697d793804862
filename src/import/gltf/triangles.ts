import { Primitive } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

export function triangleCount(primitive: Primitive, vertices: number): number {
  const [corners, mode] = [primitive.getIndices()?.getCount() ?? vertices, primitive.getMode()];
  if (mode === TRIANGLES) return Math.floor(corners / 3);
  return mode === TRIANGLE_FAN || mode === TRIANGLE_STRIP ? Math.max(0, corners - 2) : 0;
}

/** Three vertices for each triangle; none for points and lines. */
export function trianglesOf(primitive: Primitive, vertices: number): number[] {
  const stored = primitive.getIndices()?.getArray();
  const order = stored ? [...stored] : Array.from({ length: vertices }, (_, i) => i);
  if (order.some((vertex) => !(vertex >= 0 && vertex < vertices))) {
    throw new InputError('the file is damaged (a triangle has no vertex)');
  }
  const mode = primitive.getMode();
  if (mode === TRIANGLES) return order.slice(0, order.length - (order.length % 3));
  if (mode === TRIANGLE_FAN) return order.slice(2).flatMap((last, i) => [order[0], order[i + 1], last]);
  if (mode !== TRIANGLE_STRIP) return [];
  return order.slice(2).flatMap((last, i) => [order[i + (i % 2)], order[i + 1 - (i % 2)], last]);
}
