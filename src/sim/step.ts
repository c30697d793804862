import { avoidByContact } from './avoid/contact.ts';
import { poseBodies } from './avoid/contact-state.ts';
import { avoidByForce } from './avoid/force.ts';
import { avoidByOrca } from './avoid/orca.ts';
import { GLANCE_STEPS } from './clock.ts';
import { admit } from './entry/admit.ts';
import { directGuides, heedGuides } from './guides/teams.ts';
import { formFiles } from './influence/files.ts';
import { keepHeadway } from './influence/headway.ts';
import { applyInertia } from './influence/inertia.ts';
import { keepRight, watchOncomers } from './influence/keep-right.ts';
import { lookAhead } from './influence/look-ahead.ts';
import { askForRoom, hearRequests, stepAside } from './influence/make-way.ts';
import { mindManners } from './influence/manners.ts';
import { sidestep } from './influence/sidestep.ts';
import { slowInCrowds } from './influence/slowing.ts';
import { takeTurns } from './influence/take-turns.ts';
import { keepTime } from './influence/timing.ts';
import { planMoves, resolveOverlaps } from './move/advance.ts';
import { arrive } from './move/arrival.ts';
import { moveBodies } from './move/body.ts';
import { replay } from './move/replay.ts';
import { fillGrid, findNeighbours } from './neighbours.ts';
import { followRoutes } from './route/follow.ts';
import { chooseRoutes, followFields } from './route/forks.ts';
import { gather } from './route/gathering.ts';
import { sumForces } from './route/spacing-force.ts';
import { findWays } from './route/wayfinding.ts';
import { senseWalls } from './walls/touch.ts';
import type { World } from './world.ts';

const AVOID = { orca: avoidByOrca, force: avoidByForce, contact: avoidByContact };

/** Who is in the shot, and who is near whom. Runs before a step is recorded, so that those who enter are in it. */
export function index(world: World): void {
  if (world.step % GLANCE_STEPS !== 0) return;
  keepTime(world);
  fillGrid(world);
  if (admit(world)) fillGrid(world);
  findNeighbours(world);
}

function glance(world: World): void {
  if (world.step % (3 * GLANCE_STEPS) === 0) watchOncomers(world);
  lookAhead(world);
  gather(world);
  keepRight(world);
  chooseRoutes(world);
  findWays(world);
  askForRoom(world);
  hearRequests(world);
}

export function step(world: World): void {
  const { avoidance } = world.scene;
  if (world.step % GLANCE_STEPS === 0) glance(world);
  directGuides(world);
  followRoutes(world);
  followFields(world);
  heedGuides(world);
  senseWalls(world);
  sumForces(world);
  if (avoidance === 'contact') formFiles(world);
  sidestep(world);
  slowInCrowds(world);
  keepHeadway(world);
  takeTurns(world);
  if (avoidance === 'contact') mindManners(world);
  stepAside(world);
  applyInertia(world);
  if (avoidance === 'contact') poseBodies(world);
  AVOID[avoidance](world);
  planMoves(world);
  for (let pass = avoidance === 'contact' ? 4 : 1; pass > 0; pass--) resolveOverlaps(world);
  moveBodies(world);
  arrive(world);
  replay(world, ++world.step);
  index(world);
}
