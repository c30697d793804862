import type { GLTF } from '@gltf-transform/core';

interface Humanoid {
  /** A list in VRM 0, and by bone in VRM 1. */
  humanBones?: { bone: string; node: number }[] | Record<string, { node: number }>;
}

/** The nodes that a VRM declares to be a person's bones, by VRM's names for them. */
export function vrmBones({ extensions }: GLTF.IGLTF): [bone: string, node: number][] {
  const vrm = (extensions?.VRMC_vrm ?? extensions?.VRM) as { humanoid?: Humanoid } | undefined;
  const bones = vrm?.humanoid?.humanBones ?? [];
  if (Array.isArray(bones)) return bones.map(({ bone, node }) => [String(bone), node]);
  return Object.entries(bones).map(([bone, { node }]) => [bone, node]);
}

/** A toon or unlit material leaves glTF's metalness at its default of 1, which lit would be chrome. */
export function dullUnlitMaterials({ materials = [] }: GLTF.IGLTF): void {
  for (const material of materials) {
    if (!material.extensions?.KHR_materials_unlit && !material.extensions?.VRMC_materials_mtoon) continue;
    material.pbrMetallicRoughness = { ...material.pbrMetallicRoughness, metallicFactor: 0, roughnessFactor: 0.9 };
  }
}
