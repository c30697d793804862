import { keepBehindLines } from './avoid/closed-lines.ts';
import { contact } from './avoid/contact.ts';
import { force } from './avoid/force.ts';
import { keepOutOfMovers } from './avoid/mover-sides.ts';
import { partBodies } from './avoid/overlaps.ts';
import { climb } from './desire/climb.ts';
import { feelWalls } from './desire/feel-walls.ts';
import { followRoute } from './desire/follow.ts';
import { followField } from './desire/follow-field.ts';
import { heedGuides } from './desire/guides/teams.ts';
import { keepPlaces } from './desire/keep-place.ts';
import { heedMovers } from './desire/movers/movers.ts';
import { turnToWatch } from './desire/watch.ts';
import { admit } from './index/admit.ts';
import { findNeighbours } from './index/find-neighbours.ts';
import { keepToGround } from './index/ground.ts';
import { keepTime } from './index/timing.ts';
import { writeSamples } from './index/write-samples.ts';
import { arrive } from './move/arrival.ts';
import { moveBodies } from './move/body.ts';
import { doze } from './move/doze.ts';
import { keepStep } from './move/keep-step.ts';
import { replay } from './move/replay.ts';
import { takeStances } from './move/stances.ts';
import { takeStairs } from './move/take-stairs.ts';
import { keepWaits } from './move/waits.ts';
import { runPhase } from './phase.ts';
import { chooseRoutes } from './plan/forks.ts';
import { gather } from './plan/gathering.ts';
import { lookAhead } from './plan/look-ahead.ts';
import { makeWay } from './plan/make-way.ts';
import { keepOwnLine } from './plan/own-line.ts';
import { heedStops } from './plan/stops.ts';
import { findWays } from './plan/wayfinding.ts';
import { anticipate } from './steer/anticipate/anticipate.ts';
import { inertia } from './steer/inertia.ts';
import { mindManners } from './steer/manners.ts';
import type { Method, Phases, World } from './world.ts';

// The methods that are wholly in the kernel, and keep no state of their own.
const keepCompany: Method = ({ kernel, troops }) =>
  troops.some(({ crowd }) => crowd.companions > 0) && { each: ({ from, to }) => kernel.keepCompany(from, to) };
const writeCards: Method = ({ kernel }) => ({ each: ({ from, to }) => kernel.writeCards(from, to) });
const forces: Method = ({ kernel }) => ({ each: ({ from, to }) => kernel.sumForces(from, to) });
const keepHeadway: Method = ({ kernel }) => ({ each: ({ from, to, step }) => kernel.keepHeadways(from, to, step) });
const orca: Method = ({ kernel, scene }) =>
  scene.avoidance === 'orca' && { each: ({ from, to }) => kernel.avoidByOrca(from, to) };

/** The methods of each phase, in the order in which they work. */
export const PHASES: Phases = {
  /** At every second step: routes, ways round obstacles, places to stand, who makes way and who halts. */
  plan: [lookAhead, gather, chooseRoutes, keepOwnLine, findWays, makeWay, heedStops],
  /** The way and the speed that each would take if alone. */
  desire: [
    followRoute,
    followField,
    heedGuides,
    keepPlaces,
    turnToWatch,
    heedMovers,
    feelWalls,
    climb,
    keepCompany,
    writeCards,
  ],
  /** A preferred velocity, from that and from others. */
  steer: [forces, anticipate, keepHeadway, mindManners, inertia],
  /** A move that takes it into nobody, and into no wall. */
  avoid: [orca, force, contact, keepOutOfMovers, partBodies, keepBehindLines],
  /** Position, facing, gait, arrival and rest. */
  move: [moveBodies, takeStairs, keepStep, arrive, keepWaits, takeStances, doze, replay],
  /** Who is in the shot, and who is near whom. It ends a step, so that those who enter are in what is recorded. */
  index: [keepTime, findNeighbours, admit, keepToGround, writeSamples],
};

// Each phase has a function of its name, so that a profile shows where the time goes.
const plan = (world: World): void => runPhase(world, 'plan');
const desire = (world: World): void => runPhase(world, 'desire');
const steer = (world: World): void => runPhase(world, 'steer');
const avoid = (world: World): void => runPhase(world, 'avoid');
const move = (world: World): void => runPhase(world, 'move');
export const index = (world: World): void => runPhase(world, 'index');

/** `meanwhile` is any other work of this thread's: it is done while the others can take over its share. */
export function step(world: World, meanwhile?: () => void): void {
  for (const { roadmap } of world.troops) roadmap.touched = world.touched;
  plan(world);
  desire(world);
  meanwhile?.();
  steer(world);
  avoid(world);
  move(world);
  world.step++;
  index(world);
}
