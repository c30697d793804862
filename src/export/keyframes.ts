import { agentColor } from '../character/colors.ts';
import { reduceKeys } from '../take/keys.ts';
import { AXES, convertKeys, convertLength } from './axes.ts';
import { sampledWriter } from './estimate.ts';
import { type ExportJob, withProgress } from './job.ts';

/** The keyframe JSON, an agent a line. */
function* keyframeChunks({ scene, take, tolerance, axes = 'gltf', onProgress }: ExportJob): Generator<string> {
  const { fps, frameCount, startFrame } = take;
  const header = { format: 'crowdsketch-keyframes', version: 1, fps, frameCount, startFrame, ...AXES[axes].stated };
  yield `${JSON.stringify(header).slice(0, -1)},\n"agents":[`;
  let separator = '\n';
  for (const track of withProgress(take.tracks, onProgress)) {
    const agent = {
      id: track.id,
      crowd: track.crowd,
      radius: convertLength(track.radius, axes),
      height: convertLength(track.height, axes),
      color: agentColor(scene, track),
      ...convertKeys(reduceKeys(take, track, tolerance), axes),
    };
    yield separator + JSON.stringify(agent);
    separator = ',\n';
  }
  yield '\n],\n"collisions":[';
  for (const [i, collision] of take.collisions.entries()) {
    const strength = convertLength(collision.strength, axes);
    yield `${i ? ',' : ''}\n${JSON.stringify({ ...collision, strength })}`;
  }
  yield '\n]}\n';
}

export const keyframeWriter = sampledWriter(keyframeChunks);
