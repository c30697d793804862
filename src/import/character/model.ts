import type { Document, Node } from '@gltf-transform/core';
import { PLAIN_SURFACE } from '../../character/body.ts';
import type { Model } from '../../character/clips/model.ts';
import { lighterMeshes } from '../../character/clips/simplify.ts';
import { InputError } from '../../scene/input-error.ts';
import { asPngOrJpeg, checkPixels } from '../codecs/pictures.ts';
import { missingPictures, noteMissingPicture } from '../gltf/companions.ts';
import { unpack } from '../gltf/container.ts';
import { orDamaged, readGltf } from '../gltf/gltf-file.ts';
import { triangleCount } from '../gltf/triangles.ts';
import { limitsOf } from '../limits.ts';
import { readClips } from './clips.ts';
import { packFile, type Use } from './pack.ts';
import { readParts } from './parts.ts';
import { Skeleton } from './skeleton.ts';
import { dullUnlitMaterials, vrmBones } from './vrm.ts';

/** Says what a reader is about to do, in words for the user. */
export type OnStage = (stage: string) => void;

function checkCounts(nodes: readonly Node[]): void {
  const counts = { vertices: 0, triangles: 0 };
  for (const node of nodes) {
    const primitives = node.getMesh()?.listPrimitives() ?? [];
    for (const positions of new Set(primitives.map((primitive) => primitive.getAttribute('POSITION')))) {
      counts.vertices += positions?.getCount() ?? 0;
    }
    for (const primitive of primitives) {
      counts.triangles += triangleCount(primitive, primitive.getAttribute('POSITION')?.getCount() ?? 0);
    }
  }
  for (const what of ['vertices', 'triangles'] as const) limitsOf('character')(counts[what], what);
}

async function transcodePictures(document: Document, onStage: OnStage): Promise<void> {
  const textures = document.getRoot().listTextures();
  checkPixels(textures.map((texture) => texture.getImage() ?? new Uint8Array()));
  for (const [i, texture] of textures.entries()) {
    onStage(`texture ${i + 1} of ${textures.length}`);
    const picture = await asPngOrJpeg(texture.getImage() ?? new Uint8Array());
    if (picture) texture.setImage(picture.bytes).setMimeType(picture.mediaType);
    else {
      noteMissingPicture(document, texture.getName() || `picture ${i + 1}`);
      texture.dispose();
    }
  }
}

const noFiles = async (): Promise<undefined> => undefined;

/** The meshes, joints and clips of a file that needs no other. Motion needs no mesh, and keeps every joint. */
export const readModel = (file: Uint8Array, use: Use, onStage: OnStage = () => undefined): Promise<Model> =>
  orDamaged(async () => {
    const glb = await packFile(file, noFiles, 'character');
    const document = await readGltf(glb, 'character', noFiles, dullUnlitMaterials);
    const root = document.getRoot();
    const scene = root.getDefaultScene() ?? root.listScenes()[0];
    const nodes: Node[] = scene ? [] : root.listNodes();
    scene?.traverse((node) => nodes.push(node));
    checkCounts(nodes);
    if (use === 'character') await transcodePictures(document, onStage);

    onStage('meshes');
    // Skins go first, so that rigid parts fall in with their binding.
    nodes.sort((a, b) => Number(b.getSkin() !== null) - Number(a.getSkin() !== null));
    const skeleton = new Skeleton();
    const parts = nodes.flatMap((node) => readParts(node, skeleton));
    // A model that comes from a worker shares no surface with another, so none does.
    const plain = { ...PLAIN_SURFACE };
    for (const part of parts) if (part.surface === PLAIN_SURFACE) part.surface = plain;
    if (parts.length === 0 && use === 'character') throw new InputError('it has no mesh');
    if (use === 'motion') for (const node of nodes) if (!node.getMesh()) skeleton.jointOf(node);
    // A simple figure's foot may be bound to its shin, and its leg still needs an ankle to bend to.
    for (const node of root.listSkins().flatMap((skin) => skin.listJoints())) {
      const parent = node.getParentNode();
      if (parent && skeleton.byNode.has(parent) && /(foot|ankle)[\W_]*[lr]?$/i.test(node.getName()))
        skeleton.jointOf(node);
    }
    const declared = vrmBones(unpack(glb).json).flatMap(([bone, index]) => {
      const node = root.listNodes()[index];
      return node && !/thumb|index|middle|ring|little/i.test(bone)
        ? [[skeleton.jointOf(node).joint, bone] as const]
        : [];
    });
    const clips = readClips(root.listAnimations(), skeleton);
    if (clips.length === 0 && use === 'motion') throw new InputError('it has no animation');

    onStage('lighter meshes');
    return {
      rig: skeleton.rig(),
      parts,
      clips,
      lighter: use === 'character' ? lighterMeshes(parts) : undefined,
      meshAxes: skeleton.meshAxes?.toArray(),
      declaredNames: new Map(declared),
      missingPictures: missingPictures(document),
    };
  });
