import { type Camera, Group, PerspectiveCamera, Quaternion } from 'three';
import type { Detail } from '../character/body.ts';
import { blendPose, type Pose } from '../character/rig.ts';
import { findMoment, newMoment, valueAt } from '../geometry/keyed.ts';
import { clamp } from '../geometry/scalar.ts';
import { readCrowd } from '../import/crowd/read-crowd.ts';
import { type CrowdCamera, type CrowdKeyframes, type CrowdPerson, everyoneIn } from '../import/crowd/schema.ts';
import { within } from '../take/loop/within.ts';
import { newPlacement, type Placement } from '../take/sample.ts';
import { detailAt, Eye, MIDDLING } from './eye.ts';
import { FigureBatch, type Look, packDress } from './figure-batch.ts';
import { type CastMember, readCast, type Sampled } from './read-cast.ts';

/** A crowd that plays in three.js. Times are seconds from the take's first frame. */
export interface CrowdPlayer {
  /** Add it to a scene. It may be moved, turned and scaled. */
  object: Group;
  /** The scene's cameras, which are children of `object` and follow `update`. */
  cameras: PerspectiveCamera[];
  shotCamera: PerspectiveCamera | undefined;
  fps: number;
  duration: number;
  /** Whether the take is a loop. Any time is then in it, and otherwise its ends are held. */
  loops: boolean;
  /** Everyone's id, such as "walk.12". */
  ids: string[];
  /** Call before each render. With the camera that renders, far people get lighter meshes. */
  update(seconds: number, camera?: Camera): void;
  /** Where someone is, in the space of `object`; undefined while that person is not there. */
  placeOf(id: string, seconds: number): Placement | undefined;
  dispose(): void;
}

interface Troupe {
  member: CastMember;
  batch: FigureBatch;
  /** For each motion, the batch's numbers of its clips. */
  clips: number[][];
  /** Two to blend. */
  poses: Pose[];
}

interface Player extends Look {
  keys: CrowdPerson;
  troupe: Troupe;
  own: Sampled | undefined;
}

const moment = newMoment();
const at = newPlacement();
const turn = new Quaternion();

function troupeOf(member: CastMember, { motions }: CrowdKeyframes['characters'][number]): Troupe {
  const { rig, bodies } = member;
  const batch = new FigureBatch(
    rig,
    bodies.flatMap((body) => body.parts(0)),
  );
  // Motions share clips.
  const numbers = new Map<number, number>();
  for (const clip of new Set(motions.flatMap((motion) => motion.clips))) {
    const { count, pose } = member.animation(clip);
    numbers.set(clip, batch.addClip(Array.from({ length: count }, (_, key) => pose(key, rig.rest.slice()))));
  }
  const clips = motions.map((motion) => motion.clips.map((clip) => numbers.get(clip) ?? 0));
  return { member, batch, clips, poses: [rig.rest.slice(), rig.rest.slice()] };
}

function playerOf(keys: CrowdPerson, { characters, outfits }: CrowdKeyframes, troupes: Troupe[]): Player {
  const { character, body, shape, colors } = outfits[keys.outfit];
  const troupe = troupes[character];
  return {
    keys,
    troupe,
    own: keys.hero === undefined ? undefined : troupe.member.animation(keys.hero),
    body: troupe.member.bodies[body],
    dress: packDress({ colors, shape: [shape[0] ?? 0, shape[1] ?? 0] }),
    scale: keys.height / characters[character].height,
  };
}

/** Gives whether the person is there, and if so leaves the `moment` in hand. Past `lastFrame` a loop runs on to its first. */
function place(person: CrowdPerson, frame: number, lastFrame: number, out: Placement): boolean {
  const { frames, position, yaw, speed, phase } = person;
  const last = frames.length - 1;
  if (frame < frames[0] - 0.5 || Math.min(frame, lastFrame) > frames[last] + 0.5) return false;
  findMoment(frames, frame, moment);
  if (frame > lastFrame && last > 0) {
    moment.key = last - 1;
    moment.share = (frame - frames[last - 1]) / (frames[last] - frames[last - 1]);
  }
  out.x = valueAt(position, moment, 3, 0);
  out.y = valueAt(position, moment, 3, 1);
  out.z = valueAt(position, moment, 3, 2);
  out.yaw = valueAt(yaw, moment);
  out.speed = valueAt(speed, moment);
  out.phase = valueAt(phase, moment);
  return true;
}

function addHero(player: Player, { start, end, count, pose }: Sampled, seconds: number, detail: Detail): void {
  const { batch, poses } = player.troupe;
  const exact = count > 1 ? clamp((seconds - start) / (end - start), 0, 1) * (count - 1) : 0;
  const blend = blendPose(pose(Math.floor(exact), poses[0]), pose(Math.ceil(exact), poses[1]), exact % 1);
  batch.addPosed(player, at, detail, blend);
}

