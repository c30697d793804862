import { loops, withClosingFrame } from '../take/loop/clock.ts';
import { shotFields } from '../take/numbering.ts';
import { cameraCaution } from './camera-keys.ts';
import { castOf } from './cast.ts';
import { estimateBySample } from './estimate.ts';
import { Agents } from './gltf/agents.ts';
import { addCamera } from './gltf/camera.ts';
import { Draft } from './gltf/draft.ts';
import { nodeName } from './gltf/names.ts';
import { addObstacles } from './gltf/obstacles.ts';
import { bytesWithBodies, checkSize, sizeCaution } from './gltf/size.ts';
import { type Chunk, type ExportJob, type Writer, withProgress } from './job.ts';
import { type Origin, originOf } from './root-keys.ts';

function* glbChunks(job: ExportJob): Generator<Chunk> {
  checkSize(job);
  const { scene, take, rootsOnly, onProgress } = job;
  const draft = new Draft();
  // Game engines take this ending to mean that a clip loops.
  if (loops(take) && take.tracks.length > 0) draft.beginAnimation('Crowd-loop');
  const agents = new Agents(draft, job);
  const characterOf = castOf(job);
  const planning = rootsOnly ? 0.33 : 0.05;
  const crowds = new Map<string, { origin: Origin; children: number[] }>();
  for (const track of withProgress(take.tracks, (share) => onProgress?.(planning * share))) {
    const crowd = crowds.get(track.crowd) ?? { origin: originOf(take, track), children: [] };
    crowds.set(track.crowd, crowd);
    const { origin, children } = crowd;
    const keyed = withClosingFrame(take, track);
    children.push(rootsOnly ? agents.addRoot(keyed, origin) : agents.addBody(keyed, origin, characterOf(track)));
    yield '';
  }
  const nodes = [...crowds].map(([name, { origin, children }]) =>
    draft.add('nodes', { name: nodeName(name), translation: origin, children }),
  );
  nodes.push(...addCamera(draft, job), ...(job.obstacles ? addObstacles(draft, scene) : []));
  const extras = {
    fps: take.fps,
    frameCount: take.frameCount,
    startFrame: take.startFrame,
    ...shotFields(scene, take),
  };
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
    checkSize(job);
    return cameraCaution(job.scene) ?? sizeCaution(job);
  },
};
