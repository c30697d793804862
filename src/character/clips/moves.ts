import { DEGREE } from '../../geometry/portable.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Corrections } from '../../scene/schema/look.ts';
import { snapped } from '../anatomy/standing.ts';
import { animalCycle, animalOf } from '../gait/animal.ts';
import { animalGait } from '../gait/animal-gait.ts';
import type { Gait } from '../gait/performer.ts';
import type { Person } from '../gait/person.ts';
import { personGait } from '../gait/person-gait.ts';
import type { Channel, Pose } from '../rig.ts';
import { MANNERS } from '../walker/manners.ts';
import { actionClips } from './action-clips.ts';
import { asCycle } from './cut.ts';
import { type Findings, findingsOf, listed, SHORTEST, speedOf } from './findings.ts';
import { gaitOf, moves } from './measure.ts';
import type { Clip, Model } from './model.ts';
import { personCycle, personIdle, yawOf } from './person-cycle.ts';
import { retargeted } from './retarget.ts';
import { ringOf } from './ring.ts';

/** An entry of a character's `clips`, read. */
export interface MotionFile {
  name: string;
  model: Model;
}

/** How a character moves. */
export interface Moves {
  /** With the clips of its files of motion after its own. */
  model: Model;
  findings: Findings;
  /** The yaw in degrees at which its own clips face. */
  forward: number;
  gaits: Gait[];
  /** The rig's units in a metre, for a body with our walker's length of leg. */
  unit: number;
  /** The channels that the gaits set, and the clips' poses that they start from. */
  driven: Channel[];
  poses: Pose[];
}

type Built = Pick<Moves, 'gaits' | 'unit' | 'driven' | 'poses'>;

/** A file's only clip takes the entry's name. Several keep their own, unless one of those is taken. */
function withMotions(model: Model, motions: readonly MotionFile[], person: Person | undefined): Model {
  const clips = [...model.clips];
  for (const { name: source, model: motion } of motions) {
    try {
      // An FBX often has an empty take beside its real one.
      const lasting = motion.clips.filter(({ duration }) => duration > SHORTEST);
      const added = retargeted({ ...motion, clips: lasting.length > 0 ? lasting : motion.clips }, model.rig, person);
      for (const clip of added) {
        const name = added.length === 1 ? source : clip.name;
        const taken = clips.find((other) => other.name === name);
        // The user's name for a clip must lead to that clip.
        if (taken && added.length === 1) clips[clips.indexOf(taken)] = { ...taken, name: `${name} (own)` };
        clips.push(Object.assign(clip, { source, name: taken && added.length > 1 ? `${source}/${name}` : name }));
      }
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`its motion ${JSON.stringify(source)} does not fit it: ${error.message}`)
        : error;
    }
  }
  return { ...model, clips };
}

const channelsOf = (joints: readonly number[], path: Channel['path']): Channel[] =>
  joints.map((joint) => ({ joint, path }));

function personMoves(model: Model, person: Person, findings: Findings, forward: number): Built {
  const { humanoid } = person;
  const facing = (clip: Clip, played: Clip): number | undefined =>
    clip.source || played !== clip ? undefined : forward * DEGREE;
  const cycleOf = (clip: Clip, speed: number) =>
    personCycle(model, person, asCycle(model, clip), speed, facing(clip, asCycle(model, clip)));
  const idle = findings.idle && personIdle(model, person, findings.idle, facing(findings.idle, findings.idle));
  const run = findings.run && cycleOf(findings.run, findings.runSpeed);
  const walks = findings.walks.map((clip, i) => cycleOf(clip, i === 0 ? findings.walkSpeed : speedOf(model, clip)));
  const actions = actionClips(model, person, forward);
  const gaits =
    walks.length > 0
      ? walks.map((walk, i) => personGait(findings.walks[i].name, person, MANNERS[0], { idle, walk, run, actions }))
      : MANNERS.map((manner) => personGait(manner.name, person, manner, { idle, run, actions }));
  const sliding = person.legs.flatMap(({ side, shin }) => (shin > 0 ? [] : humanoid.joints[side.upLeg]));
  const driven = [
    ...channelsOf(humanoid.turned, 'rotation'),
    ...channelsOf([...humanoid.moved, ...sliding], 'translation'),
  ];
  const poses = [person.relaxed, ...[idle, run, ...walks].flatMap((cycle) => cycle?.extras ?? [])];
  return { gaits, unit: humanoid.unit, driven, poses };
}

function animalMoves(model: Model, findings: Findings, forward: number): Built {
  const { idle, run } = findings;
  const walks = findings.walks.length > 0 || !run ? findings.walks : [run];
  if (walks.length === 0) {
    const has =
      model.clips.length > 0
        ? `none of its clips is a walk or a run: it has ${listed(model.clips)}`
        : 'it has no animation';
    throw new InputError(
      `${has}. Its joints are not a person's either, so it needs a file with a walk for its skeleton, or its joints named`,
    );
  }
  const ringFor = (clip: Clip) => {
    const cycle = asCycle(model, clip);
    return ringOf(model, cycle, cycle === clip ? forward * DEGREE : gaitOf(model, cycle).heading);
  };
  const { bearers, height } = gaitOf(model, asCycle(model, walks[0]));
  const animal = animalOf(model, ringFor(walks[0]), bearers, height);
  const cycleOf = (clip: Clip) => {
    const given = clip === findings.walk ? findings.walkSpeed : clip === run ? findings.runSpeed : undefined;
    return animalCycle(animal, ringFor(clip), asCycle(model, clip).duration, given ?? speedOf(model, clip));
  };
  const standing = idle && { ring: ringOf(model, idle, forward * DEGREE), seconds: idle.duration || 1 };
  const [running, walking] = [run && cycleOf(run), walks.map(cycleOf)];
  const actions = actionClips(model, undefined, forward);
  const ends = animal.legs.flatMap(({ chain }) => [chain[0], chain[chain.length - 1]]);
  return {
    gaits: walking.map((walk, i) => animalGait(walks[i].name, animal, { idle: standing, walk, run: running, actions })),
    unit: animal.unit,
    driven: [
      ...channelsOf([0, ...animal.legs.flatMap(({ chain }) => chain)], 'rotation'),
      ...channelsOf([0, ...ends], 'translation'),
    ],
    poses: [standing, running, ...walking].flatMap((cycle) => cycle?.ring ?? []),
  };
}

/** The yaw in degrees at which a model's own loops face: a person's by its hips, and another's by where it goes. */
function facingIn(model: Model, { walks, run, idle }: Findings, person: Person | undefined): number | undefined {
  const loops = [...walks, run].flatMap((clip) => (clip && asCycle(model, clip) === clip ? clip : []));
  if (person) {
    const own = [...loops, idle].find((clip) => clip && !clip.source);
    return own && snapped(yawOf(model, person, own) / DEGREE, 35);
  }
  const going = loops.find((clip) => moves(model, clip));
  return going && snapped(gaitOf(model, going).heading / DEGREE);
}

/** `restsFacing` is the yaw in degrees of a person's skeleton at rest. */
export function movesOf(
  own: Model,
  motions: readonly MotionFile[],
  corrections: Corrections,
  person: Person | undefined,
  restsFacing = 0,
): Moves {
  const model = withMotions(own, motions, person);
  const findings = findingsOf(model, corrections, Boolean(person));
  const forward = corrections.forward ?? facingIn(model, findings, person) ?? restsFacing;
  const built = person ? personMoves(model, person, findings, forward) : animalMoves(model, findings, forward);
  return { model, findings, forward, ...built };
}
