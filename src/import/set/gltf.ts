import type { Document, GLTF, Material, Texture } from '@gltf-transform/core';
import { Color } from 'three';
import type { Finish } from '../../ground/look.ts';
import type { Mesh } from '../../ground/mesh.ts';
import type { PictureFile } from '../codecs/pictures.ts';
import { missingPictures, picturePath, type ReadCompanion } from '../gltf/companions.ts';
import { orDamaged, readGltf } from '../gltf/gltf-file.ts';
import { finishOf } from '../gltf/surfaces.ts';
import { triangleCount, trianglesOf } from '../gltf/triangles.ts';
import { floatsOf } from '../gltf/values.ts';
import { CLAY, checkSetLimit, MeshBuilder } from './mesh-builder.ts';
import { type Placed, placedIn, verticesOf } from './placed.ts';
import { type Reading, showablePictures } from './reading.ts';

const VISIBILITY = 'KHR_node_visibility';
const [REPEAT, NEAREST] = [10497, 9728];

/** Takes out what a set has no use for: motion, lights, the pictures that it does not show, and nodes that are switched off. */
function keepWhatShows(json: GLTF.IGLTF, hasLook: boolean): void {
  json.animations = undefined;
  json.extensionsRequired = json.extensionsRequired?.filter((name) => name !== VISIBILITY && !/lights/.test(name));
  const isShown = (index: number): boolean =>
    (json.nodes?.[index]?.extensions?.[VISIBILITY] as { visible?: boolean } | undefined)?.visible !== false;
  // A hidden joint still moves its skin, so the nodes stay, and only lose their meshes.
  const hidden = new Set((json.nodes ?? []).flatMap((_, index) => (isShown(index) ? [] : index)));
  for (const index of hidden) {
    const node = json.nodes?.[index];
    if (node) node.mesh = undefined;
    for (const child of node?.children ?? []) hidden.add(child);
  }
  if (hasLook) return;
  json.materials = json.materials?.map(() => ({}));
  json.images = json.textures = undefined;
}

/** A small file may place one mesh many times, so all are counted before any is copied. */
function countTriangles(all: Iterable<Placed>): number {
  let [vertices, triangles] = [0, 0];
  for (const { primitive, count } of all) {
    vertices += count;
    triangles += triangleCount(primitive, count);
    checkSetLimit(triangles, 'triangles');
    checkSetLimit(vertices, 'vertices');
  }
  return triangles;
}

type Pictures = Map<Uint8Array, PictureFile>;

function finishFor(mesh: MeshBuilder, material: Material | null, pictures: Pictures): Finish {
  const { alphaMode, alphaCutoff, color, emissive, doubleSided, pictures: slots } = finishOf(material).surface;
  const [picture, glowPicture] = [slots.baseColor, slots.emissive].map((slot) =>
    mesh.pictureNumber(slot && pictures.get(slot.bytes)),
  );
  const sampler = picture === undefined ? undefined : slots.baseColor?.sampler;
  const share = (value: number): number => (value >= 0 ? Math.min(1, value) : 1);
  const glows = emissive.some((value) => value > 0) && (glowPicture !== undefined || !slots.emissive);
  return {
    picture,
    wrap:
      sampler && (sampler.wrapS !== REPEAT || sampler.wrapT !== REPEAT)
        ? [sampler.wrapS ?? REPEAT, sampler.wrapT ?? REPEAT]
        : undefined,
    isCrisp: sampler?.magFilter === NEAREST || undefined,
    opacity: alphaMode === 'BLEND' && color[3] < 1 ? share(color[3]) : undefined,
    isBlended: (alphaMode === 'BLEND' && picture !== undefined) || undefined,
    cutoff: alphaMode === 'MASK' && picture !== undefined ? share(alphaCutoff) : undefined,
    // Most exporters call every material two-sided, and a set's ceilings should still be seen through from above.
    isTwoSided: (doubleSided && alphaMode !== 'OPAQUE') || undefined,
    glow: glows ? [share(emissive[0]), share(emissive[1]), share(emissive[2])] : undefined,
    glowPicture: glows ? glowPicture : undefined,
  };
}

