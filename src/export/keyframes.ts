import { agentColor } from '../character/colors.ts';
import { reduceKeys } from '../take/keys.ts';
import { AXES, convertKeys, convertLength } from './axes.ts';
import { sampledWriter } from './estimate.ts';
import type { ExportJob } from './job.ts';

/** The keyframe JSON, a track a line. */
function* keyframeChunks({ scene, take, tolerance, axes = 'gltf', onProgress }: ExportJob): Generator<string> {
  const { fps, frameCount, startFrame } = take;
  const header = { format: 'crowdsketch-keyframes', version: 1, fps, frameCount, startFrame, ...AXES[axes].stated };
  yield JSON.stringify(header).slice(0, -1);
  let done = 0;
  for (const list of ['agents', 'guides']) {
    yield `,\n"${list}":[`;
    const tracks = take.tracks.filter(({ role }) => (role === 'walker') === (list === 'agents'));
    for (const [i, track] of tracks.entries()) {
      const entry = {
        id: track.id,
        crowd: track.crowd,
        role: list === 'guides' ? track.role : undefined,
        radius: convertLength(track.radius, axes),
        height: convertLength(track.height, axes),
        color: agentColor(scene, track),
        ...convertKeys(reduceKeys(take, track, tolerance), axes),
      };
      yield `${i ? ',' : ''}\n${JSON.stringify(entry)}`;
      onProgress?.(++done / take.tracks.length);
    }
    yield '\n]';
  }
  yield ',\n"collisions":[';
  for (const [i, collision] of take.collisions.entries()) {
    const strength = convertLength(collision.strength, axes);
    yield `${i ? ',' : ''}\n${JSON.stringify({ ...collision, strength })}`;
  }
  yield '\n]}\n';
}

export const keyframeWriter = sampledWriter(keyframeChunks);
