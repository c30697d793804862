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
import { keepRight } from './influence/keep-right.ts';
import { lookAhead } from './influence/look-ahead.ts';
import { askForRoom, hearRequests, stepAside } from './influence/make-way.ts';
import { mindManners } from './influence/manners.ts';
import { sidestep } from './influence/sidestep.ts';
import { slowInCrowds } from './influence/slowing.ts';
import { chooseSwerves, swerve, takeSwerves } from './influence/swerve.ts';
import { takeTurns } from './influence/take-turns.ts';
import { keepTime } from './influence/timing.ts';
import { watchOncomers } from './influence/traffic.ts';
import { adoptMoves, planMoves, resolveOverlaps } from './move/advance.ts';
import { arrive } from './move/arrival.ts';
import { moveBodies } from './move/body.ts';
import { keepToGround } from './move/ground.ts';
import { replay } from './move/replay.ts';
import { fillGrid, findNeighbours, noteLeads } from './neighbours.ts';
import { followRoutes } from './route/follow.ts';
import { chooseRoutes, followFields } from './route/forks.ts';
import { gather } from './route/gathering.ts';
import { sumForces } from './route/spacing-force.ts';
import { findWays } from './route/wayfinding.ts';
import { byAll, byLead, byWay } from './share-out.ts';
import { senseWalls } from './walls/touch.ts';
import type { World } from './world.ts';
import { writeSamples } from './write-samples.ts';

// A method writes only its own agents' state, and reads of others only what an earlier `byAll` or `byLead` wrote. So
// neither the order of the agents nor the number of threads changes a result.

const AVOID = { orca: avoidByOrca, force: avoidByForce, contact: avoidByContact };
const OVERLAP_PASSES = { orca: 3, force: 3, contact: 4 };
const TRAFFIC_STEPS = 3 * GLANCE_STEPS;

const isGlance = ({ step }: World): boolean => step % GLANCE_STEPS === 0;
const hasContact = ({ scene }: World): boolean => scene.avoidance === 'contact';

function plan(world: World): void {
  lookAhead(world);
  gather(world);
}

/** What agents reconsider only at a glance: their route, their way round obstacles, and who must make way. */
function reconsider(world: World): void {
  if (world.step % TRAFFIC_STEPS === 0) byWay(world, watchOncomers);
  byLead(world, plan);
  byAll(world, keepRight, chooseRoutes, findWays, askForRoom, chooseSwerves);
  byAll(world, hearRequests, takeSwerves);
}

function desire(world: World): void {
  followRoutes(world);
  followFields(world);
  heedGuides(world);
  senseWalls(world);
  if (hasContact(world)) poseBodies(world);
}

function influence(world: World): void {
  sumForces(world);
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
  planMoves(world);
}

function move(world: World): void {
  for (let pass = OVERLAP_PASSES[world.scene.avoidance]; pass > 0; pass--) {
    byAll(world, resolveOverlaps);
    adoptMoves(world);
  }
  byAll(world, moveBodies, arrive);
  world.step++;
}

function takeRoll(world: World): void {
  keepTime(world);
  fillGrid(world);
  if (admit(world)) fillGrid(world);
}

/** Who is in the shot, and who is near whom. It ends a step, so that those who enter are in what is recorded. */
export function index(world: World): void {
  if (world.replays.length > 0) byAll(world, replay);
  if (isGlance(world)) {
    byAll(world, noteLeads);
    byLead(world, takeRoll);
  }
  byAll(world, keepToGround, writeSamples);
  if (isGlance(world)) byAll(world, findNeighbours);
}

/** `meanwhile` is any other work of this thread's: it is done while the others can take over its share. */
export function step(world: World, meanwhile?: () => void): void {
  if (isGlance(world)) reconsider(world);
  if (world.teams.length > 0) byLead(world, directGuides);
  byAll(world, desire);
  meanwhile?.();
  byAll(world, influence, avoid);
  move(world);
  index(world);
}
