// Simulates the scene repeated, takes the middle cohort's walks, winds them round the loop's clock, and keeps them apart.
import { cos, sin } from '../../geometry/portable.ts';
import { substream } from '../../geometry/random.ts';
import { type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { agentHeight, castGuides, crowdStream } from '../../scene/cast.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { STEP } from '../../sim/clock.ts';
import { type Staging, stage } from '../../sim/staging/staging.ts';
import { NEVER } from '../../sim/state/agents.ts';
import type { Warning } from '../../sim/state/events.ts';
import type { Memory } from '../../sim/state/memory.ts';
import { checkBudget } from '../budget.ts';
import { appendPiece, type Piece, type Recording } from '../recording.ts';
import { closedInPlace, closedRound } from './closing.ts';
import { keepInStep, refit } from './footwork.ts';
import { keepApart, type Walker } from './keep-apart.ts';
import { isStill } from './meetings.ts';
import { isFlowing, type Part, partIn } from './plan.ts';
import { inRealTime, recordLoop, type Troupe } from './record.ts';
import { repeatedScene } from './repeated-scene.ts';
import { lockedWalk, readWalk, stepsOf, type Walk } from './walk.ts';
import { crushWarnings, jamReason, planWarnings } from './warnings.ts';

type Simulate = (scene: Scene) => Iterable<Piece>;

/** A loop while it is made. Its walks are on a clock of whole `steps`. */
interface Making {
  staging: Staging;
  seconds: number;
  steps: number;
  parts: Map<Crowd, Part>;
  walks: Map<Crowd, (Walk | undefined)[]>;
  seats: Map<Crowd, Float32Array | undefined>;
  guides: (Walk | undefined)[];
  warnings: Warning[];
}

/** The share of a bake's time that goes to simulating. */
const SIMULATING = 0.7;

const slotsFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, n) => first + n);

