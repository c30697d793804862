import type { Material, Texture, TextureInfo } from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Transform } from '@gltf-transform/extensions';
import { Matrix3 } from 'three';
import { type Picture, type PictureSlot, PLAIN_SURFACE, type Surface } from '../../character/body.ts';

/** A surface, with the set of texture coordinates that its pictures use and the transform to bake into them. */
export interface Finish {
  surface: Surface;
  uvSet: number;
  uvTransform: Matrix3;
}

type Slot = [PictureSlot, Texture | null, TextureInfo | null];

function transformOf(info: TextureInfo | null | undefined): Matrix3 {
  const transform = info?.getExtension<Transform>('KHR_texture_transform');
  if (!transform) return new Matrix3();
  const matrix = new Matrix3().makeScale(...transform.getScale());
  matrix.premultiply(new Matrix3().makeRotation(-transform.getRotation()));
  return matrix.premultiply(new Matrix3().makeTranslation(...transform.getOffset()));
}

function readFinish(material: Material): Finish {
  const older = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const slots: Slot[] = [
    older
      ? ['baseColor', older.getDiffuseTexture(), older.getDiffuseTextureInfo()]
      : ['baseColor', material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ['metallicRoughness', material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ['normal', material.getNormalTexture(), material.getNormalTextureInfo()],
    ['occlusion', material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
    ['emissive', material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
  ];
  const leading = slots.find(([, texture]) => texture)?.[2];
  const uvSet = leading?.getTexCoord() ?? 0;
  const pictures: Partial<Record<PictureSlot, Picture>> = {};
  for (const [slot, texture, info] of slots) {
    const bytes = texture?.getImage();
    if (!texture || !bytes || info?.getTexCoord() !== uvSet) continue;
    const sampler = { wrapS: info.getWrapS(), wrapT: info.getWrapT(), magFilter: info.getMagFilter() ?? undefined };
    pictures[slot] = { bytes, mediaType: texture.getMimeType(), sampler };
  }
  const surface: Surface = {
    name: material.getName() || 'material',
    color: older?.getDiffuseFactor() ?? material.getBaseColorFactor(),
    metallic: older ? 0 : material.getMetallicFactor(),
    roughness: older ? 0.7 : material.getRoughnessFactor(),
    emissive: material.getEmissiveFactor(),
    alphaMode: material.getAlphaMode(),
    alphaCutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
    pictures,
  };
  return { surface, uvSet, uvTransform: transformOf(leading) };
}

const PLAIN: Finish = { surface: PLAIN_SURFACE, uvSet: 0, uvTransform: new Matrix3() };
const finishes = new WeakMap<Material, Finish>();

/** Parts that share a material share its surface. */
export function finishOf(material: Material | null): Finish {
  if (!material) return PLAIN;
  const finish = finishes.get(material) ?? readFinish(material);
  finishes.set(material, finish);
  return finish;
}
