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
import { chooseSwerves, swerve, takeSwerves } from './influence/swerve.ts';
import { takeTurns } from './influence/take-turns.ts';
import { keepTime } from './influence/timing.ts';
import { planMoves, resolveOverlaps } from './move/advance.ts';
import { arrive } from './move/arrival.ts';
import { moveBodies } from './move/body.ts';
import { keepToGround } from './move/ground.ts';
import { replay } from './move/replay.ts';
import { fillGrid, findNeighbours } from './neighbours.ts';
import { followRoutes } from './route/follow.ts';
import { chooseRoutes, followFields } from './route/forks.ts';
import { gather } from './route/gathering.ts';
import { sumForces } from './route/spacing-force.ts';
import { findWays } from './route/wayfinding.ts';
import { shareOut, takeShare } from './share-out.ts';
import { senseWalls } from './walls/touch.ts';
import type { World } from './world.ts';

// A method writes only its own agents' state, and reads of others only what was written before the last `meet`. So
// neither the order of the agents nor the number of threads changes a result.

type Method = (world: World) => void;

const AVOID = { orca: avoidByOrca, force: avoidByForce, contact: avoidByContact };
const OVERLAP_PASSES = { orca: 3, force: 3, contact: 4 };
const TRAFFIC_STEPS = 3 * GLANCE_STEPS;

const isGlance = ({ step }: World): boolean => step % GLANCE_STEPS === 0;
const hasContact = ({ scene }: World): boolean => scene.avoidance === 'contact';

/** Work on whole crowds, which the lead does while the other threads wait. */
function byLead(world: World, method: Method): void {
  if (world.crew.rank === 0) method(world);
  world.crew.meet();
}

function plan(world: World): void {
  if (world.step % TRAFFIC_STEPS === 0) watchOncomers(world);
  lookAhead(world);
  gather(world);
}

/** What agents reconsider only at a glance: their route, their way round obstacles, and who must make way. */
function reconsider(world: World): void {
  if (!isGlance(world)) return;
  byLead(world, plan);
  keepRight(world);
  chooseRoutes(world);
  findWays(world);
  askForRoom(world);
  chooseSwerves(world);
  world.crew.meet();
  hearRequests(world);
  takeSwerves(world);
  world.crew.meet();
}

function desire(world: World): void {
  if (world.teams.length > 0) byLead(world, directGuides);
  followRoutes(world);
  followFields(world);
  heedGuides(world);
  senseWalls(world);
  if (hasContact(world)) poseBodies(world);
  world.crew.meet();
  sumForces(world);
}

function influence(world: World): void {
  if (hasContact(world)) formFiles(world);
  swerve(world);
  sidestep(world);
  slowInCrowds(world);
  keepHeadway(world);
  takeTurns(world);
  if (hasContact(world)) mindManners(world);
  stepAside(world);
  applyInertia(world);
}

function avoid(world: World): void {
  AVOID[world.scene.avoidance](world);
}

function move(world: World): void {
  planMoves(world);
  for (let pass = OVERLAP_PASSES[world.scene.avoidance]; pass > 0; pass--) {
    world.crew.meet();
    resolveOverlaps(world);
  }
  world.crew.meet();
  moveBodies(world);
  arrive(world);
  world.step++;
  world.crew.meet();
}

function takeRoll(world: World): void {
  replay(world);
  if (!isGlance(world)) return;
  keepTime(world);
  fillGrid(world);
  if (admit(world)) fillGrid(world);
  shareOut(world);
}

/** Who is in the shot, and who is near whom. It ends a step, so that those who enter are in what is recorded. */
export function index(world: World): void {
  byLead(world, takeRoll);
  takeShare(world);
  keepToGround(world);
  if (world.scene.set) world.crew.meet();
  if (isGlance(world)) findNeighbours(world);
}

export const PHASES: Method[] = [reconsider, desire, influence, avoid, move, index];

export function step(world: World): void {
  for (const phase of PHASES) phase(world);
}
