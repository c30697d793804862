import { Quaternion } from 'three';
import type { Character } from '../../character/character.ts';
import { agentColor } from '../../character/colors.ts';
import { dressOf } from '../../character/dress.ts';
import { setAngles } from '../../character/rotation.ts';
import { loops } from '../../take/loop/clock.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Track } from '../../take/take.ts';
import { performerOf } from '../cast.ts';
import type { ExportJob } from '../job.ts';
import { keysPerFrame } from '../key-density.ts';
import { type Origin, type RootKey, rootKeys } from '../root-keys.ts';
import { tidy } from '../tidy.ts';
import { addCurves, addTimeline, type Target, type Timeline } from './curves.ts';
import type { Draft } from './draft.ts';
import { nodeName } from './names.ts';
import { addSkin, poseTargets, poseWriter, short } from './skin.ts';
import { Wardrobe } from './wardrobe.ts';

type Numbers = number[] | Float32Array;

const turned = new Quaternion();

function writeRoot(at: Omit<RootKey, 'frame'>, origin: Origin, [places, turns]: Numbers[], key: number): void {
  places[3 * key] = at.x - origin[0];
  places[3 * key + 1] = at.y - origin[1];
  places[3 * key + 2] = at.z - origin[2];
  setAngles(turned, 0, at.yaw, 0).toArray(turns, 4 * key);
}

const rootTargets = (node: number): Target[] => [
  { node, path: 'translation' },
  { node, path: 'rotation' },
];

/** Adds agents to a draft: a node each, under which a body has joints of its own, since a skin follows no other. */
export class Agents {
  private readonly wardrobe: Wardrobe;
  private readonly everyFrame = new Map<string, Timeline>();

  constructor(
    private readonly draft: Draft,
    private readonly job: ExportJob,
  ) {
    this.wardrobe = new Wardrobe(draft);
  }

  addRoot(track: Track, origin: Origin): number {
    const { take, tolerance } = this.job;
    const node = this.addNode(track, origin, 1);
    // The keys are found again when they are written, so that they are never all held at once.
    const keys = (): RootKey[] => rootKeys(take, track, tolerance);
    const span = { first: track.first, last: track.last, count: keys().length };
    const timeline = addTimeline(this.draft, take.fps, span, () => keys().map(({ frame }) => frame));
    addCurves(this.draft, timeline, rootTargets(node), (curves) => {
      for (const [i, key] of keys().entries()) writeRoot(key, origin, curves, i);
    });
    return node;
  }

  /** A body is keyed on every frame: a root that strayed by the tolerance would drag its planted foot along. */
  addBody(track: Track, origin: Origin, character: Character): number {
    const { scene, take } = this.job;
    const { firstJoint, skin } = addSkin(this.draft, character.rig, this.wardrobe.inverseBinds(character));
    const body = this.draft.add('nodes', {
      name: 'Body',
      mesh: this.wardrobe.meshFor(dressOf(scene, track, character)),
      skin,
    });
    const node = this.addNode(track, origin, track.height / character.height, [firstJoint, body]);

    const targets = [...rootTargets(node), ...poseTargets(character, firstJoint)];
    const density = keysPerFrame(take, track);
    const timeline = this.timelineOf(track, density);
    addCurves(this.draft, timeline, targets, (curves) => {
      const performer = performerOf(this.job, track, character);
      const writePose = poseWriter(character, curves.slice(2));
      const pose = character.rig.rest.slice();
      const at = newPlacement();
      for (let key = 0; key < timeline.count; key++) {
        const frame = track.first + key / density;
        writeRoot(samplePlacement(take, track, frame, at), origin, curves, key);
        performer.pose(frame, pose);
        writePose(pose, key);
      }
    });
    return node;
  }

  private timelineOf({ first, last }: Track, density: number): Timeline {
    const { fps } = this.job.take;
    const name = `${first} ${last} ${density}`;
    const count = (last - first) * density + 1;
    const frames = (): number[] => Array.from({ length: count }, (_, key) => first + key / density);
    const timeline = this.everyFrame.get(name) ?? addTimeline(this.draft, fps, { first, last, count }, frames);
    this.everyFrame.set(name, timeline);
    return timeline;
  }

  private addNode(track: Track, origin: Origin, size: number, children?: number[]): number {
    const { scene, take } = this.job;
    const [translation, rotation]: number[][] = [[], []];
    writeRoot(samplePlacement(take, track, track.first, newPlacement()), origin, [translation, rotation], 0);
    const { id, crowd, role, radius, height } = track;
    const node = this.draft.add('nodes', {
      name: nodeName(id),
      translation: translation.map(tidy),
      rotation: rotation.map(short),
      scale: size === 1 ? undefined : new Array(3).fill(short(size)),
      children,
      extras: { id, crowd, role, radius, height: tidy(height), color: agentColor(scene, track) },
    });
    this.addVisibility(node, track, size);
    return node;
  }

  /** Core glTF hides a node only by scale. The steps lie between frames, where no importer's rounding can move them. */
  private addVisibility(node: number, { first, last }: Track, size: number): void {
    const { take } = this.job;
    const { fps } = take;
    const end = take.frameCount - (loops(take) ? 0 : 1);
    const steps = [[0, first > 0 ? 0 : size]];
    if (first > 0) steps.push([first - 0.5, size]);
    if (last < end) steps.push([last + 0.5, 0], [end, 0]);
    if (steps.length === 1) return;
    const span = { first: 0, last: steps[steps.length - 1][0], count: steps.length };
    const timeline = addTimeline(this.draft, fps, span, () => steps.map(([frame]) => frame));
    const fill = ([scales]: Float32Array[]): void => scales.set(steps.flatMap(([, scale]) => [scale, scale, scale]));
    addCurves(this.draft, timeline, [{ node, path: 'scale' }], fill, 'STEP');
  }
}
