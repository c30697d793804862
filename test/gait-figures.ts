import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Box3, Matrix4, Vector3 } from 'three';
import { skinVertex } from '../src/character/body.ts';
import { jointMatrices, newMatrices, skinMatrices } from '../src/character/rig.ts';
import { characterData, loadCharacter } from '../src/import/character/character.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';
import { scriptedTake } from './scripted-take.ts';
import { sharedPath } from './shared.ts';

export const EAST = () => Math.PI / 2;
export const dataOf = (bytes, use, files = {}) => characterData(Buffer.from(bytes), async (path) => files[path], use);
export const characterOf = async (bytes, fields = {}, files = {}) =>
  loadCharacter({ name: 'Ann', data: await dataOf(bytes, 'character', files), ...fields });

async function sampleData(path, use) {
  const file = sharedPath(`samples/${path}`);
  const beside = async (name) => readFileSync(join(dirname(file), name));
  return characterData(readFileSync(file), (name) => beside(name).catch(() => undefined), use);
}

/** A sample's entry, with samples of motion. Without a `path` it is our walker. */
export async function sampleEntry(path, ...motions) {
  const clips = [];
  for (const motion of motions)
    clips.push({ name: basename(motion).replace(/\..*/, ''), data: await sampleData(motion, 'motion') });
  return { name: basename(path ?? 'walking'), data: path && (await sampleData(path, 'character')), clips };
}

/** Gives, for a frame, where an agent's vertices are in the world, and its joints. `keep` chooses among the vertices. */
export function follow(character, take, track, { parts = character.body(1), underfoot, keep = () => true } = {}) {
  const { rig } = character;
  const [performer, pose, matrices] = [character.perform(take, track, underfoot), rig.rest.slice(), newMatrices(rig)];
  const scale = track.height / character.height;
  const vertices = parts.flatMap((part) =>
    [...Array(part.positions.length / 3).keys()].filter((i) => keep(part, i)).map((i) => [part, i]),
  );
  function rootAt(frame) {
    performer.pose(frame, pose);
    const { x, y, z, yaw } = samplePlacement(take, track, frame, newPlacement());
    return new Matrix4()
      .makeRotationY(yaw)
      .scale(new Vector3(scale, scale, scale))
      .setPosition(x, y, z);
  }
  return {
    gait: performer.gait,
    skin(frame) {
      const root = rootAt(frame);
      for (const matrix of skinMatrices(rig, pose, matrices)) matrix.premultiply(root);
      return vertices.map(([part, i]) => skinVertex(part, i, matrices, new Vector3()));
    },
    joints(frame) {
      const root = rootAt(frame);
      return jointMatrices(rig, pose, matrices).map((matrix) =>
        new Vector3().setFromMatrixPosition(matrix).applyMatrix4(root),
      );
    },
  };
}

const STANDARD = { look: { heights: [1.75, 1.75] } };

/** One who is 1.75 m tall and goes along +X. */
export function steadily(character, speed, options) {
  const { take } = scriptedTake({ seconds: 4, speed: () => speed, yaw: EAST }, { crowd: STANDARD });
  return follow(character, take, take.tracks[0], options);
}

/**
 * Over two seconds at 24 frames a second: how far the stillest point on the ground moves over how far the body does,
 * the metres under the ground, and the body's usual size.
 */
export function gaitFigures(character, speed) {
  const { skin } = steadily(character, speed);
  const frames = Array.from({ length: 48 }, (_, frame) => skin(24 + frame));
  const boxes = frames.map((points) => new Box3().setFromPoints(points));
  const slips = frames.slice(1).flatMap((after, frame) => {
    const [before, floor] = [frames[frame], Math.max(boxes[frame].min.y, boxes[frame + 1].min.y)];
    const moves = after.flatMap(({ x, y, z }, i) =>
      Math.max(y, before[i].y) < floor + 0.01 ? Math.hypot(x - before[i].x, z - before[i].z) : [],
    );
    return floor < 0.03 && moves.length > 0 ? Math.min(...moves) : [];
  });
  const usual = (axis) => boxes.map(({ min, max }) => max[axis] - min[axis]).sort((a, b) => a - b)[24];
  return {
    slip: slips.length > 5 ? (24 * slips.reduce((sum, slip) => sum + slip)) / slips.length / speed : 1,
    sink: Math.max(0, ...boxes.map(({ min }) => -min.y)),
    height: usual('y'),
    breadth: usual('z'),
  };
}

/** The furthest that a vertex slides while it is within 4 mm of the ground, and the deepest that one sinks. */
export function worstSlide({ skin }, frames, ground = () => 0) {
  const [landed, worst] = [[], { slide: 0, sink: 0, contacts: 0 }];
  for (let frame = 0; frame < frames; frame++) {
    for (const [i, point] of skin(frame).entries()) {
      const above = point.y - ground(point.x);
      landed[i] = above < 0.004 ? (landed[i] ?? point) : undefined;
      if (!landed[i]) continue;
      worst.contacts++;
      worst.sink = Math.max(worst.sink, -above);
      worst.slide = Math.max(worst.slide, Math.hypot(point.x - landed[i].x, point.z - landed[i].z));
    }
  }
  return worst;
}
