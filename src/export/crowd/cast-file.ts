import type { SharedClip, SharedMotion } from '../../character/acting/repertoire.ts';
import { type Body, DETAILS } from '../../character/body.ts';
import type { Character } from '../../character/character.ts';
import { dressOf } from '../../character/dress.ts';
import type { Pose } from '../../character/rig.ts';
import { CYCLE_STEPS } from '../../character/steady-clips.ts';
import type { CrowdCharacter, CrowdOutfit } from '../../import/crowd/schema.ts';
import { withClosingFrame } from '../../take/loop/clock.ts';
import type { Track } from '../../take/take.ts';
import { castOf, performerOf } from '../cast.ts';
import { addCurves, addTimeline, type Timeline } from '../gltf/curves.ts';
import { Draft } from '../gltf/draft.ts';
import { nodeName } from '../gltf/names.ts';
import { addSkin, poseTargets, poseWriter } from '../gltf/skin.ts';
import { Wardrobe } from '../gltf/wardrobe.ts';
import type { Chunk, ExportJob } from '../job.ts';
import { keysPerFrame } from '../key-density.ts';

interface Member {
  index: number;
  firstJoint: number;
  /** The place of each body and motion in the character's lists, and of each clip among the animations. */
  bodies: Map<Body, number>;
  motions: Map<SharedMotion, number>;
  clips: Map<SharedClip, number>;
}

/** What a person's track points to in the cast. */
export interface Casting {
  character: Character;
  outfit: number;
  hero: number | undefined;
}

/** A package's cast.glb, and the lists that describe it. Each character, body and clip is added when first needed. */
export class CastFile {
  readonly characters: CrowdCharacter[] = [];
  readonly outfits: CrowdOutfit[] = [];
  private readonly draft = new Draft();
  private readonly wardrobe = new Wardrobe(this.draft);
  private readonly members = new Map<Character, Member>();
  private readonly outfitNumbers = new Map<string, number>();
  private readonly roots: number[] = [];
  private readonly characterOf: (track: Track) => Character;
  private cycle: Timeline | undefined;

  constructor(private readonly job: ExportJob) {
    this.characterOf = castOf(job);
  }

  add(track: Track, isHero: boolean): Casting {
    const character = this.characterOf(track);
    const member = this.members.get(character) ?? this.addCharacter(character);
    const { body, shape, colors } = dressOf(this.job.scene, track, character);
    const outfit = {
      character: member.index,
      body: member.bodies.get(body) ?? this.addBody(member, body),
      shape,
      colors,
    };
    const key = `${outfit.character} ${outfit.body} ${shape} ${colors}`;
    if (!this.outfitNumbers.has(key)) this.outfitNumbers.set(key, this.outfits.push(outfit) - 1);
    return {
      character,
      outfit: this.outfitNumbers.get(key) as number,
      hero: isHero ? this.addHero(character, member, track) : undefined,
    };
  }

  /** A motion's place in the list of a character that has been added. */
  numberOf(character: Character, motion: SharedMotion): number {
    const member = this.members.get(character) as Member;
    return member.motions.get(motion) ?? this.addMotion(character, member, motion);
  }

  chunks(onProgress?: (share: number) => void): Iterable<Chunk> {
    const scenes = [{ name: 'Cast', nodes: this.roots.length > 0 ? this.roots : undefined }];
    return this.draft.chunks({ asset: { version: '2.0', generator: 'Crowdsketch' }, scene: 0, scenes }, onProgress);
  }

  private addCharacter(character: Character): Member {
    const { name, height, rig } = character;
    const { firstJoint, skin } = addSkin(this.draft, rig, this.wardrobe.inverseBinds(character));
    const index = this.characters.push({ name, height, skin, bodies: [], motions: [] }) - 1;
    const member = { index, firstJoint, bodies: new Map(), motions: new Map(), clips: new Map() };
    this.members.set(character, member);
    this.roots.push(firstJoint);
    return member;
  }

  private addBody({ index, bodies }: Member, body: Body): number {
    const described = this.characters[index];
    const details = DETAILS.filter((detail) => body.parts(detail).length > 0);
    const meshes = details.map((detail) => this.wardrobe.plainMesh(body, detail));
    // So that any glTF viewer shows each character once.
    if (bodies.size === 0) {
      this.roots.push(this.draft.add('nodes', { name: nodeName(body.name), mesh: meshes[0], skin: described.skin }));
    }
    bodies.set(body, bodies.size);
    return described.bodies.push({ name: body.name, meshes }) - 1;
  }

  private addAnimation(
    name: string,
    character: Character,
    { firstJoint }: Member,
    timeline: Timeline,
    poses: () => (key: number) => Pose,
  ): number {
    const animation = this.draft.beginAnimation(name);
    addCurves(this.draft, timeline, poseTargets(character, firstJoint), (curves) => {
      const [poseAt, write] = [poses(), poseWriter(character, curves)];
      for (let key = 0; key < timeline.count; key++) write(poseAt(key), key);
    });
    return animation;
  }

  private addMotion(character: Character, member: Member, motion: SharedMotion): number {
    const steps = Array.from({ length: CYCLE_STEPS + 1 }, (_, step) => step);
    this.cycle ??= addTimeline(
      this.draft,
      CYCLE_STEPS,
      { first: 0, last: CYCLE_STEPS, count: steps.length },
      () => steps,
    );
    const { cycle } = this;
    const clips = motion.clips.map((clip) => {
      const poses = () => (step: number) => clip.poses()[step];
      const animation = member.clips.get(clip) ?? this.addAnimation(clip.name, character, member, cycle, poses);
      member.clips.set(clip, animation);
      return animation;
    });
    member.motions.set(motion, member.motions.size);
    return this.characters[member.index].motions.push({ name: motion.name, clips }) - 1;
  }

  private addHero(character: Character, member: Member, track: Track): number {
    const { first, last } = withClosingFrame(this.job.take, track);
    const density = keysPerFrame(this.job.take, track);
    const count = (last - first) * density + 1;
    const frames = (): number[] => Array.from({ length: count }, (_, key) => first + key / density);
    const timeline = addTimeline(this.draft, this.job.take.fps, { first, last, count }, frames);
    return this.addAnimation(track.id, character, member, timeline, () => {
      const [performer, pose] = [performerOf(this.job, track, character), character.rig.rest.slice()];
      return (key) => {
        performer.pose(first + key / density, pose);
        return pose;
      };
    });
  }
}
