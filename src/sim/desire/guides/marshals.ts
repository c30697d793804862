import { cos, length, sin, TAU } from '../../../geometry/portable.ts';
import type { Marshals } from '../../../scene/schema/guide.ts';
import { type Crossing, findCrossing } from '../../../sketch/crossing.ts';
import { pointAt, type Spot } from '../../../sketch/lane.ts';
import { GLANCE_STEPS, STEP, STEPS_PER_SECOND } from '../../clock.ts';
import { WALKING } from '../../state/agents.ts';
import { shareFloor } from '../../state/neighbours.ts';
import type { Troop, World } from '../../world.ts';
import { along, type Beat, beatOf, freeSpot } from './marshal-beat.ts';
import { marshalPush, PUSH_REACH } from './marshal-model.ts';
import { BRISK, objectionTo, rhythmOf, swingOf } from './marshal-plan.ts';
import { observe } from './marshal-watch.ts';
import type { Rhythm } from './rhythm.ts';
import { type GuideTeam, logValue, placeGuide, steerGuide } from './team.ts';

/** Seconds: by which legs lag behind the wish, and in which a marshal makes up for being out of place. */
const LAG = 0.3;
const CATCH_UP = 1;
/** Seconds for which marshals pace on when a stream has run dry. */
const PATIENCE = 3;
/** Metres within which a resting marshal is at its place. */
const THERE = 0.3;
/** A marshal slows people and turns them aside, but leaves them this share of their way forward. */
const LEAST_HEADWAY = 0.25;

export class MarshalTeam implements GuideTeam {
  private readonly beats: Beat[];
  readonly rhythm: Rhythm;
  /** One value: 1 while they pace. */
  private readonly pacing: Float64Array;
  private bothSeenAt = -Infinity;

  constructor(
    world: World,
    guide: Marshals,
    private readonly troops: Troop[],
    private readonly crossing: Crossing,
    private readonly first: number,
    private readonly index: number,
  ) {
    this.beats = troops.map((_, arm) => beatOf(world, troops[0], crossing, arm));
    this.rhythm = rhythmOf(crossing, guide.frequency);
    this.pacing = world.memory.floats(1);
  }

  lineUp(world: World): void {
    for (const [n, beat] of this.beats.entries())
      placeGuide(world, this.first + n, along(beat, beat.room), beat.facing);
  }

  keep() {
    const { frequency, cycles, meter } = this.rhythm;
    return { bothSeenAt: this.bothSeenAt, frequency, cycles, samples: meter.samples.slice() };
  }

  restore({ bothSeenAt, frequency, cycles, samples }: ReturnType<MarshalTeam['keep']>): void {
    this.bothSeenAt = bothSeenAt;
    Object.assign(this.rhythm, { frequency, cycles });
    this.rhythm.meter.samples = samples.slice();
  }

  /** Notes whether both streams are still coming, and feeds their densities to the rule. */
  private watch(world: World): void {
    const time = world.step * STEP;
    const { coming, contrasts } = observe(world, this.troops, this.crossing);
    if (coming[0] && coming[1]) this.bothSeenAt = time;
    this.pacing[0] = time - this.bothSeenAt < PATIENCE ? 1 : 0;
    if (this.pacing[0]) this.rhythm.meter.add(time / this.crossing.seconds, contrasts);
  }

  /** The velocity that keeps a marshal to the rhythm, or takes it to the end of its beat, out of the stream. */
  private velocityOf({ agents }: World, arm: number, hertz: number): Spot {
    const beat = this.beats[arm];
    const swing = Math.min(beat.room, swingOf(this.crossing, arm, hertz));
    const angle = TAU * this.rhythm.cycles;
    const target = along(beat, this.pacing[0] ? swing * cos(angle) : beat.room);
    const [dx, dz] = [target.x - agents.x[this.first + arm], target.z - agents.z[this.first + arm]];
    if (!this.pacing[0] && length(dx, dz) < THERE) return { x: 0, z: 0 };
    const speed = -this.pacing[0] * swing * TAU * hertz * sin(angle + TAU * hertz * LAG);
    const [x, z] = [speed * beat.across.x + dx / CATCH_UP, speed * beat.across.z + dz / CATCH_UP];
    const scale = Math.min(1, BRISK / (length(x, z) || 1));
    return { x: scale * x, z: scale * z };
  }

