import { firstNumber } from '../../take/numbering.ts';
import type { ExportJob } from '../job.ts';
import { double, type Encoded, type FbxRecord, packed, plain, promised } from './binary.ts';
import { type Id, number, type Objects, properties, property } from './objects.ts';

const TICKS_PER_SECOND = 46_186_158_000;

/** The time of a frame of the export, which the shot's numbers put later. */
const ticksAt = ({ scene, take }: ExportJob, frame: number): bigint =>
  BigInt(Math.round(((firstNumber(scene, take) + frame) * TICKS_PER_SECOND) / take.fps));

/** The times of its first frame and its last. */
export const spanOf = (job: ExportJob): bigint[] => [ticksAt(job, 0), ticksAt(job, job.take.frameCount - 1)];

export const STACK_NAME = 'Crowd';
export const TRANSFORMS = { translation: 'Lcl Translation', rotation: 'Lcl Rotation', scale: 'Lcl Scaling' } as const;
const NODE_NAMES: { [property: string]: string } = { 'Lcl Translation': 'T', 'Lcl Rotation': 'R', 'Lcl Scaling': 'S' };

const [STEPS, LINEAR] = [0x2, 0x4].map((flags) => plain(Int32Array.of(flags)));
/** No slopes, and the SDK's default weights of a third each, which it keeps as two integers in a float. */
const TANGENTS = plain(new Float32Array(Int32Array.of(0, 0, 0x0d050d05, 0).buffer));

/** The times of some keys. */
export interface Timeline {
  times: Encoded;
  count: number;
}

/** The file's one take. */
export class Animation {
  private readonly layer: Id;
  private readonly everyFrame = new Map<string, Timeline>();

  constructor(
    private readonly objects: Objects,
    private readonly job: ExportJob,
  ) {
    const [start, stop] = spanOf(job);
    const ends = ['Local', 'Reference'].flatMap((span) => [
      ...(start === 0n ? [] : [property(`${span}Start`, 'KTime', 'Time', '', start)]),
      property(`${span}Stop`, 'KTime', 'Time', '', stop),
    ]);
    const stack = objects.add('AnimationStack', STACK_NAME, '', [properties(...ends)]);
    this.layer = objects.add('AnimationLayer', 'Base', '', []);
    objects.link(this.layer, stack);
  }

  timeline(frames: readonly number[]): Timeline {
    return { times: promised(frames.length, 8, () => this.ticks(frames)), count: frames.length };
  }

  /** Every curve repeats its times, so those that many share are packed. */
  evenTimeline(first: number, last: number, density: number): Timeline {
    const [name, count] = [`${first} ${last} ${density}`, (last - first) * density + 1];
    const frames = (): number[] => Array.from({ length: count }, (_, key) => first + key / density);
    const timeline = this.everyFrame.get(name) ?? { times: packed(this.ticks(frames())), count };
    this.everyFrame.set(name, timeline);
    return timeline;
  }

  /** Animates a property that has a value at `rest` for each axis. `values` is asked only when the file is written. */
  animate(
    model: Id,
    name: string,
    rest: readonly number[],
    { times, count }: Timeline,
    values: (axis: number) => ArrayLike<number> | undefined,
    steps = false,
  ): void {
    const axes = rest.length === 1 ? [`d|${name}`] : ['d|X', 'd|Y', 'd|Z'];
    const node = this.objects.add('AnimationCurveNode', NODE_NAMES[name] ?? name, '', [
      properties(...axes.map((axis, n) => number(axis, rest[n]))),
    ]);
    this.objects.link(node, this.layer);
    this.objects.link(node, model, name);
    for (const [n, axis] of axes.entries()) {
      const curve: FbxRecord[] = [
        ['Default', [double(rest[n])]],
        ['KeyVer', [4008]],
        ['KeyTime', [times]],
        [
          'KeyValueFloat',
          [promised(count, 4, () => Float32Array.from(values(n) ?? new Float32Array(count).fill(rest[n])))],
        ],
        ['KeyAttrFlags', [steps ? STEPS : LINEAR]],
        ['KeyAttrDataFloat', [TANGENTS]],
        ['KeyAttrRefCount', [plain(Int32Array.of(count))]],
      ];
      this.objects.link(this.objects.add('AnimationCurve', '', '', curve), node, axis);
    }
  }

  private ticks(frames: readonly number[]): BigInt64Array {
    return BigInt64Array.from(frames, (frame) => ticksAt(this.job, frame));
  }
}
