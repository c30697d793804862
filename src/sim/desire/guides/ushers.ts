import { cos, length, sin } from '../../../geometry/portable.ts';
import { ramp } from '../../../geometry/scalar.ts';
import { mean } from '../../../geometry/series.ts';
import type { Ushers } from '../../../scene/schema/guide.ts';
import { fitField } from '../../../sketch/field/field.ts';
import { pointAt, type Spot } from '../../../sketch/lane.ts';
import { GLANCE_STEPS, STEP, STEPS_PER_SECOND } from '../../clock.ts';
import { nearestFree } from '../../space/nearest-free.ts';
import { StandingRoom } from '../../space/standing-room.ts';
import { placeOf, WALKING } from '../../state/agents.ts';
import { shareFloor } from '../../state/neighbours.ts';
import type { Troop, World } from '../../world.ts';
import { type GuideTeam, logValue, placeGuide, steerGuide } from './team.ts';
import { type Post, pushAt } from './usher-cost.ts';
import { type Descent, descend } from './usher-descent.ts';
import { nearestFlow, planStages, type Stage } from './usher-plan.ts';

/** m/s. */
const WALK = 1.3;
/** Metres that a post may drift before its usher walks after it, and within which it has got there. */
const WORTH_A_WALK = 0.7;
const THERE = 0.2;
/** The steepness of an usher's push times the band's width: in a band of 5 m it reaches about 3 m. */
const STEEPNESS = 7.5;

/** With nothing to close, ushers wait beside the start. */
function idlePosts({ ways }: Troop, count: number): Post[] {
  const { flow } = ways[0].course;
  return Array.from({ length: count }, (_, n) => ({
    ...pointAt(flow, 1.5 * n, flow.width[0] / 2 + 1, { x: 0, z: 0 }),
    angle: 0,
  }));
}

/** Where the band is wider than the passage, a post beyond its wall comes back in. */
function withinWalls({ roadmap }: Troop, floor: StandingRoom, stage: Stage | undefined, post: Post): Spot {
  const near = stage && nearestFlow(stage.safe, post.x, post.z);
  const [x, z] = near ? [near.flow.x[near.station], near.flow.z[near.station]] : [post.x, post.z];
  for (let share = 1; share > 0; share -= 0.05) {
    const spot = { x: x + share * (post.x - x), z: z + share * (post.z - z) };
    if (roadmap.sees({ x, z }, spot)) return { ...spot, y: roadmap.obstacles.floor?.follow({ x, z }, spot.x, spot.z) };
  }
  return nearestFree(floor, post, roadmap.bodyRadius);
}

class UsherTeam implements GuideTeam {
  private readonly stages: Stage[];
  private readonly descent: Descent;
  private readonly floor: StandingRoom;
  private stage: Stage | undefined;
  private walking: boolean[] = [];
  /** For each usher, the unit direction in which it points; zero while it has nothing to say. */
  private readonly pointing: Float64Array;

  constructor(
    world: World,
    private readonly guide: Ushers,
    private readonly first: number,
    private readonly index: number,
  ) {
    const troop = world.troops.find(({ crowd }) => crowd.name === guide.crowd) as Troop;
    const { flow } = troop.ways[0].course;
    this.stages = planStages(troop, guide);
    this.floor = new StandingRoom(troop.roadmap.obstacles, world.widestRadius);
    this.pointing = world.memory.floats(2 * guide.count);
    const steepness = STEEPNESS / Math.max(3, mean(flow.width));
    this.descent = { troop, own: troop.field ?? fitField([flow]), posts: [], pinned: [], steepness };
    this.takePosts(this.stages[0]);
  }

  private takePosts(stage: Stage | undefined): void {
    const { descent, guide } = this;
    for (const [n, post] of (stage?.posts ?? idlePosts(descent.troop, guide.count)).entries()) {
      const pin = guide.pins.find(({ usher }) => usher === n);
      const place = pin
        ? nearestFree(this.floor, { x: pin.place[0], z: pin.place[1] }, descent.troop.crowd.bodyRadius)
        : withinWalls(descent.troop, this.floor, stage, post);
      descent.posts[n] = { ...place, angle: pin?.yaw === undefined ? post.angle : Math.PI / 2 - pin.yaw };
      descent.pinned[n] = { place: pin !== undefined, angle: pin?.yaw !== undefined };
    }
  }