  direct(world: World): void {
    if (world.step % GLANCE_STEPS === 0) this.watch(world);
    if (this.pacing[0]) this.rhythm.advance(STEP / this.crossing.seconds);
    const hertz = this.rhythm.frequency / this.crossing.seconds;
    for (const [arm, { facing }] of this.beats.entries())
      steerGuide(world, this.first + arm, this.velocityOf(world, arm, hertz), facing);
    if (this.pacing[0] && world.step % STEPS_PER_SECOND === 0) logValue(world, `marshal-rhythm:${this.index}`, hertz);
  }

  private repel({ agents, scene }: World, i: number): void {
    const { x, z, pullX, pullZ } = agents;
    let pushX = 0;
    let pushZ = 0;
    for (let marshal = this.first; marshal < this.first + 2; marshal++) {
      const distance = length(x[i] - x[marshal], z[i] - z[marshal]);
      if (distance === 0 || distance > PUSH_REACH * this.crossing.metres) continue;
      if (!shareFloor(agents, i, marshal, scene.set)) continue;
      const push = marshalPush(distance / this.crossing.metres) / distance;
      pushX += push * (x[i] - x[marshal]);
      pushZ += push * (z[i] - z[marshal]);
    }
    if (pushX === 0 && pushZ === 0) return;
    const forward = 1 + Math.max(0, LEAST_HEADWAY - 1 - pushX * pullX[i] - pushZ * pullZ[i]);
    const [sumX, sumZ] = [forward * pullX[i] + pushX, forward * pullZ[i] + pushZ];
    const size = length(sumX, sumZ);
    pullX[i] = sumX / size;
    pullZ[i] = sumZ / size;
    agents.cruise[i] *= Math.min(1, size);
  }

  sway(world: World): void {
    if (!this.pacing[0]) return;
    for (const { first, end } of this.troops) {
      for (let i = Math.max(world.from, first); i < Math.min(world.to, end); i++) {
        if (world.agents.state[i] === WALKING) this.repel(world, i);
      }
    }
  }
}

/** With no crossing to work, each waits beside its crowd's start, and the bake says why. */
function idleTeam(troops: Troop[], first: number, message: string): GuideTeam {
  const lineUp = (world: World): void => {
    for (const [n, troop] of troops.entries()) {
      const { flow } = troop.ways[0].course;
      const spot = freeSpot(world, troop, pointAt(flow, n, -flow.width[0] / 2 - 1, { x: 0, z: 0 }));
      placeGuide(world, first + n, spot, { x: -flow.tangentZ[0], z: flow.tangentX[0] });
    }
    world.warnings.push({ kind: 'idle-guides', message, crowd: troops[0].crowd.name, time: 0 });
  };
  const direct = (world: World): void => {
    const { pullX, pullZ } = world.agents;
    for (const i of [first, first + 1]) steerGuide(world, i, { x: 0, z: 0 }, { x: pullX[i], z: pullZ[i] });
  };
  return { lineUp, direct, sway: () => {}, keep: () => {}, restore: () => {} };
}

export function createMarshals(world: World, guide: Marshals, firstSlot: number, index: number): GuideTeam {
  const troops = guide.crowds.map((name) => world.troops.find(({ crowd }) => crowd.name === name) as Troop);
  const crossing = findCrossing(troops[0].ways[0].course.flow, troops[1].ways[0].course.flow);
  const [first, second] = troops.map(({ floor }) => (crossing && floor?.levelNear(crossing)) ?? 0);
  const isOverpass = Math.abs(first - second) > (troops[0].floor?.sameFloor ?? 0);
  const objection = objectionTo(guide.crowds, crossing, isOverpass);
  if (objection) return idleTeam(troops, firstSlot, objection);
  return new MarshalTeam(world, guide, troops, crossing as Crossing, firstSlot, index);
}