function addExtra(player: Player, detail: Detail): void {
  const { batch, clips } = player.troupe;
  const { motion, level: levels, cycle: cycles } = player.keys;
  const nth = motion[moment.share > 1 ? moment.next : moment.key];
  if (motion[moment.next] !== motion[moment.key]) moment.share = moment.share > 1 ? 1 : 0;
  const cycle = valueAt(cycles, moment);
  moment.share = Math.min(moment.share, 1);
  const level = valueAt(levels, moment);
  const lower = clips[nth][Math.floor(level)];
  const upper = clips[nth][Math.floor(level) + 1] ?? lower;
  batch.add(
    player,
    at,
    detail,
    batch.rowOf(lower, cycle, detail > 1),
    batch.rowOf(upper, cycle, detail > 1),
    level % 1,
  );
}

function cameraOf({ name, focalLength, gateWidth, aspect }: CrowdCamera): PerspectiveCamera {
  const camera = Object.assign(new PerspectiveCamera(50, aspect, 0.1, 10_000), { name });
  // Three's film gauge is the longer side.
  camera.filmGauge = gateWidth / Math.min(1, aspect);
  camera.setFocalLength(focalLength);
  return camera;
}

function moveCamera(camera: PerspectiveCamera, { frames, position, rotation, zoom }: CrowdCamera, frame: number): void {
  findMoment(frames, frame, moment);
  camera.position.fromArray([0, 1, 2].map((axis) => valueAt(position, moment, 3, axis)));
  camera.quaternion.fromArray(rotation, 4 * moment.key).slerp(turn.fromArray(rotation, 4 * moment.next), moment.share);
  if (zoom) camera.setFocalLength(valueAt(zoom, moment));
}

/**
 * Makes a player from the bytes of a `.crowd`. Throws an `InputError` for one that is damaged, cut off or newer.
 *
 *     const crowd = await loadCrowd(await (await fetch('shot.crowd')).arrayBuffer());
 */
export async function loadCrowd(bytes: Uint8Array | ArrayBuffer): Promise<CrowdPlayer> {
  const contents = readCrowd(bytes);
  const { keyframes } = contents;
  const { fps, frameCount, shotCamera = -1, loops = false } = keyframes;
  const frameAt = (seconds: number): number =>
    loops ? within(seconds * fps, frameCount) : clamp(seconds * fps, 0, frameCount - 1);
  const troupes = (await readCast(contents)).map((member, n) => troupeOf(member, keyframes.characters[n]));
  const players = everyoneIn(keyframes).map((keys) => playerOf(keys, keyframes, troupes));
  for (const troupe of troupes) {
    troupe.batch.reserveExact(players.filter((player) => player.own && player.troupe === troupe).length);
    await troupe.batch.materials.decoded();
  }
  const byId = new Map(players.map(({ keys }) => [keys.id, keys]));
  const cameras = keyframes.cameras.map(cameraOf);
  // The GPU's numbers are too coarse for places that are kilometres out, so it gets them from one nearby.
  const anchor = new Group();
  anchor.position.fromArray(players[0]?.keys.position ?? [0, 0, 0]).round();
  for (const { batch } of troupes) anchor.add(batch.object);
  const object = Object.assign(new Group().add(anchor, ...cameras), { name: keyframes.name ?? 'Crowd' });
  const eye = new Eye();

  function update(seconds: number, camera?: Camera): void {
    const frame = frameAt(seconds);
    for (const [n, own] of cameras.entries()) moveCamera(own, keyframes.cameras[n], frame);
    object.updateWorldMatrix(true, false);
    if (camera) eye.set(camera, object);
    for (const player of players) {
      if (!place(player.keys, frame, frameCount - 1, at)) continue;
      const detail = camera ? detailAt(eye.sizeOf(at, player.keys.height, MIDDLING)) : 0;
      at.x -= anchor.position.x;
      at.y -= anchor.position.y;
      at.z -= anchor.position.z;
      if (player.own) addHero(player, player.own, frame / fps, detail);
      else addExtra(player, detail);
    }
    for (const { batch } of troupes) batch.show();
  }

  update(0);
  return {
    object,
    cameras,
    shotCamera: cameras[shotCamera],
    fps,
    duration: frameCount / fps,
    loops,
    ids: [...byId.keys()],
    update,
    placeOf(id, seconds) {
      const [keys, out] = [byId.get(id), newPlacement()];
      return keys && place(keys, frameAt(seconds), frameCount - 1, out) ? out : undefined;
    },
    dispose() {
      object.removeFromParent();
      for (const { batch } of troupes) batch.dispose();
    },
  };
}
