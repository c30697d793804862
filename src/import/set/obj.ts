import { ShapeUtils, Vector2, Vector3 } from 'three';
import type { Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import { eachLine } from '../../scene/lines.ts';
import { decodeText } from '../../scene/text.ts';
import { checkFileSize } from '../limits.ts';
import { CLAY, checkSetLimit, MeshBuilder } from './mesh-builder.ts';

/** Exporters in some locales write decimal commas. */
const numberOf = (word: string | undefined): number => (word ? Number(word.replace(',', '.')) : NaN);

function eachStatement(source: string, visit: (keyword: string, words: string[], line: number) => void): void {
  let begun = '';
  eachLine(source, (text, line) => {
    const comment = text.indexOf('#');
    const statement = (comment < 0 ? text : text.slice(0, comment)).trim();
    if (statement.endsWith('\\')) {
      begun += `${statement.slice(0, -1)} `;
      return;
    }
    const words = (begun + statement).split(/\s+/, 10_000);
    begun = '';
    visit(words[0].toLowerCase(), words.slice(1), line);
  });
}

/** The diffuse colour of each material in a .mtl, as sRGB bytes. */
function readColors(file: Uint8Array): Map<string, number[]> {
  const colors = new Map<string, number[]>();
  const pictured = new Set<string>();
  let material = '';
  eachStatement(decodeText(file).text, (keyword, words) => {
    if (keyword === 'map_kd') pictured.add(material);
    if (keyword === 'newmtl') material = words.join(' ');
    if (keyword !== 'kd') return;
    const shares = [0, 1, 2].map((i) => numberOf(words[i] ?? words[0]));
    if (shares.every((share) => share >= 0 && share <= 1))
      colors.set(
        material,
        shares.map((share) => 255 * share ** 0.4545),
      );
  });
  // Maya writes black beside a picture, which is to take the colour's place.
  for (const name of pictured) if (colors.get(name)?.every((value) => value === 0)) colors.delete(name);
  return colors;
}

/** Triangles, as places in `corners`, that cover a face which may be concave and keep its winding. */
function triangulate(corners: readonly number[], positions: readonly number[]): number[][] {
  if (corners.length === 3) return [[0, 1, 2]];
  const points = corners.map((vertex) => new Vector3().fromArray(positions, 3 * vertex));
  for (const point of points.toReversed()) point.sub(points[0]);
  const normal = points.reduce(
    (sum, point, i) => sum.add(point.clone().cross(points[(i + 1) % points.length])),
    new Vector3(),
  );
  const sizes = normal.toArray().map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat = points.map(
    (point) => new Vector2(point.getComponent((axis + 1) % 3), point.getComponent((axis + 2) % 3)),
  );
  return ShapeUtils.triangulateShape([...flat], []).map((triangle) =>
    ShapeUtils.area(triangle.map((i) => flat[i])) * normal.getComponent(axis) < 0 ? triangle.reverse() : triangle,
  );
}

/** Counts the plainly written vertices and faces, so that too many are refused before any is read. */
function checkCounts(text: string): void {
  let [vertices, triangles] = [0, 0];
  eachLine(text, (line) => {
    if (line[1] !== ' ') return;
    if (line[0] === 'v') checkSetLimit(++vertices, 'vertices');
    if (line[0] !== 'f') return;
    let corners = 0;
    for (let at = 2; at < line.length && line[at] !== '#'; at++) if (line[at - 1] === ' ' && line[at] > ' ') corners++;
    checkSetLimit(corners, 'corners in a face');
    triangles += Math.max(0, corners - 2);
    checkSetLimit(triangles, 'triangles');
  });
}

/** A Wavefront .obj. Its .mtl, if there is one, gives only colours. */
export function readObj(file: Uint8Array, materials?: Uint8Array): Mesh {
  checkFileSize('set', file.length);
  const { text } = decodeText(file);
  if (text.trim() === '') throw new InputError('the file is empty');
  checkCounts(text);
  const colors = materials ? readColors(materials) : new Map<string, number[]>();
  const mesh = new MeshBuilder();
  let color = CLAY;
  eachStatement(text, (keyword, words, line) => {
    if (keyword === 'usemtl') color = colors.get(words.join(' ')) ?? CLAY;
    if (keyword === 'v') {
      const [x, y, z] = [numberOf(words[0]), numberOf(words[1]), numberOf(words[2])];
      if (!Number.isFinite(x + y + z)) throw new InputError(`line ${line}: a vertex needs three numbers`);
      mesh.addVertex(x, y, z);
    }
    if (keyword !== 'f') return;
    checkSetLimit(words.length, 'corners in a face');
    const corners = words.map((word) => {
      const number = Number.parseInt(word, 10);
      const vertex = number < 0 ? mesh.vertexCount + number : number - 1;
      if (vertex >= 0 && vertex < mesh.vertexCount) return vertex;
      throw new InputError(
        `line ${line}: a face names the vertex ${word.slice(0, 20)}, but only ${mesh.vertexCount} come before it`,
      );
    });
    if (corners.length < 3) return;
    for (const [a, b, c] of triangulate(corners, mesh.positions))
      mesh.addTriangle(corners[a], corners[b], corners[c], color);
  });
  return mesh.finish();
}
