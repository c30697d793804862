import { casting } from '../character/casting.ts';
import type { Character } from '../character/character.ts';
import { CHANNELS } from '../character/rig.ts';
import { WALKER } from '../character/walker/walker.ts';
import { InputError } from '../scene/input-error.ts';
import { grouped } from '../scene/limits.ts';
import { newPlacement, samplePlacement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';
import { estimateBySample } from './estimate.ts';
import type { Writer } from './formats.ts';
import { Agents, type Origin } from './gltf/agents.ts';
import { addCamera } from './gltf/camera.ts';
import { Draft, MOST_BYTES, tooLarge } from './gltf/draft.ts';
import { keysPerFrame } from './gltf/key-density.ts';
import { nodeName } from './gltf/names.ts';
import { type Chunk, type ExportJob, withProgress } from './job.ts';

/** Metres from the origin past which 32-bit positions get too coarse for a planted foot. */
const FAR = 4000;
/** Importers crawl at the first of these counts of nodes, and none opens the second. */
const MANY_NODES = 50_000;
const MOST_NODES = 1_000_000;
/** Bytes of JSON, near enough. */
const NODE_BYTES = 110;
const CHANNEL_BYTES = 170;
const OUTFIT_BYTES = 150_000;

function castOf({ scene, characters }: ExportJob): (track: Track) => Character {
  const nameOf = casting(scene);
  return (track) => {
    const name = nameOf(track);
    const character = name === WALKER.name ? WALKER : characters?.get(name);
    if (!character) throw new InputError(`the character ${JSON.stringify(name)} is not loaded`);
    return character;
  };
}

function groupBy<Key>(tracks: readonly Track[], keyOf: (track: Track) => Key): Map<Key, Track[]> {
  const groups = new Map<Key, Track[]>();
  for (const track of tracks) {
    const key = keyOf(track);
    if (!groups.get(key)?.push(track)) groups.set(key, [track]);
  }
  return groups;
}

function nodeCount(job: ExportJob): number {
  if (job.rootsOnly) return job.take.tracks.length;
  const characterOf = castOf(job);
  return job.take.tracks.reduce((sum, track) => sum + characterOf(track).rig.joints.length + 2, 0);
}

function meshBytes(character: Character): number {
  const arrays = character.body(0).flatMap((part) => {
    const pictures = Object.values(part.surface.pictures).map(({ bytes }) => bytes);
    return [part.positions, part.normals, part.joints, part.weights, part.uvs, part.colors, ...pictures];
  });
  return [...new Set(arrays)].reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
}

function bytesWithBodies(job: ExportJob): number {
  let bytes = NODE_BYTES * nodeCount(job);
  for (const [character, tracks] of groupBy(job.take.tracks, castOf(job))) {
    const floats = character.channels.reduce((sum, { path }) => sum + CHANNELS[path].width, 7);
    for (const track of tracks) bytes += 4 * floats * (track.last - track.first + 1) * keysPerFrame(job.take, track);
    bytes += CHANNEL_BYTES * (character.channels.length + 2) * tracks.length;
    bytes += character === WALKER ? OUTFIT_BYTES : meshBytes(character);
  }
  return bytes;
}

/** A far-off crowd hangs on a node near it, whose place the JSON keeps in full. */
function originOf(take: Take, track: Track): Origin {
  const { x, z } = samplePlacement(take, track, track.first, newPlacement());
  return Math.max(Math.abs(x), Math.abs(z)) > FAR ? [Math.round(x), 0, Math.round(z)] : [0, 0, 0];
}

function checkSize(job: ExportJob): void {
  if (job.rootsOnly) return;
  const bytes = bytesWithBodies(job);
  if (bytes > MOST_BYTES) throw tooLarge(bytes);
  if (nodeCount(job) <= MOST_NODES) return;
  const count = `${grouped(nodeCount(job))} nodes, past the limit of ${grouped(MOST_NODES)}`;
  throw new InputError(`the .glb would have ${count}: export roots only, or fewer crowds`);
}

function* glbChunks(job: ExportJob): Generator<Chunk> {
  checkSize(job);
  const { scene, take, rootsOnly, onProgress } = job;
  const draft = new Draft();
  const agents = new Agents(draft, job);
  const characterOf = castOf(job);
  const planning = rootsOnly ? 0.33 : 0.05;
  const crowds = new Map<string, { origin: Origin; children: number[] }>();
  for (const track of withProgress(take.tracks, (share) => onProgress?.(planning * share))) {
    const crowd = crowds.get(track.crowd) ?? { origin: originOf(take, track), children: [] };
    crowds.set(track.crowd, crowd);
    const { origin, children } = crowd;
    children.push(rootsOnly ? agents.addRoot(track, origin) : agents.addBody(track, origin, characterOf(track)));
    yield '';
  }
  const nodes = [...crowds].map(([name, { origin, children }]) =>
    draft.add('nodes', { name: nodeName(name), translation: origin, children }),
  );
  nodes.push(...addCamera(draft, job));
  const extras = { fps: take.fps, frameCount: take.frameCount, startFrame: take.startFrame };
  const head = {
    asset: { version: '2.0', generator: 'Crowdsketch', extras },
    extras,
    scene: 0,
    scenes: [{ name: scene.name ?? 'Crowdsketch', nodes: nodes.length > 0 ? nodes : undefined, extras }],
  };
  yield* draft.chunks(head, (share) => onProgress?.(planning + (1 - planning) * share));
}

export const glbWriter: Writer = {
  write: glbChunks,
  estimate: (job) => (job.rootsOnly ? estimateBySample(glbChunks, job) : bytesWithBodies(job)),
  caution(job) {
    if (nodeCount(job) < MANY_NODES) return undefined;
    const lighter = job.rootsOnly ? 'fewer crowds' : 'roots only';
    return `this .glb has ${grouped(nodeCount(job))} nodes, and Blender will be very slow to open it; consider ${lighter}`;
  },
};
