import { atan2, DEGREE, length, wrapAngle } from '../../../geometry/portable.ts';
import { clamp } from '../../../geometry/scalar.ts';
import { fieldAt, type RouteField } from '../../../sketch/field/field.ts';
import { GLANCE } from '../../clock.ts';
import { WALKING } from '../../state/agents.ts';
import type { Troop, World } from '../../world.ts';
import { type Person, type Post, pushAt, usherCost } from './usher-cost.ts';
import { ASIDE, FARTHEST, nearestFlow, type Stage } from './usher-plan.ts';

/** Metres, and radians, that a post moves in a second for each unit of the gradient a person. */
const PLACE_RATE = 4;
const ANGLE_RATE = 0.5;
/** m/s: no faster than an usher walks. */
const FASTEST = 1.5;
/** An usher points within this of the safe way. Backward would lower the cost too, and look absurd. */
const MOST_TURN = 85 * DEGREE;
/** Metres between ushers. */
const APART = 1.3;
/** Metres past a safe band's edge within which the safe field still means something. */
const NEAR_SAFE = 2;

/** The walkers whom the safe field can speak for, with what it asks of them. */
function peopleNear({ agents }: World, troop: Troop, own: RouteField, stage: Stage): Person[] {
  const people: Person[] = [];
  const [safe, given] = [
    { x: 0, z: 0 },
    { x: 0, z: 0 },
  ];
  for (let i = troop.first; i < troop.end; i++) {
    if (agents.state[i] !== WALKING || agents.progress[i] < 0) continue;
    const [x, z] = [agents.x[i], agents.z[i]];
    const { flow, station, gap } = nearestFlow(stage.safe, x, z);
    if (gap > flow.width[station] / 2 + NEAR_SAFE) continue;
    fieldAt(stage.field, agents.progress[i], x, z, safe);
    fieldAt(own, agents.progress[i], x, z, given);
    people.push({ x, z, lackX: safe.x - given.x, lackZ: safe.z - given.z });
  }
  return people;
}

/** Keeps a post out of the stream, off the other posts and on this side of any wall. */
function movePost(troop: Troop, stage: Stage, posts: readonly Post[], post: Post, dx: number, dz: number): void {
  let [x, z] = [post.x + dx, post.z + dz];
  const keepOff = (fromX: number, fromZ: number, least: number): void => {
    const distance = length(x - fromX, z - fromZ);
    if (distance >= least || distance === 0) return;
    [x, z] = [fromX + ((x - fromX) * least) / distance, fromZ + ((z - fromZ) * least) / distance];
  };
  for (const other of posts) if (other !== post) keepOff(other.x, other.z, APART);
  const { flow, station } = nearestFlow(stage.safe, x, z);
  keepOff(flow.x[station], flow.z[station], ASIDE * flow.width[station]);
  const isInView = length(x - flow.x[station], z - flow.z[station]) < FARTHEST * flow.width[station] + APART / 2;
  if (isInView && troop.roadmap.sees(post, { x, z })) Object.assign(post, { x, y: troop.floor?.follow(post, x, z), z });
}

function turnPost(stage: Stage, post: Post, by: number): void {
  const { flow, station } = nearestFlow(stage.safe, post.x, post.z);
  const safeWay = atan2(flow.tangentZ[station], flow.tangentX[station]);
  post.angle = safeWay + clamp(wrapAngle(post.angle + by - safeWay), -MOST_TURN, MOST_TURN);
}

export interface Descent {
  troop: Troop;
  /** The field that the crowd follows by itself. */
  own: RouteField;
  posts: Post[];
  /** For each post, whether the animator has fixed its place and its angle. */
  pinned: { place: boolean; angle: boolean }[];
  steepness: number;
}

/** One step of gradient descent for every post. Returns the cost a person, or undefined while nobody is on the way. */
export function descend(
  world: World,
  { troop, own, posts, pinned, steepness }: Descent,
  stage: Stage,
): number | undefined {
  const people = peopleNear(world, troop, own, stage);
  if (people.length === 0) return undefined;
  const { cost, gradient } = usherCost(posts, people, steepness);
  for (const [n, post] of posts.entries()) {
    // Steps go by the mean over those within reach, so that an usher reacts alike to a trickle and a flood.
    const heard = people.reduce((sum, { x, z }) => sum + pushAt(length(x - post.x, z - post.z), steepness), 1);
    const { x, z, angle } = gradient[n];
    const rate = GLANCE * Math.min(PLACE_RATE / heard, FASTEST / (length(x, z) || 1));
    if (!pinned[n].place) movePost(troop, stage, posts, post, -rate * x, -rate * z);
    if (!pinned[n].angle) turnPost(stage, post, (-GLANCE * ANGLE_RATE * angle) / heard);
  }
  return cost / people.length;
}
