import * as THREE from 'three';
import type { Picture, PictureSlot, Surface } from '../character/body.ts';
import { type PoseUniforms, posing } from './figure-shader.ts';

const WRAPS: Record<number, THREE.Wrapping> = { 33071: THREE.ClampToEdgeWrapping, 33648: THREE.MirroredRepeatWrapping };
const NEAREST = 9728;
const MAPS = {
  baseColor: 'map',
  emissive: 'emissiveMap',
  normal: 'normalMap',
  occlusion: 'aoMap',
  metallicRoughness: 'roughnessMap',
} as const;

async function decode({ bytes, mediaType, sampler }: Picture, slot: PictureSlot): Promise<THREE.Texture> {
  const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
  const texture = new THREE.Texture(await createImageBitmap(new Blob([bytes], { type: mediaType }), options));
  texture.flipY = false;
  texture.wrapS = WRAPS[sampler.wrapS ?? 0] ?? THREE.RepeatWrapping;
  texture.wrapT = WRAPS[sampler.wrapT ?? 0] ?? THREE.RepeatWrapping;
  if (sampler.magFilter === NEAREST) texture.magFilter = THREE.NearestFilter;
  if (slot === 'baseColor' || slot === 'emissive') texture.colorSpace = THREE.SRGBColorSpace;
  texture.needsUpdate = true;
  return texture;
}

/** A character's materials, one for each of its surfaces. */
export class FigureMaterials {
  readonly shadow: THREE.Material;
  private readonly made = new Map<Surface, THREE.MeshStandardMaterial>();
  private readonly textures: THREE.Texture[] = [];
  private readonly decoding: Promise<unknown>[] = [];

  constructor(private readonly uniforms: PoseUniforms) {
    this.shadow = posing(new THREE.MeshDepthMaterial(), uniforms);
  }

  of(surface: Surface): THREE.Material {
    const material = this.made.get(surface) ?? this.make(surface);
    this.made.set(surface, material);
    return material;
  }

  /** Resolves when the pictures of the materials made so far are in place. One that cannot be decoded is left out. */
  async decoded(): Promise<void> {
    await Promise.allSettled(this.decoding);
  }

  private make(surface: Surface): THREE.MeshStandardMaterial {
    // The stage has nothing to reflect, so metal would be black.
    const material = new THREE.MeshStandardMaterial({
      vertexColors: true,
      roughness: Math.max(surface.roughness, 0.4),
      emissive: new THREE.Color(...surface.emissive),
      normalScale: new THREE.Vector2(1, -1),
      side: surface.doubleSided ? THREE.DoubleSide : THREE.FrontSide,
      transparent: surface.alphaMode === 'BLEND',
      opacity: surface.color[3],
      alphaTest: { OPAQUE: 0, MASK: surface.alphaCutoff, BLEND: 0.02 }[surface.alphaMode],
    });
    for (const [slot, picture] of Object.entries(surface.pictures) as [PictureSlot, Picture][]) {
      const place = (texture: THREE.Texture): void => {
        this.textures.push(texture);
        material[MAPS[slot]] = texture;
        material.needsUpdate = true;
      };
      this.decoding.push(decode(picture, slot).then(place));
    }
    return posing(material, this.uniforms);
  }

  dispose(): void {
    for (const resource of [this.shadow, ...this.made.values(), ...this.textures]) resource.dispose();
  }
}
