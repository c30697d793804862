import { readFileSync } from 'node:fs';
import validator from 'gltf-validator';
import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { FORMATS } from '../src/export/formats.ts';
import { chunkBytes } from '../src/export/job.ts';
import { wrapAngle } from '../src/geometry/portable.ts';
import { characterData } from '../src/import/character/character.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';
import { sharedPath } from './shared.ts';

export const exported = async (format, job) =>
  Buffer.concat([...(await FORMATS[format].load()).write(job)].map(chunkBytes));

const sampleCharacterPath = (file) => sharedPath(`samples/characters/${file}`);

export async function sampleCharacter(file, name = file) {
  const read = async (path) => readFileSync(sampleCharacterPath(path));
  return { name, data: await characterData(await read(file), read) };
}

export const glbJson = (glb) => JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)).toString());

export async function validationErrors(glb) {
  const { issues } = await validator.validateBytes(new Uint8Array(glb), { maxIssues: 0 });
  return issues.messages.filter(({ severity }) => severity === 0).slice(0, 5);
}

/** A .glb as three.js plays it. */
export async function played(glb) {
  const loader = new GLTFLoader().register(() => ({ name: 'no pictures', loadTexture: async () => null }));
  const { scene, animations, cameras } = await loader.parseAsync(new Uint8Array(glb).buffer, '');
  const mixer = new AnimationMixer(scene);
  const action = mixer.clipAction(animations[0]).setLoop(LoopOnce, 1);
  action.clampWhenFinished = true;
  const agents = new Map();
  scene.traverse((node) => node.userData.id && agents.set(node.userData.id, node));
  const seek = (seconds) => {
    action.reset().play();
    mixer.setTime(seconds);
    scene.updateMatrixWorld(true);
  };
  return { scene, agents, cameras, seek };
}

/** Where the vertices of a node's skinned meshes are now; `keep` chooses among the meshes' vertices. */
export function skinOf(node, keep = () => true) {
  const points = [];
  node.traverse((mesh) => {
    for (let i = 0; mesh.isSkinnedMesh && i < mesh.geometry.attributes.position.count; i++) {
      if (keep(mesh, i)) points.push(mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())));
    }
  });
  return points;
}

/** How far a place and a yaw are from the take's, in metres and degrees. */
export function missBy(take, track, frame, [x, y, z], yaw) {
  const at = samplePlacement(take, track, frame, newPlacement());
  return {
    metres: Math.hypot(x - at.x, y - at.y, z - at.z),
    degrees: (Math.abs(wrapAngle(yaw - at.yaw)) * 180) / Math.PI,
  };
}

/** Two crowds that cross: one stands, walks a bend and stops; the other streams in, runs and leaves. */
export const CROSSING = {
  crowds: [
    {
      name: 'walk',
      count: 4,
      width: 2,
      main: [
        [0, 0],
        [5, 0],
        [7, 2],
        [7, 5],
      ],
    },
    {
      name: 'dash',
      count: 3,
      pace: 3,
      entry: 'stream',
      rate: 1,
      delay: 1,
      arrival: 'leave',
      main: [
        [3, 6],
        [3, -6],
      ],
    },
  ],
};
