import { Vector3 } from 'three';
import { skinVertex } from '../../character/body.ts';
import { agentColor } from '../../character/colors.ts';
import { newMatrices, skinMatrices } from '../../character/rig.ts';
import { standInOf } from '../../character/stand-ins.ts';
import { WALKER } from '../../character/walker/walker.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { reduceKeys } from '../../take/keys.ts';
import type { Track } from '../../take/take.ts';
import type { ExportJob } from '../job.ts';
import { linearColor } from '../linear-color.ts';
import { tidy } from '../tidy.ts';
import { identity, layerChunks, movement, numbered } from './layer.ts';
import { nested, prim, ROOT, timeSamples, tuple } from './text.ts';

/** Our walker, standing and one metre tall, as a class that every agent's body refers to. */
function standIn(): string {
  const { rig } = WALKER;
  const pose = rig.rest.slice();
  WALKER.steadyPose(0, 0, pose);
  const matrices = skinMatrices(rig, pose, newMatrices(rig));
  const points: string[] = [];
  const corners: number[] = [];
  for (const part of WALKER.body(1)) {
    corners.push(...part.indices.map((vertex) => vertex + points.length));
    for (let vertex = 0; vertex < part.positions.length / 3; vertex++) {
      const point = skinVertex(part, vertex, matrices, new Vector3()).divideScalar(WALKER.height);
      points.push(tuple(point.toArray().map(tidy)));
    }
  }
  return `    class Mesh "_StandIn"
    {
        float3[] extent = [(-0.2, 0, -0.12), (0.2, 1, 0.14)]
        int[] faceVertexCounts = [${new Array(corners.length / 3).fill(3).join(', ')}]
        int[] faceVertexIndices = [${corners.join(', ')}]
        point3f[] points = [${points.join(', ')}]
        uniform token subdivisionScheme = "none"
    }
`;
}

/** A thing's own shape, as tall as it is. */
function shapeOf(scene: Scene, track: Track): string {
  const [{ positions, indices }] = standInOf(scene, track).body(0);
  const points = Array.from({ length: positions.length / 3 }, (_, n) =>
    tuple([...positions.subarray(3 * n, 3 * n + 3)].map(tidy)),
  );
  return prim(
    'def Mesh "Body"',
    [],
    [
      `color3f[] primvars:displayColor = [${tuple(linearColor(agentColor(scene, track)))}]`,
      `int[] faceVertexCounts = [${new Array(indices.length / 3).fill(3).join(', ')}]`,
      `int[] faceVertexIndices = [${indices.join(', ')}]`,
      `point3f[] points = [${points.join(', ')}]`,
      'uniform token subdivisionScheme = "none"',
    ],
  );
}

function agentPrim(job: ExportJob, track: Track, name: string): string {
  const { scene, take, tolerance } = job;
  const keys = reduceKeys(take, track, tolerance);
  const { frames } = numbered(job, keys);
  const height = tidy(track.height);
  const body = [
    `color3f[] primvars:displayColor = [${tuple(linearColor(agentColor(scene, track)))}]`,
    `float3 xformOp:scale = ${tuple([height, height, height])}`,
    'uniform token[] xformOpOrder = ["xformOp:scale"]',
  ];
  const contents = [
    ...identity(track),
    `custom float crowdsketch:speed.${timeSamples(frames, (key) => keys.speed[key])}`,
    `custom float crowdsketch:phase.${timeSamples(frames, (key) => keys.phase[key])}`,
    ...movement(job, track, keys),
    '',
    track.path ? shapeOf(scene, track) : prim('def Mesh "Body"', [`prepend references = <${ROOT}/_StandIn>`], body),
  ];
  return nested(prim(`def Xform "${name}"`, [], contents), 2);
}

/** A layer in which every agent glides as one standing mesh. */
export const standInChunks = (job: ExportJob): Iterable<string> =>
  layerChunks(job, { reserved: ['_StandIn'], before: standIn(), agent: (track, name) => agentPrim(job, track, name) });
