import { agentColor } from '../../character/colors.ts';
import { dressOf } from '../../character/dress.ts';
import { DEGREE, TAU } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { cameraKeys } from '../camera-keys.ts';
import { castOf, performerOf } from '../cast.ts';
import type { ExportJob } from '../job.ts';
import { keysPerFrame } from '../key-density.ts';
import { type Origin, originOf, type RootKey, rootKeys } from '../root-keys.ts';
import { Animation, type Timeline, TRANSFORMS } from './animation.ts';
import { double } from './binary.ts';
import { Bodies } from './bodies.ts';
import { addCamera } from './camera.ts';
import { CENTIMETRES, type Id, type Objects, property, SCENE_ROOT, userText, vector } from './objects.ts';

type Root = Omit<RootKey, 'frame'>;

/** The scale of one who is not there. A scale of 0 has no rotation, which upsets importers that work with matrices. */
const UNSEEN = 1e-4;

const FIELDS = ['x', 'y', 'z', 'yaw'] as const;

/** Blender's FBX importer wraps a yaw at 180°, and spins from one key to the next. So frames near there are all keys. */
function withWrapKeys(keys: readonly RootKey[]): RootKey[] {
  return keys.flatMap((key, n) => {
    const next = keys[n + 1];
    if (!next || next.yaw === key.yaw) return key;
    const wrap = Math.PI + TAU * Math.round(((key.yaw + next.yaw) / 2 - Math.PI) / TAU);
    if (wrap < Math.min(key.yaw, next.yaw) - 1e-4 || wrap > Math.max(key.yaw, next.yaw) + 1e-4) return key;
    const crossing = Math.round(lerp(key.frame, next.frame, ramp(wrap, key.yaw, next.yaw)));
    const frames = [crossing - 1, crossing, crossing + 1].filter((frame) => frame > key.frame && frame < next.frame);
    const between = (frame: number): RootKey => {
      const [x, y, z, yaw] = FIELDS.map((field) => lerp(key[field], next[field], ramp(frame, key.frame, next.frame)));
      return { frame, x, y, z, yaw };
    };
    return [key, ...frames.map(between)];
  });
}

/** Adds a take's objects, a person at a time. */
export class SceneObjects {
  private readonly animation: Animation;
  private readonly bodies: Bodies;
  private readonly crowds = new Map<string, { id: Id; origin: Origin }>();
  private readonly characterOf: ReturnType<typeof castOf>;

  constructor(
    private readonly objects: Objects,
    private readonly job: ExportJob,
  ) {
    this.animation = new Animation(objects, job);
    this.bodies = new Bodies(objects, this.animation);
    this.characterOf = castOf(job);
  }

  addCamera(camera: Camera): void {
    addCamera(this.objects, this.animation, camera, cameraKeys(this.job, camera));
  }

  addPerson(track: Track): void {
    const { scene, take, tolerance, rootsOnly } = this.job;
    if (rootsOnly) {
      const keys = withWrapKeys(rootKeys(take, track, tolerance));
      this.addRoot(track, 1, this.animation.timeline(keys.map(({ frame }) => frame)), (key) => keys[key]);
      return;
    }
    // A body is keyed on every frame: a root that strayed by the tolerance would drag its planted foot along.
    const [character, density] = [this.characterOf(track), keysPerFrame(take, track)];
    const timeline = this.animation.evenTimeline(track.first, track.last, density);
    const frameOf = (key: number): number => track.first + key / density;
    const at = newPlacement();
    const root = this.addRoot(track, track.height / character.height, timeline, (key) =>
      samplePlacement(take, track, frameOf(key), at),
    );
    const joints = this.bodies.add(root, track.id.replace(/[.:]/g, '_'), character, dressOf(scene, track, character));
    this.bodies.animate(joints, character, timeline, frameOf, () => performerOf(this.job, track, character));
  }

  private crowdOf(track: Track): { id: Id; origin: Origin } {
    let crowd = this.crowds.get(track.crowd);
    if (!crowd) {
      const origin = originOf(this.job.take, track);
      const place = vector(
        TRANSFORMS.translation,
        origin.map((metres) => CENTIMETRES * metres),
      );
      crowd = { id: this.objects.addNull(track.crowd, SCENE_ROOT, [place]), origin };
      this.crowds.set(track.crowd, crowd);
    }
    return crowd;
  }

  private addRoot(track: Track, size: number, timeline: Timeline, rootAt: (key: number) => Root): Id {
    const { id: parent, origin } = this.crowdOf(track);
    const placeOf = ({ x, y, z }: Root): number[] =>
      [x, y, z].map((metres, axis) => CENTIMETRES * (metres - origin[axis]));
    const [place, turn] = [placeOf(rootAt(0)), [0, rootAt(0).yaw / DEGREE, 0]];
    const about = { id: track.id, role: track.role, color: agentColor(this.job.scene, track) };
    const root = this.objects.addNull(track.id, parent, [
      vector(TRANSFORMS.translation, place),
      vector(TRANSFORMS.rotation, turn),
      vector(TRANSFORMS.scale, [size, size, size]),
      property('Visibility', 'Visibility', '', 'A', double(1)),
      ...Object.entries(about).map(([name, text]) => userText(`crowdsketch_${name}`, text)),
      property('crowdsketch_height', 'double', 'Number', 'U', double(CENTIMETRES * track.height)),
    ]);
    const eachKey = (value: (at: Root) => number): number[] =>
      Array.from({ length: timeline.count }, (_, key) => value(rootAt(key)));
    this.animation.animate(root, TRANSFORMS.translation, place, timeline, (axis) => eachKey((at) => placeOf(at)[axis]));
    this.animation.animate(root, TRANSFORMS.rotation, turn, timeline, (axis) =>
      axis === 1 ? eachKey(({ yaw }) => yaw / DEGREE) : undefined,
    );
    this.addPresence(root, track, size, this.job.take);
    return root;
  }

  /** Many importers drop visibility, and some drop steps too. So the scale goes with it, and is keyed on both sides of each step. */
  private addPresence(root: Id, { first, last }: Track, size: number, { frameCount }: Take): void {
    const frames = [
      ...new Set([0, first - 1, first, last, last + 1].filter((frame) => frame >= 0 && frame < frameCount)),
    ];
    const shown = frames.map((frame) => Number(first <= frame && frame <= last));
    if (!shown.includes(0)) return;
    const timeline = this.animation.timeline(frames);
    this.animation.animate(root, 'Visibility', [1], timeline, () => shown, true);
    this.animation.animate(
      root,
      TRANSFORMS.scale,
      [size, size, size],
      timeline,
      () => shown.map((on) => (on ? size : UNSEEN)),
      true,
    );
  }
}
