import type { Node } from '@gltf-transform/core';
import type { Model } from '../../character/clips/model.ts';
import { InputError } from '../../scene/input-error.ts';
import { orDamaged, readGltf } from '../gltf/gltf-file.ts';
import { limitsOf } from '../limits.ts';
import { readClips } from './clips.ts';
import { readParts } from './parts.ts';
import { Skeleton } from './skeleton.ts';

const vertexCount = (node: Node): number =>
  (node.getMesh()?.listPrimitives() ?? []).reduce(
    (sum, part) => sum + (part.getAttribute('POSITION')?.getCount() ?? 0),
    0,
  );

/** The meshes, joints and clips of a .glb that needs no other file. */
export const readModel = (glb: Uint8Array): Promise<Model> =>
  orDamaged(async () => {
    const root = (await readGltf(glb, 'character', async () => undefined)).getRoot();
    const scene = root.getDefaultScene() ?? root.listScenes()[0];
    const nodes: Node[] = scene ? [] : root.listNodes();
    scene?.traverse((node) => nodes.push(node));
    limitsOf('character')(
      nodes.reduce((sum, node) => sum + vertexCount(node), 0),
      'vertices',
    );
    // Skins go first, so that rigid parts fall in with their binding.
    nodes.sort((a, b) => Number(b.getSkin() !== null) - Number(a.getSkin() !== null));
    const skeleton = new Skeleton();
    const parts = nodes.flatMap((node) => readParts(node, skeleton));
    if (parts.length === 0) throw new InputError('it has no mesh');
    const clips = readClips(root.listAnimations(), skeleton);
    if (clips.length === 0) throw new InputError('it has no animation that moves its mesh; a character needs a walk');
    return { rig: skeleton.rig(), parts, clips };
  });