  lineUp(world: World): void {
    for (const [n, post] of this.descent.posts.entries()) {
      placeGuide(world, this.first + n, post, { x: cos(post.angle), z: sin(post.angle) });
    }
  }

  keep() {
    const { posts, pinned } = this.descent;
    return structuredClone({ stage: this.stages.indexOf(this.stage as Stage), posts, pinned, walking: this.walking });
  }

  restore(kept: ReturnType<UsherTeam['keep']>): void {
    const { stage, posts, pinned, walking } = structuredClone(kept);
    Object.assign(this.descent, { posts, pinned });
    [this.stage, this.walking] = [this.stages[stage], walking];
  }

  private think(world: World): void {
    const stage = this.stages.findLast(({ from }) => from <= world.step * STEP);
    if (stage !== this.stage) this.takePosts(stage);
    this.stage = stage;
    const cost = stage && descend(world, this.descent, stage);
    if (cost !== undefined && world.step % STEPS_PER_SECOND === 0) logValue(world, `usher-cost:${this.index}`, cost);
  }

  /** The velocity that takes an usher to its post, round any wall between. */
  private walkToPost({ agents }: World, n: number): Spot {
    const { roadmap } = this.descent.troop;
    const [x, z, post] = [agents.x[this.first + n], agents.z[this.first + n], this.descent.posts[n]];
    const distance = length(post.x - x, post.z - z);
    this.walking[n] = distance > (this.walking[n] ? THERE : WORTH_A_WALK);
    if (!this.walking[n] || roadmap.findWay(placeOf(agents, this.first + n), post) === Infinity) return { x: 0, z: 0 };
    const corners = Array.from(roadmap.path.subarray(0, roadmap.pathCount), (index) => roadmap.corners[index]);
    const next = corners.find((corner) => length(corner.x - x, corner.z - z) > THERE) ?? post;
    const scale = Math.min(WALK, 0.2 + 0.6 * distance) / length(next.x - x, next.z - z);
    return { x: scale * (next.x - x), z: scale * (next.z - z) };
  }

  direct(world: World): void {
    if (world.step % GLANCE_STEPS === 0) this.think(world);
    for (const [n, { angle }] of this.descent.posts.entries()) {
      const facing = { x: cos(angle), z: sin(angle) };
      steerGuide(world, this.first + n, this.walkToPost(world, n), facing);
      if (this.stage) this.pointing.set([facing.x, facing.z], 2 * n);
    }
  }

  sway({ agents, scene, from, to, step }: World): void {
    const { troop, steepness } = this.descent;
    const { x, z, pullX, pullZ } = agents;
    for (let i = Math.max(from, troop.first); i < Math.min(to, troop.end); i++) {
      if (agents.state[i] !== WALKING) continue;
      // One whom the ushers have only brought to a halt stops listening.
      const heed = ramp((step - agents.gainedAt[i]) * STEP, 3, 1.5);
      let sumX = pullX[i];
      let sumZ = pullZ[i];
      for (let n = 0, usher = this.first; n < this.guide.count; n++, usher++) {
        if (!shareFloor(agents, i, usher, scene.set)) continue;
        const push = heed * pushAt(length(x[usher] - x[i], z[usher] - z[i]), steepness);
        sumX += push * this.pointing[2 * n];
        sumZ += push * this.pointing[2 * n + 1];
      }
      pullX[i] = sumX / (length(sumX, sumZ) || 1);
      pullZ[i] = sumZ / (length(sumX, sumZ) || 1);
    }
  }
}

export const createUshers = (world: World, guide: Ushers, firstSlot: number, index: number): GuideTeam =>
  new UsherTeam(world, guide, firstSlot, index);