function* simulateLooping(making: Making, simulate: Simulate): Generator<number> {
  const { staging, parts, seconds, steps } = making;
  const { scene, origin, firstSlots } = repeatedScene(staging, parts, seconds, steps);
  const slotsOf = (crowd: Crowd, count: number): number[] => slotsFrom(firstSlots.get(crowd) ?? 0, count);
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
    if (!walks.every((walk): walk is Walk => walk?.ending === 'leaves'))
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
function* simulateOthers(making: Making, simulate: Simulate): Generator<number> {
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
  const read = (count: number) => slotsFrom(first, count).map((slot) => readWalk(recording, slot, 0));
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

/** A mover as a row of discs, each no wider than a few people, so that nobody is eased into it. */
function moverBodies(path: MoverPath, { seconds, steps }: Making): Walker[] {
  const { length, width } = path.mover;
  const radius = Math.min(width / 2, 0.5);
  const spread = (metres: number): number[] => {
    const count = Math.min(24, Math.ceil(metres / (2 * radius)));
    return slotsFrom(0, count).map((n) => (count > 1 ? (n / (count - 1) - 0.5) * (metres - 2 * radius) : 0));
  };
  const start = Math.max(0, Math.ceil((path.from / seconds) * steps));
  const count = Math.min(steps - 1, Math.floor((path.to / seconds) * steps)) - start + 1;
  const poses = slotsFrom(start, Math.max(0, count)).map((step) =>
    moverAt(path, (step * seconds) / steps, newMoverPose()),
  );
  return (count > 0 ? spread(length) : []).flatMap((along) =>
    spread(width).map((across): Walker => {
      const values = Float64Array.from(
        poses.flatMap(({ x, y, z, yaw }) => [
          x + along * sin(yaw) + across * cos(yaw),
          z + along * cos(yaw) - across * sin(yaw),
          yaw,
          0,
          y,
        ]),
      );
      return { walk: { start, values, arrived: NEVER, route: 0, ending: 'leaves' }, radius, yields: false };
    }),
  );
}

function* settle(making: Making): Generator<number> {
  const { staging, parts, steps } = making;
  if (![...parts.values()].some(isFlowing)) return;
  const people = [...parts].flatMap(([crowd, part]) => {
    const mayYield = isFlowing(part) || (part.kind === 'standing' && !crowd.locked && !staging.isPerched(crowd));
    const obstacles = mayYield ? staging.roadmapOf(crowd).obstacles : undefined;
    return (making.walks.get(crowd) ?? []).flatMap((walk, index) => {
      if (!walk) return [];
      const yields = mayYield && !isStill(walk);
      return { walk, crowd, index, radius: crowd.bodyRadius, yields, obstacles, before: yields && walk.values.slice() };
    });
  });
  const bodies = [...people, ...staging.movers.flatMap((path) => moverBodies(path, making))];
  for (const share of keepApart(bodies, steps)) yield SIMULATING + (1 - SIMULATING) * share;
  for (const { walk, crowd, index, before, obstacles } of people) {
    const height = agentHeight(crowd, substream(crowdStream(staging.scene.seed, crowd), index));
    if (before) refit(walk, before, height, obstacles?.floor);
  }
  for (const [crowd, part] of parts)
    if (crowd.inStep && isFlowing(part)) keepInStep(making.walks.get(crowd) as Walk[], steps);
  making.warnings.push(...crushWarnings(people, steps));
}

function record(making: Making, memory: Memory): Recording {
  const { staging, parts, seconds, steps } = making;
  const troupes: Troupe[] = [];
  const seats: number[] = [];
  for (const [crowd, part] of parts) {
    const loops = part.kind === 'ring' ? part.loops : undefined;
    const isRealTime = crowd.locked || part.kind === 'once';
    const walks = (making.walks.get(crowd) ?? []).map((walk) =>
      !walk || isRealTime || stepsOf(walk) === 1 ? walk : inRealTime(walk, steps, seconds, loops),
    );
    // Those of a locked stream who never enter are not counted among its doubles.
    if (part.kind === 'locked stream') walks.length = walks.findLastIndex(Boolean) + 1;
    troupes.push({ firstSlot: seats.length, walks, loops, kind: part.kind === 'locked stream' ? 'stream' : part.kind });
    for (let n = 0; n < crowd.count; n++) seats.push(making.seats.get(crowd)?.[n] ?? Number.NaN);
  }
  troupes.push({ firstSlot: seats.length, walks: making.guides, kind: 'once' });
  const slots = seats.length + castGuides(staging.scene).length;
  const longest = troupes
    .flatMap(({ walks }) => walks)
    .reduce((most, walk) => Math.max(most, walk ? stepsOf(walk) : 0), 0);
  checkBudget(slots, longest * STEP);
  return {
    ...recordLoop(troupes, slots, seconds, memory),
    seats: staging.scene.crowds.some(({ seated }) => seated) ? Float32Array.from(seats) : undefined,
    series: {},
    collisions: [],
    warnings: [...planWarnings(staging, parts, seconds), ...making.warnings],
    expectedSeconds: seconds,
    complete: true,
  };
}

/** Nothing of a loop is known until all of it is, so every piece but the last has nobody in it, and only says how far it is. */
export function* loopPieces(scene: Scene, seconds: number, simulate: Simulate, memory: Memory): Generator<Piece> {
  const staging = stage(scene);
  const steps = Math.round(seconds / STEP);
  const parts = new Map(scene.crowds.map((crowd) => [crowd, partIn(staging, crowd, seconds)]));
  const making: Making = {
    staging,
    seconds,
    steps,
    parts,
    walks: new Map(),
    seats: new Map(),
    guides: [],
    warnings: [],
  };
  const slots = scene.crowds.reduce((sum, { count }) => sum + count, castGuides(scene).length);
  const empty = { ...recordLoop([], slots, seconds, memory), blocks: [], series: {}, collisions: [], warnings: [] };
  for (const work of [simulateLooping(making, simulate), simulateOthers(making, simulate), settle(making)])
    for (const share of work)
      yield { ...empty, stepCount: Math.ceil(share * steps), expectedSeconds: seconds, complete: false };
  yield record(making, memory);
}
