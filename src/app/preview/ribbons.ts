import { BufferGeometry, Color, DoubleSide, Float32BufferAttribute, Mesh, MeshBasicMaterial } from 'three';
import type { Point } from '../../scene/schema/shapes.ts';
import { distance, type Line } from '../strokes/line-geometry.ts';

export interface CrossSection {
  left: Point;
  right: Point;
  color: string;
  opacity: number;
  /** Metres up, at the left and at the right. */
  heights?: number[];
}

const paint = new MeshBasicMaterial({
  vertexColors: true,
  transparent: true,
  depthWrite: false,
  side: DoubleSide,
  forceSinglePass: true,
});

/** A flat strip on the ground. Those of a higher `layer` lie on top. */
export function strip(sections: readonly CrossSection[], layer: number): Mesh {
  const [x, z] = sections[0]?.left ?? [0, 0];
  const tint = new Color();
  const positions = sections.flatMap(({ left, right, heights = [0, 0] }) => [
    left[0] - x,
    heights[0],
    left[1] - z,
    right[0] - x,
    heights[1],
    right[1] - z,
  ]);
  const colors = sections.flatMap(({ color, opacity }) => {
    const { r, g, b } = tint.set(color);
    return [r, g, b, opacity, r, g, b, opacity];
  });
  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('color', new Float32BufferAttribute(colors, 4))
    .setIndex(sections.slice(1).flatMap((_, i) => [0, 1, 2, 2, 1, 3].map((corner) => 2 * i + corner)));
  const mesh = new Mesh(geometry, paint);
  mesh.position.set(x, 0, z);
  mesh.renderOrder = layer;
  return mesh;
}

/** A line of a width in metres. */
export function ribbon(
  line: Line,
  width: number,
  colorAt: (index: number) => string,
  opacity: number,
  layer: number,
  heightAt?: (index: number) => number,
): Mesh {
  const kept = [0];
  for (let i = 1; i < line.length; i++) if (distance(line[i], line[kept[kept.length - 1]]) > width / 2) kept.push(i);
  const sections = kept.slice(1).flatMap((to, k) => {
    const [a, b] = [line[kept[k]], line[to]];
    const half = width / 2 / distance(a, b);
    const [across, down] = [(a[1] - b[1]) * half, (b[0] - a[0]) * half];
    return [a, b].map(
      ([x, z], end): CrossSection => ({
        left: [x - across, z - down],
        right: [x + across, z + down],
        color: colorAt(to),
        opacity,
        heights: heightAt && [0, 1].map(() => heightAt(kept[k + end])),
      }),
    );
  });
  return strip(sections, layer);
}