const tint = new Color();

function bytesOf(red: number, green: number, blue: number): number[] {
  const hex = tint.setRGB(red, green, blue).getHex();
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

function addPrimitive(mesh: MeshBuilder, placed: Placed, pictures: Pictures): number {
  const { primitive, count } = placed;
  const first = mesh.vertexCount;
  const { positions, isMirrored } = verticesOf(placed);
  for (let at = 0; at < positions.length; at += 3) mesh.addVertex(positions[at], positions[at + 1], positions[at + 2]);
  const corners = trianglesOf(primitive, count);
  if (isMirrored) corners.reverse();

  const { surface, uvSet, uvTransform } = finishOf(primitive.getMaterial());
  const finish = finishFor(mesh, primitive.getMaterial(), pictures);
  const number = mesh.finishNumber(finish);
  const read = (name: string, width: number) => {
    const accessor = primitive.getAttribute(name);
    return accessor && floatsOf(accessor, width, count);
  };
  const isMapped = (finish.picture ?? finish.glowPicture) !== undefined;
  const [uvs, shades] = [isMapped ? read(`TEXCOORD_${uvSet}`, 2) : null, read('COLOR_0', 3)];
  const [red, green, blue] = surface.color;
  // White with no picture is what a file says when it says nothing.
  const isBlank = finish.picture === undefined && (!primitive.getMaterial() || Math.min(red, green, blue) === 1);
  const own = isBlank ? CLAY : bytesOf(red, green, blue);
  const m = uvTransform.elements;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
    const shade = (i: number): number => (shades ? (shades[3 * a + i] + shades[3 * b + i] + shades[3 * c + i]) / 3 : 1);
    const color = shades ? bytesOf(red * shade(0), green * shade(1), blue * shade(2)) : own;
    mesh.addTriangle(first + a, first + b, first + c, color, number);
    for (let corner = 0; uvs && corner < 3; corner++) {
      const [u, v] = [uvs[2 * corners[at + corner]], uvs[2 * corners[at + corner] + 1]];
      mesh.mapCorner(corner, m[0] * u + m[3] * v + m[6], m[1] * u + m[4] * v + m[7]);
    }
  }
  return corners.length / 3;
}

async function picturesOf(document: Document, reading: Reading): Promise<Pictures> {
  const shown = new Set(
    document
      .getRoot()
      .listMaterials()
      .flatMap((material) => {
        const { baseColor, emissive } = finishOf(material).surface.pictures;
        return [baseColor?.bytes, emissive?.bytes];
      }),
  );
  const nameOf = (texture: Texture): string =>
    picturePath(texture.getURI()) || texture.getName() || 'a picture inside the file';
  const files = document
    .getRoot()
    .listTextures()
    .flatMap((texture) => {
      const bytes = texture.getImage();
      return bytes && shown.has(bytes) ? { name: nameOf(texture), bytes } : [];
    });
  for (const name of missingPictures(document)) reading.missing?.add(name);
  return showablePictures(files, reading);
}

/** The triangles of a document's scene, as it is posed. */
export async function meshOfDocument(document: Document, reading: Reading): Promise<Mesh> {
  const root = document.getRoot();
  const nodes = (root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? [];
  const triangles = countTriangles(placedIn(nodes));
  const pictures = await picturesOf(document, reading);
  const mesh = new MeshBuilder();
  let done = 0;
  for (const placed of placedIn(nodes)) {
    done += addPrimitive(mesh, placed, pictures);
    reading.onProgress?.(0.5 + (0.5 * done) / (triangles || 1));
  }
  return mesh.finish();
}

/** A .glb or a .gltf. */
export const readGltfSet = (file: Uint8Array, readCompanion: ReadCompanion, reading: Reading = {}): Promise<Mesh> =>
  orDamaged(async () => {
    const document = await readGltf(file, 'set', readCompanion, (json) => keepWhatShows(json, !reading.isBare));
    return meshOfDocument(document, reading);
  });
