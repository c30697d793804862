import { DEGREE } from '../../geometry/portable.ts';
import type { Keys } from '../../take/keys.ts';
import { firstNumber } from '../../take/numbering.ts';
import type { Track } from '../../take/take.ts';
import { type ExportJob, withProgress } from '../job.ts';
import { tidy } from '../tidy.ts';
import { primNames, quoted, timeSamples, tuple } from './text.ts';

/** What a kind of layer puts under its root prim. All is text, indented for its place. */
export interface Contents {
  /** The names that `before` and `after` use. */
  reserved: string[];
  before?: string;
  agent(track: Track, name: string, path: string): string;
  after?(): Iterable<string>;
}

export const identity = ({ id, role, radius, height }: Track): string[] => [
  `custom string crowdsketch:id = ${quoted(id)}`,
  `custom string crowdsketch:role = "${role}"`,
  `custom float crowdsketch:radius = ${tidy(radius)}`,
  `custom float crowdsketch:height = ${tidy(height)}`,
];

/** The same keys on the stage's time codes, which are the shot's frame numbers. */
export function numbered<Keyed extends { frames: number[] }>({ scene, take }: ExportJob, keys: Keyed): Keyed {
  const first = firstNumber(scene, take);
  return first === 0 ? keys : { ...keys, frames: keys.frames.map((frame) => first + frame) };
}

function visibility({ scene, take }: ExportJob, { first, last }: Pick<Track, 'first' | 'last'>): string[] {
  if (first === 0 && last === take.frameCount - 1) return [];
  const start = firstNumber(scene, take);
  const samples = [`${start + first}: "inherited"`];
  if (first > 0) samples.unshift(`${start}: "invisible"`);
  if (last < take.frameCount - 1) samples.push(`${start + last + 1}: "invisible"`);
  return [`token visibility.timeSamples = { ${samples.join(', ')} }`];
}

/** The attributes that show an agent and move it. */
export function movement(job: ExportJob, track: Pick<Track, 'first' | 'last'>, keys: Keys): string[] {
  const { frames, position, yaw } = numbered(job, keys);
  return [
    ...visibility(job, track),
    `double3 xformOp:translate.${timeSamples(frames, (key) => tuple(position.slice(3 * key, 3 * key + 3)))}`,
    `float xformOp:rotateY.${timeSamples(frames, (key) => tidy(yaw[key] / DEGREE))}`,
    'uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateY"]',
  ];
}

export const layerHeader = (fps: number, more: string[]): string =>
  `#usda 1.0\n(\n${[
    'defaultPrim = "Crowdsketch"',
    'upAxis = "Y"',
    'metersPerUnit = 1',
    `timeCodesPerSecond = ${fps}`,
    ...more,
  ]
    .map((line) => `    ${line}\n`)
    .join('')})\n\n`;

const GROUPS = { walker: '', usher: 'Guides', marshal: 'Guides', mover: 'Movers', seats: 'Seats' };

/** A USD layer as text: an `Xform` for each crowd, and in it an animated one for each agent. */
export function* layerChunks({ scene, take, onProgress }: ExportJob, contents: Contents): Generator<string> {
  const first = firstNumber(scene, take);
  const range = [
    `framesPerSecond = ${take.fps}`,
    `startTimeCode = ${first}`,
    `endTimeCode = ${first + take.frameCount - 1}`,
  ];
  yield `${layerHeader(take.fps, range)}def Xform "Crowdsketch"\n{\n${contents.before ?? ''}`;
  const primName = primNames(...contents.reserved);
  // Guides and things come after all crowds, and have groups of their own.
  let group: { crowd: string | undefined; kind: string; prim: string } | undefined;
  for (const track of withProgress(take.tracks, onProgress)) {
    const crowd = track.role === 'walker' ? track.crowd : undefined;
    const kind = GROUPS[track.role];
    if (!group || crowd !== group.crowd || kind !== group.kind) {
      if (group) yield '    }\n';
      group = { crowd, kind, prim: primName(crowd ?? kind) };
      yield `\n    def Xform "${group.prim}"\n    {\n`;
      if (crowd !== undefined) yield `        custom string crowdsketch:crowd = ${quoted(crowd)}\n\n`;
    }
    const name = crowd === undefined ? primName(track.id) : `${group.prim}_${track.index}`;
    yield contents.agent(track, name, `/Crowdsketch/${group.prim}/${name}`);
  }
  if (group) yield '    }\n';
  yield* contents.after?.() ?? [];
  yield '}\n';
}
