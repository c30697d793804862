import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { STEP } from '../../sim/clock.ts';
import { NEVER } from '../../sim/state/agents.ts';
import type { Warning } from '../../sim/state/events.ts';
import { appendPiece, type Piece, type Recording } from '../recording.ts';
import { closedInPlace, closedRound } from './closing.ts';
import { type Making, numbersFrom, SIMULATING } from './making.ts';
import { isFlowing } from './plan.ts';
import { repeatedScene } from './repeated-scene.ts';
import { lockedWalk, readWalk, type Walk } from './walk.ts';
import { jamReason } from './warnings.ts';

export type Simulate = (scene: Scene) => Iterable<Piece>;

/** By how much a cohort may take longer than the one before it: a share of the loop, and steps more. */
const LAG = { share: 0.3, steps: 15 };

/** Whether a cohort gets through so much later than the one in the slots before it that a queue grows with each loop. */
function fallsBehind({ left }: Recording, slots: readonly number[], steps: number): boolean {
  const both = slots.filter((slot) => left[slot] !== NEVER && left[slot - slots.length] !== NEVER);
  const later = both.reduce((sum, slot) => sum + left[slot] - left[slot - slots.length], 0);
  return later > both.length * ((1 + LAG.share) * steps + LAG.steps);
}

export function* simulateLooping(making: Making, simulate: Simulate): Generator<number> {
  const { staging, parts, seconds, steps } = making;
  const { scene, origin, firstSlots } = repeatedScene(staging, parts, seconds, steps);
  const slotsOf = (crowd: Crowd, count: number): number[] => numbersFrom(firstSlots.get(crowd) ?? 0, count);
  const walkers = [...parts].flatMap(([crowd, part]) => (isFlowing(part) ? slotsOf(crowd, part.cohort.count) : []));
  const journey = Math.max(0, ...[...parts.values()].filter(isFlowing).map((part) => part.journey));
  let recording: Recording | undefined;
  for (const piece of scene.crowds.length > 0 ? simulate(scene) : []) {
    recording = appendPiece(recording, piece);
    if (piece.stepCount > origin + steps && walkers.every((slot) => piece.left[slot] !== NEVER)) break;
    yield SIMULATING * Math.min(1, piece.stepCount / (origin + steps + journey / STEP));
  }
  if (!recording) return;
  for (const [crowd, part] of parts) {
    if (part.kind === 'standing' && !crowd.locked) {
      const slots = slotsOf(crowd, crowd.count);
      const walks = slots.map((slot) => readWalk(recording, slot, origin, origin + steps));
      making.walks.set(
        crowd,
        walks.map((walk) => walk && closedInPlace(walk, steps)),
      );
      making.seats.set(crowd, recording.seats?.subarray(slots[0], slots[0] + crowd.count));
    }
    if (!isFlowing(part)) continue;
    const walks = slotsOf(crowd, part.cohort.count).map((slot) => readWalk(recording, slot, origin));
    const queues = !part.loops && fallsBehind(recording, slotsOf(crowd, part.cohort.count), steps);
    if (queues || !walks.every((walk): walk is Walk => walk?.ending === 'leaves'))
      parts.set(crowd, { kind: 'once', reason: jamReason(staging, crowd, seconds) });
    else
      making.walks.set(
        crowd,
        part.loops ? walks.map((walk) => closedRound(walk, part.loops * steps, part.metres)) : walks,
      );
  }
  const isOfLoop = ({ crowd }: Warning): boolean => [...making.walks.keys()].some(({ name }) => name === crowd);
  making.warnings.push(...recording.warnings.filter((warning) => warning.time === 0 && isOfLoop(warning)));
}

/** Those who cannot loop play once, among those who stand. The others then make way for them. */
export function* simulateOthers(making: Making, simulate: Simulate): Generator<number> {
  const { staging, parts, seconds } = making;
  for (const [crowd, { kind }] of parts)
    if (kind === 'locked stream') making.walks.set(crowd, (staging.motionsOf(crowd) ?? []).map(lockedWalk));
  const others = staging.scene.crowds.filter((crowd) => !making.walks.has(crowd));
  if (others.length === 0) return;
  const crowds = staging.scene.crowds.filter((crowd) => others.includes(crowd) || stands(crowd));
  let recording: Recording | undefined;
  for (const piece of simulate({ ...staging.scene, crowds, duration: seconds })) {
    recording = appendPiece(recording, piece);
    yield SIMULATING;
  }
  if (!recording) return;
  let first = 0;
  const read = (count: number) => numbersFrom(first, count).map((slot) => readWalk(recording, slot, 0));
  for (const crowd of crowds) {
    if (others.includes(crowd)) {
      making.walks.set(crowd, read(crowd.count));
      making.seats.set(crowd, recording.seats?.subarray(first, first + crowd.count));
    }
    first += crowd.count;
  }
  making.guides = read(recording.entered.length - first);
  making.warnings.push(...recording.warnings.filter(({ crowd }) => others.some(({ name }) => name === crowd)));
}
