import { ShapeUtils, Vector2, Vector3 } from 'three';
import type { Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import { eachLine } from '../../scene/lines.ts';
import { decodeText } from '../../scene/text.ts';
import type { PictureFile } from '../codecs/pictures.ts';
import { picturePath, type ReadCompanion } from '../gltf/companions.ts';
import { checkFileSize } from '../limits.ts';
import { CLAY, checkSetLimit, MeshBuilder, PLAIN, WHITE } from './mesh-builder.ts';
import { eachStatement, type MtlMaterial, numberOf, readMtl } from './mtl.ts';
import { type Reading, showablePictures } from './reading.ts';

const TRIANGLE = [[0, 1, 2]];
const QUAD = [
  [0, 1, 2],
  [0, 2, 3],
];
const CLAMP = 33071;
/** Lines between reports of progress. */
const REPORT_EVERY = 0x8000;
/** Files of materials that are looked for. */
const MOST_LIBRARIES = 64;

const [diagonal, before, after, start] = [0, 1, 2, 3].map(() => new Vector3());

/** Whether the second and the fourth corner lie on either side of the line from the first to the third. */
function isSplitByFirstDiagonal(corners: readonly number[], positions: Float64Array): boolean {
  start.fromArray(positions, 3 * corners[0]);
  diagonal.fromArray(positions, 3 * corners[2]).sub(start);
  before
    .fromArray(positions, 3 * corners[1])
    .sub(start)
    .cross(diagonal);
  return (
    after
      .fromArray(positions, 3 * corners[3])
      .sub(start)
      .cross(diagonal)
      .dot(before) < 0
  );
}

/** Triangles, as places in `corners`, that cover a face which may be concave and keep its winding. */
function triangulate(corners: readonly number[], positions: Float64Array): number[][] {
  if (corners.length === 3) return TRIANGLE;
  if (corners.length === 4 && isSplitByFirstDiagonal(corners, positions)) return QUAD;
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

/** Counts the plainly written vertices and faces, so that too many are refused before any is read. Gives the lines. */
function checkCounts(text: string): number {
  let [vertices, triangles, lines] = [0, 0, 0];
  eachLine(text, (line) => {
    lines++;
    if (line[1] !== ' ') return;
    if (line[0] === 'v') checkSetLimit(++vertices, 'vertices');
    if (line[0] !== 'f') return;
    let corners = 0;
    for (let at = 2; at < line.length && line[at] !== '#'; at++) if (line[at - 1] === ' ' && line[at] > ' ') corners++;
    checkSetLimit(corners, 'corners in a face');
    triangles += Math.max(0, corners - 2);
    checkSetLimit(triangles, 'triangles');
  });
  return lines;
}

type Materials = Map<string, MtlMaterial & { picture?: PictureFile }>;

/** How the faces that follow a `usemtl` look. A picture takes the colour's place, and Maya writes black beside it. */
function paintOf(
  mesh: MeshBuilder,
  { color, opacity, hasHoles, map, picture }: MtlMaterial & { picture?: PictureFile } = {},
) {
  const finish = mesh.finishNumber({
    picture: mesh.pictureNumber(picture),
    wrap: picture && map?.clamps ? [CLAMP, CLAMP] : undefined,
    opacity,
    cutoff: picture && hasHoles ? 0.5 : undefined,
    isTwoSided: (picture && hasHoles) || undefined,
  });
  const isBlack = map !== undefined && color?.every((value) => value === 0);
  return { finish, color: picture ? WHITE : isBlack ? CLAY : (color ?? CLAY), map: picture && map };
}

function meshOf(text: string, lines: number, materials: Materials, { onProgress }: Reading): Mesh {
  const mesh = new MeshBuilder();
  const hasPictures = [...materials.values()].some(({ picture }) => picture);
  const uvs: number[] = [];
  let paint: ReturnType<typeof paintOf> = { finish: PLAIN, color: CLAY, map: undefined };

  function vertexOf(word: string, line: number): number {
    const number = Number.parseInt(word, 10);
    const vertex = number < 0 ? mesh.vertexCount + number : number - 1;
    if (vertex >= 0 && vertex < mesh.vertexCount) return vertex;
    throw new InputError(
      `line ${line}: a face names the vertex ${word.slice(0, 20)}, but only ${mesh.vertexCount} come before it`,
    );
  }

  function mapCorner(corner: number, word: string, { scale, offset }: NonNullable<MtlMaterial['map']>): void {
    const number = word.includes('/') ? Number.parseInt(word.slice(word.indexOf('/') + 1), 10) : NaN;
    const at = number < 0 ? uvs.length + 2 * number : 2 * (number - 1);
    mesh.mapCorner(corner, (uvs[at] || 0) * scale[0] + offset[0], 1 - (uvs[at + 1] || 0) * scale[1] - offset[1]);
  }

  eachStatement(text, (keyword, words, line) => {
    if (line % REPORT_EVERY === 0) onProgress?.(line / lines);
    if (keyword === 'usemtl') paint = paintOf(mesh, materials.get(words.slice(1).join(' ')));
    if (keyword === 'vt' && hasPictures) uvs.push(numberOf(words[1]), numberOf(words[2]));
    if (keyword === 'v') {
      const [x, y, z] = [numberOf(words[1]), numberOf(words[2]), numberOf(words[3])];
      if (!Number.isFinite(x + y + z)) throw new InputError(`line ${line}: a vertex needs three numbers`);
      mesh.addVertex(x, y, z);
    }
    if (keyword !== 'f') return;
    checkSetLimit(words.length - 1, 'corners in a face');
    const corners: number[] = [];
    for (let i = 1; i < words.length; i++) corners.push(vertexOf(words[i], line));
    if (corners.length < 3) return;
    for (const triangle of triangulate(corners, mesh.positions)) {
      mesh.addTriangle(corners[triangle[0]], corners[triangle[1]], corners[triangle[2]], paint.color, paint.finish);
      for (let corner = 0; paint.map && corner < 3; corner++) mapCorner(corner, words[1 + triangle[corner]], paint.map);
    }
  });
  return mesh.finish();
}

function textOf(file: Uint8Array): { text: string; lines: number } {
  checkFileSize('set', file.length);
  const { text } = decodeText(file);
  if (!/\S/.test(text)) throw new InputError('the file is empty');
  return { text, lines: checkCounts(text) };
}

/** A Wavefront .obj, with the colours of its .mtl if there is one. */
export function readObj(file: Uint8Array, materials?: Uint8Array): Mesh {
  const { text, lines } = textOf(file);
  return meshOf(text, lines, materials ? readMtl(materials) : new Map(), {});
}

/** A line names one library with blanks in its name, or several. One that was renamed with its .obj is tried too. */
async function materialsOf(name: string, text: string, read: ReadCompanion, reading: Reading): Promise<Materials> {
  const named = [...text.matchAll(/^[ \t]*mtllib[ \t]+(.*\S)/gim)]
    .slice(0, MOST_LIBRARIES)
    .map(([, names]) => names.replaceAll('"', ''));
  const own = name.replace(/^.*[/\\]/s, '').replace(/[^.]*$/, 'mtl');
  const materials: Materials = new Map();
  for (const library of new Set([...named, ...named.flatMap((names) => names.split(/\s+/, MOST_LIBRARIES)), own])) {
    const file = library === own && materials.size > 0 ? undefined : await read(picturePath(library));
    for (const [key, material] of file ? readMtl(file) : []) materials.set(key, material);
  }
  if (materials.size === 0 && named.length > 0) reading.missing?.add(named[0].slice(0, 200));
  const files = new Map<string, Uint8Array>();
  for (const { map } of materials.values())
    if (map && !files.has(map.path)) files.set(map.path, (await read(picturePath(map.path))) ?? new Uint8Array());
  const pictures = await showablePictures(
    [...files].map(([path, bytes]) => ({ name: picturePath(path), bytes })),
    reading,
  );
  for (const material of materials.values())
    material.picture = material.map && pictures.get(files.get(material.map.path) as Uint8Array);
  return materials;
}

/** The same with its textures. `name` is its file's. */
export async function readObjSet(
  name: string,
  file: Uint8Array,
  read: ReadCompanion,
  reading: Reading = {},
): Promise<Mesh> {
  const { text, lines } = textOf(file);
  return meshOf(text, lines, reading.isBare ? new Map() : await materialsOf(name, text, read, reading), reading);
}
