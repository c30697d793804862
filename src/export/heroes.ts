import { Quaternion, Vector3 } from 'three';
import { square } from '../geometry/scalar.ts';
import { agentId } from '../scene/cast.ts';
import type { Camera } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { sensorOf, shotCamera } from '../take/camera.ts';
import { personOf } from '../take/loop/rounds.ts';
import { existsAt, newPlacement, samplePlacement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';
import { poseBytes } from './body-bytes.ts';
import { cameraKeys } from './camera-keys.ts';
import { castOf } from './cast.ts';
import type { ExportJob } from './job.ts';

/** Seconds between looks through the camera, and the most looks. */
const INTERVAL = 0.25;
const MOST_LOOKS = 120;
/** Those out of the frame count for this much, so that the nearest of them fill a list that the frame cannot. */
const UNSEEN = 1e-9;

/** How much of the picture each person fills, summed over the shot. Who stands in front of whom is left out. */
function screenTime(job: ExportJob, camera: Camera, tracks: readonly Track[]): number[] {
  const { take } = job;
  const { frames, position, rotation, focalLength, zoom } = cameraKeys(job, camera);
  const [at, eye, seen, turn] = [newPlacement(), new Vector3(), new Vector3(), new Quaternion()];
  const sums = tracks.map(() => 0);
  const stride = Math.ceil(Math.max(INTERVAL * take.fps, take.frameCount / MOST_LOOKS));
  for (let frame = 0; frame < take.frameCount; frame += stride) {
    const key = Math.min(frame, frames.length - 1);
    const across = sensorOf(camera) / 2 / (zoom?.[key] ?? focalLength);
    const up = across / camera.aspect;
    eye.fromArray(position, 3 * key);
    turn.fromArray(rotation, 4 * key).invert();
    for (const [n, track] of tracks.entries()) {
      if (!existsAt(track, frame)) continue;
      const { height, radius } = track;
      samplePlacement(take, track, frame, at);
      seen
        .set(at.x, at.y + height / 2, at.z)
        .sub(eye)
        .applyQuaternion(turn);
      const depth = -seen.z;
      const inFrame =
        depth > 0 && Math.abs(seen.x) < depth * across + radius && Math.abs(seen.y) < depth * up + height / 2;
      // One who brushes past the lens fills no more than the frame.
      sums[n] += inFrame ? square(Math.min(1, height / (2 * depth * up))) : UNSEEN / (1 + seen.lengthSq());
    }
  }
  return sums;
}

/** With no camera to judge by, an even choice, so that each crowd has its share. */
const evenly = (tracks: readonly Track[], count: number): Track[] =>
  Array.from({ length: count }, (_, n) => tracks[Math.floor((n * tracks.length) / count)]);

function mostVisible(job: ExportJob, tracks: readonly Track[], count: number): Track[] {
  const camera = shotCamera(job.scene);
  if (!camera || count === 0) return evenly(tracks, count);
  const sums = screenTime(job, camera, tracks);
  const ranked = [...tracks.keys()].sort((a, b) => sums[b] - sums[a] || a - b);
  return ranked.slice(0, count).map((n) => tracks[n]);
}

function chooseHeroes(job: ExportJob): Set<Track> {
  const { scene, take, heroes = 0 } = job;
  const marked = new Set(
    scene.crowds.flatMap(({ name, edits }) => edits.flatMap(({ agent, hero }) => (hero ? agentId(name, agent) : []))),
  );
  const walkers = take.tracks.filter(({ role }) => role === 'walker');
  const chosen = mostVisible(job, walkers, Math.min(heroes, walkers.length));
  // In a loop one person has several tracks, and would jump between a hero's pose and a shared clip.
  const personId = (track: Track): string => agentId(track.crowd, personOf(track));
  for (const track of chosen) marked.add(personId(track));
  return new Set(take.tracks.filter((track) => track.role !== 'walker' || marked.has(personId(track))));
}

/** An export asks for its size, its caution and its bytes, and looking through the camera is slow for thousands. */
const choices = new WeakMap<Take, { scene: Scene; count: number | undefined; heroes: ReadonlySet<Track> }>();

/** Who keeps the full pose: those marked in the scene, the `heroes` most visible, and guides, whose gestures no clip has. */
export function heroesOf(job: ExportJob): ReadonlySet<Track> {
  const { scene, take, heroes: count } = job;
  const known = choices.get(take);
  if (known?.scene === scene && known.count === count) return known.heroes;
  const heroes = chooseHeroes(job);
  choices.set(take, { scene, count, heroes });
  return heroes;
}

/** The heroes' own keys, as plain numbers. */
export function heroBytes(job: ExportJob): number {
  const characterOf = castOf(job);
  return [...heroesOf(job)].reduce((sum, track) => sum + poseBytes(job.take, track, characterOf(track)), 0);
}
