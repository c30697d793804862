import { type Document, type Material, type Texture, TextureInfo } from '@gltf-transform/core';
import { type Color, type Texture as FbxTexture, type MeshPhongMaterial, RepeatWrapping } from 'three';
import { fromBase64 } from '../../scene/base64.ts';
import { asPngOrJpeg, checkPixels } from '../codecs/pictures.ts';
import { noteMissingPicture, type ReadCompanion } from '../gltf/companions.ts';
import type { ModelKind } from '../limits.ts';

/** Where a texture's own file is missing, packs often hold it in another format. */
const OTHER_ENDINGS = ['png', 'jpg', 'jpeg', 'tga'];

/** Three takes an FBX's colours for sRGB. The tools that write them mean them as linear, so that is undone. */
const asWritten = (color: Color): [number, number, number] =>
  color
    .clone()
    .convertLinearToSRGB()
    .toArray()
    .map((value) => Math.round(1e4 * Math.min(1, value)) / 1e4) as [number, number, number];

async function pictureBytes(source: string, embedded: Map<string, Blob>, read: ReadCompanion) {
  if (source.startsWith('data:')) return fromBase64(source.slice(source.indexOf(',') + 1), 'a texture in it');
  const blob = embedded.get(source);
  if (blob) return new Uint8Array(await blob.arrayBuffer());
  const name = source.slice(source.lastIndexOf('/') + 1);
  for (const candidate of new Set([name, ...OTHER_ENDINGS.map((ending) => name.replace(/[^.]*$/, ending))])) {
    const bytes = await read(candidate);
    if (bytes) return new Uint8Array(bytes);
  }
  return undefined;
}

/** An FBX's materials as glTF's. Without `read`, pictures are left out. */
export async function convertMaterials(
  document: Document,
  materials: readonly MeshPhongMaterial[],
  embedded: Map<string, Blob>,
  read: ReadCompanion | undefined,
  kind: ModelKind,
): Promise<Map<MeshPhongMaterial, Material>> {
  const maps = materials.flatMap(({ map, normalMap, emissiveMap }) => [
    map,
    kind === 'set' ? null : normalMap,
    emissiveMap,
  ]);
  const files = new Map<string, Uint8Array<ArrayBuffer> | undefined>();
  for (const source of new Set<string>(maps.flatMap((map) => map?.userData.source ?? []))) {
    if (read) files.set(source, await pictureBytes(source, embedded, read));
  }
  checkPixels(
    [...files.values()].flatMap((bytes) => (bytes ? [bytes] : [])),
    kind,
  );
  const textures = new Map<string, Texture>();
  for (const [source, bytes] of files) {
    const picture = bytes && (await asPngOrJpeg(bytes));
    if (picture) textures.set(source, document.createTexture().setImage(picture.bytes).setMimeType(picture.mediaType));
    else noteMissingPicture(document, /^(blob|data):/.test(source) ? 'a picture inside the file' : source);
  }
  const textureOf = (map: FbxTexture | null): Texture | null => textures.get(map?.userData.source) ?? null;

  function convert({ name, color, opacity, map, normalMap, emissiveMap, alphaMap }: MeshPhongMaterial): Material {
    const base = textureOf(map);
    // A texture takes the colour's place, which may then be anything, black included.
    const factor = base ? [1, 1, 1] : map && color.getHex() === 0 ? [0.5, 0.5, 0.5] : asWritten(color);
    // Exporters that mean "opaque" write an opacity of 0 often enough.
    const alpha = opacity > 0.01 && opacity < 1 ? opacity : 1;
    const material = document
      .createMaterial(name)
      .setBaseColorFactor([factor[0], factor[1], factor[2], alpha])
      .setBaseColorTexture(base)
      .setNormalTexture(textureOf(normalMap))
      .setEmissiveTexture(textureOf(emissiveMap))
      .setEmissiveFactor(textureOf(emissiveMap) ? [1, 1, 1] : [0, 0, 0])
      .setMetallicFactor(0)
      .setRoughnessFactor(0.8);
    if (alpha < 1) material.setAlphaMode('BLEND');
    else if (base && alphaMap) material.setAlphaMode('MASK').setDoubleSided(true);
    if (map && map.wrapS !== RepeatWrapping) {
      const { CLAMP_TO_EDGE } = TextureInfo.WrapMode;
      material.getBaseColorTextureInfo()?.setWrapS(CLAMP_TO_EDGE).setWrapT(CLAMP_TO_EDGE);
    }
    return material;
  }
  return new Map(materials.map((material) => [material, convert(material)]));
}
