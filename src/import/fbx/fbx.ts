import { Document, type GLTF, type Node } from '@gltf-transform/core';
import type { AnimationClip, Mesh, Object3D, SkinnedMesh } from 'three';
import type { ReadCompanion } from '../gltf/companions.ts';
import { addChannel, store } from '../gltf/values.ts';
import { limitsOf, type ModelKind } from '../limits.ts';
import { convertMaterials } from './materials.ts';
import { convertMesh, materialsOf } from './meshes.ts';
import { readFbxScene } from './scene.ts';

const PATHS: Record<string, GLTF.AnimationChannelTargetPath> = {
  position: 'translation',
  quaternion: 'rotation',
  scale: 'scale',
};

const isMesh = (object: Object3D): object is Mesh =>
  'isMesh' in object && (object as Mesh).geometry.attributes.position?.count > 0;

/** Three gives a bone that several meshes follow a child for each, under the same ID. */
const idOf = (object: Object3D): number | undefined => (object as { ID?: number }).ID;

function convertNodes(document: Document, object: Object3D, parent: Node, nodes: Map<Object3D, Node>): void {
  const isTwin = object.parent && idOf(object) !== undefined && idOf(object) === idOf(object.parent);
  const node = isTwin ? parent : document.createNode(object.userData.originalName ?? object.name);
  if (!isTwin) {
    node.setTranslation(object.position.toArray()).setRotation(object.quaternion.toArray());
    parent.addChild(node.setScale(object.scale.toArray()));
  }
  nodes.set(object, node);
  for (const child of object.children) convertNodes(document, child, node, nodes);
}

function convertSkin(document: Document, { skeleton, bindMatrix }: SkinnedMesh, nodes: Map<Object3D, Node>) {
  const inverses = skeleton.boneInverses.flatMap((inverse) => inverse.clone().multiply(bindMatrix).elements);
  const skin = document.createSkin().setInverseBindMatrices(store(document, Float32Array.from(inverses), 16));
  const taken = new Set<Node>();
  for (const bone of skeleton.bones) {
    let node = nodes.get(bone);
    // A glTF skin names each node once.
    if (!node || taken.has(node)) {
      const twin = document.createNode(node?.getName());
      (node ?? [...nodes.values()][0]).addChild(twin);
      node = twin;
    }
    taken.add(node);
    skin.addJoint(node);
  }
  return skin;
}

function convertClip(document: Document, { name, tracks }: AnimationClip, byName: Map<string, Node>): void {
  const animation = document.createAnimation(name);
  for (const { name: target, times, values } of tracks) {
    const dot = target.lastIndexOf('.');
    const [node, path] = [byName.get(target.slice(0, dot)), PATHS[target.slice(dot + 1)]];
    if (!node || !path || times.length === 0) continue;
    addChannel(
      document,
      animation,
      node,
      path,
      store(document, Float32Array.from(times), 1),
      Float32Array.from(values),
    );
  }
  if (animation.listChannels().length === 0) animation.dispose();
}

/** A binary or text FBX as a glTF document, in metres with Y up. Without `readCompanion` it has no pictures. */
export async function readFbx(
  bytes: Uint8Array,
  readCompanion?: ReadCompanion,
  kind: ModelKind = 'character',
): Promise<Document> {
  const { scene, embedded } = readFbxScene(bytes, kind);
  const document = new Document();
  const { metres } = scene.userData;
  const top = document.createNode('Metres').setScale([metres, metres, metres]);
  document.createScene().addChild(top);
  const nodes = new Map<Object3D, Node>();
  convertNodes(document, scene, top, nodes);

  const meshes = [...nodes.keys()].filter(isMesh);
  const corners = meshes.reduce((sum, { geometry }) => sum + geometry.attributes.position.count, 0);
  limitsOf(kind)(corners / 3, 'triangles');
  const used = [...new Set(meshes.flatMap(materialsOf))];
  const materials = await convertMaterials(document, used, embedded, readCompanion, kind);
  for (const mesh of meshes) {
    const node = nodes.get(mesh)?.setMesh(convertMesh(document, mesh, materials, kind === 'character'));
    if ((mesh as SkinnedMesh).skeleton?.bones.length) node?.setSkin(convertSkin(document, mesh as SkinnedMesh, nodes));
  }
  if (kind === 'set') return document;
  // Tracks go by name, and a mesh may be called after a bone.
  const named = [...nodes].sort(([a], [b]) => Number(isMesh(b)) - Number(isMesh(a)));
  const byName = new Map(named.map(([{ name }, node]) => [name, node]));
  for (const clip of scene.animations) convertClip(document, clip, byName);
  return document;
}
