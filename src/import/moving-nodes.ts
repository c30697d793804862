import { Vector3 } from 'three';
import { InputError } from '../scene/input-error.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Mover } from '../scene/schema/stage.ts';
import { startOf } from './camera/camera-file.ts';
import { eulerTurn, type Placing, type Tracked } from './camera/tracked.ts';
import { isFbx } from './fbx/check.ts';
import type { ReadCompanion } from './gltf/companions.ts';
import { isGltf } from './gltf/container.ts';
import { checkFileSize } from './limits.ts';

/** Metres over the ground that a node must cover, to be more than a wheel or a bobbing joint. */
const LEAST_TRAVEL = 0.5;

function placesOf({ frames }: Tracked, { unit, up, position = [0, 0, 0], yaw = 0 }: Placing): Vector3[] {
  const turn = eulerTurn([up === 'Z' ? -90 : 0, yaw, 0], 'XY');
  return frames.map(({ matrix }) =>
    new Vector3()
      .setFromMatrixPosition(matrix)
      .applyQuaternion(turn)
      .multiplyScalar(unit)
      .add(new Vector3(...position)),
  );
}

/** Metres over the ground from where a node begins to the farthest that it gets. */
export function travelOf(node: Tracked): number {
  const places = placesOf(node, node);
  return places.reduce((most, place) => Math.max(most, place.clone().sub(places[0]).setY(0).length()), 0);
}

/** The nodes of a glTF or an FBX that travel, those that go farthest first. */
export async function readMovingNodes(
  bytes: Uint8Array,
  readCompanion: ReadCompanion,
  fps: number,
): Promise<Tracked[]> {
  checkFileSize('set', bytes.length);
  if (!isFbx(bytes) && !isGltf(bytes)) throw new InputError('it is not a .glb, .gltf or .fbx file');
  const nodes = isFbx(bytes)
    ? (await import('./camera/fbx.ts')).readFbxCameras(bytes, fps, 'moving').cameras
    : await (await import('./camera/gltf.ts')).readGltfCameras(bytes, readCompanion, { fps, aspect: 1 }, 'moving');
  const travelling = nodes
    .map((node) => ({ node, metres: travelOf(node) }))
    .filter(({ metres }) => metres >= LEAST_TRAVEL);
  if (travelling.length === 0) throw new InputError(`nothing in it is animated to move as far as ${LEAST_TRAVEL} m`);
  return travelling.sort((a, b) => b.metres - a.metres).map(({ node }) => node);
}

/** A point for each of a node's frames, at the frames of the shot that it is numbered for; and its first height. */
export function pathOfNode(scene: Scene, node: Tracked, placing: Placing = node): Pick<Mover, 'path' | 'level'> {
  const [places, start] = [placesOf(node, placing), startOf(scene, node) / scene.fps];
  const tidy = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;
  return {
    path: places.map(({ x, z }, n) => [tidy(x), tidy(z), tidy(start + n / (node.fps ?? scene.fps))]),
    ...(scene.set && { level: tidy(places[0].y) }),
  };
}
