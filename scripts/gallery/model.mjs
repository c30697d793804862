import { encodeMesh } from '../../src/ground/mesh.ts';
import { MeshBuilder } from '../../src/import/set/mesh-builder.ts';

const rgb = (hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));

/** A rectangle's corners as [x, z], anticlockwise from above. */
export const rectangle = (x0, z0, x1, z1) => [
  [x0, z0],
  [x0, z1],
  [x1, z1],
  [x1, z0],
];

export const ring = ([x, z], radius, sides = 8) =>
  Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.5)) / sides;
    return [x + radius * Math.sin(angle), z + radius * Math.cos(angle)];
  });

/** A set of plain solids, in metres. Outlines are convex and run anticlockwise from above. */
export class Model {
  #mesh = new MeshBuilder();
  #numbers = new Map();

  #vertex(place) {
    // Binary fractions are exact as float32, and compress well.
    const snapped = place.map((metres) => Math.round(metres * 128) / 128);
    if (!this.#numbers.has(`${snapped}`)) {
      this.#numbers.set(`${snapped}`, this.#mesh.vertexCount);
      this.#mesh.addVertex(...snapped);
    }
    return this.#numbers.get(`${snapped}`);
  }

  /** Corners are [x, y, z], anticlockwise from the front. */
  face(corners, color) {
    const vertices = corners.map((corner) => this.#vertex(corner));
    for (let i = 2; i < vertices.length; i++) {
      this.#mesh.addTriangle(vertices[0], vertices[i - 1], vertices[i], rgb(color));
    }
  }

  flat(outline, y, color) {
    this.face(
      outline.map(([x, z]) => [x, y, z]),
      color,
    );
  }

  /** Upright, and seen from the side on which `from` is to the left. */
  panel([x0, z0], [x1, z1], [bottom, top], color) {
    this.face(
      [
        [x0, bottom, z0],
        [x1, bottom, z1],
        [x1, top, z1],
        [x0, top, z0],
      ],
      color,
    );
  }

  prism(outline, heights, color, topColor = color) {
    for (const [i, from] of outline.entries()) this.panel(from, outline[(i + 1) % outline.length], heights, color);
    this.flat(outline, heights[1], topColor);
  }

  /** A tip below the base makes the underside of a solid. */
  cone(outline, [base, tip], color) {
    const middle = (axis) => outline.reduce((sum, corner) => sum + corner[axis], 0) / outline.length;
    for (const [i, [x0, z0]] of outline.entries()) {
      const [x1, z1] = outline[(i + 1) % outline.length];
      const corners = [
        [x0, base, z0],
        [x1, base, z1],
        [middle(0), tip, middle(1)],
      ];
      this.face(tip > base ? corners : corners.reverse(), color);
    }
  }

  /** A scene's `set`. */
  asSet(name) {
    return { name, data: encodeMesh(this.#mesh.finish()) };
  }
}
