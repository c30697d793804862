import { Vector3 } from 'three';
import { skinVertex } from '../character/body.ts';
import { agentColor } from '../character/colors.ts';
import { newMatrices, skinMatrices } from '../character/rig.ts';
import { WALKER } from '../character/walker/walker.ts';
import { DEGREE } from '../geometry/portable.ts';
import { reduceKeys } from '../take/keys.ts';
import type { Track } from '../take/take.ts';
import { sampledWriter } from './estimate.ts';
import { type ExportJob, withProgress } from './job.ts';
import { linearColor } from './linear-color.ts';
import { tidy } from './tidy.ts';

/** Gives each name a prim name of its own: an identifier, as USD demands. */
function primNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
    const stem = plain.replace(/[^A-Za-z0-9_]/g, '_').replace(/^\d/, '_$&');
    let unique = stem;
    for (let n = 2; !unique || taken.has(unique); n++) unique = `${stem}_${n}`;
    taken.add(unique);
    return unique;
  };
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
const tuple = (values: readonly number[]): string => `(${values.join(', ')})`;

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

function visibility({ first, last }: Track, frameCount: number): string {
  if (first === 0 && last === frameCount - 1) return '';
  const samples = [`${first}: "inherited"`];
  if (first > 0) samples.unshift('0: "invisible"');
  if (last < frameCount - 1) samples.push(`${last + 1}: "invisible"`);
  return `\n            token visibility.timeSamples = { ${samples.join(', ')} }`;
}

function agentPrim({ scene, take, tolerance }: ExportJob, track: Track, name: string): string {
  const { frames, position, yaw, speed, phase } = reduceKeys(take, track, tolerance);
  const samples = (value: (key: number) => number | string): string =>
    `timeSamples = { ${frames.map((frame, key) => `${frame}: ${value(key)}`).join(', ')} }`;
  const height = tidy(track.height);
  return `        def Xform "${name}"
        {
            custom string crowdsketch:id = ${quoted(track.id)}
            custom string crowdsketch:role = "${track.role}"
            custom float crowdsketch:radius = ${tidy(track.radius)}
            custom float crowdsketch:height = ${height}
            custom float crowdsketch:speed.${samples((key) => speed[key])}
            custom float crowdsketch:phase.${samples((key) => phase[key])}${visibility(track, take.frameCount)}
            double3 xformOp:translate.${samples((key) => tuple(position.slice(3 * key, 3 * key + 3)))}
            float xformOp:rotateY.${samples((key) => tidy(yaw[key] / DEGREE))}
            uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateY"]

            def Mesh "Body" (
                prepend references = </Crowdsketch/_StandIn>
            )
            {
                color3f[] primvars:displayColor = [${tuple(linearColor(agentColor(scene, track)))}]
                float3 xformOp:scale = ${tuple([height, height, height])}
                uniform token[] xformOpOrder = ["xformOp:scale"]
            }
        }
`;
}

/** A USD layer as text: an `Xform` for each crowd, and in it an animated one for each agent. */
export function* usdaChunks(job: ExportJob): Generator<string> {
  const { take } = job;
  yield `#usda 1.0
(
    defaultPrim = "Crowdsketch"
    upAxis = "Y"
    metersPerUnit = 1
    timeCodesPerSecond = ${take.fps}
    framesPerSecond = ${take.fps}
    startTimeCode = 0
    endTimeCode = ${take.frameCount - 1}
)

def Xform "Crowdsketch"
{
${standIn()}`;
  const primName = primNames();
  primName('_StandIn');
  // Guides come after all crowds in a take, and have a group of their own.
  let group: { crowd: string | undefined; prim: string } | undefined;
  for (const track of withProgress(take.tracks, job.onProgress)) {
    const crowd = track.role === 'walker' ? track.crowd : undefined;
    if (!group || crowd !== group.crowd) {
      if (group) yield '    }\n';
      group = { crowd, prim: primName(crowd ?? 'Guides') };
      yield `\n    def Xform "${group.prim}"\n    {\n`;
      if (crowd !== undefined) yield `        custom string crowdsketch:crowd = ${quoted(crowd)}\n\n`;
    }
    yield agentPrim(job, track, crowd === undefined ? primName(track.id) : `${group.prim}_${track.index}`);
  }
  yield group ? '    }\n}\n' : '}\n';
}

export const usdaWriter = sampledWriter(usdaChunks);
