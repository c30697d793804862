import type { Memory } from './memory.ts';

/** Not in the shot: before entering, and after leaving. */
export const ABSENT = 0;
export const GONE = 1;
/** Standing: before setting off, after arriving, and for want of a way on. */
export const WAITING = 2;
export const RESTING = 3;
export const STRANDED = 4;
/** Replaying a locked crowd's motion, whatever the others do. */
export const SCRIPTED = 5;
/** An usher or a marshal, who goes where its team sends it. */
export const GUIDING = 6;
/** Under way: along the route, and from its end to a place to stand. */
export const WALKING = 7;
export const GATHERING = 8;

export const isPresent = (state: number): boolean => state >= WAITING;
export const isSimulated = (state: number): boolean => state >= WAITING && state !== SCRIPTED;
export const isStanding = (state: number): boolean => state >= WAITING && state <= STRANDED;
export const isUnderWay = (state: number): boolean => state >= WALKING;

/** In place of a step number, for what has not happened. */
export const NEVER = -1;

/** Every agent's state, an array a quantity and an entry a slot. Metres, seconds and radians. */
export function createAgents(count: number, memory: Memory) {
  const floats = (): Float64Array => memory.floats(count);
  const ints = (): Int32Array => memory.ints(count);
  return {
    count,
    troop: ints(),
    /** Its own random stream, which also settles ties, so that slot numbers decide nothing. */
    stream: ints(),
    radius: floats(),
    height: floats(),
    state: ints(),
    /** When it sets off, or is due to enter. */
    setOff: floats(),

    x: floats(),
    y: floats(),
    z: floats(),
    velocityX: floats(),
    velocityZ: floats(),
    yaw: floats(),
    turn: floats(),
    phase: floats(),
    /** The unit direction faced, where bodies are rectangles. */
    facingX: floats(),
    facingZ: floats(),

    /** Which of its crowd's routes it is on. */
    route: ints(),
    lane: floats(),
    /** Metres along the route, negative behind its start. It never falls. */
    progress: floats(),
    /** The share of the band given up to oncomers: positive when keeping right. */
    sideShift: floats(),
    /** In a wide band with oncomers: its stream's offset at distance 0, and how much that grows a metre. */
    streamOffset: floats(),
    streamSlant: floats(),
    /** Metres to the right of that stream's middle: where it means to walk, and where it is. */
    streamPlace: floats(),
    offStream: floats(),
    /** Slow noise between -1 and 1, for its place across the lane and for its speed. */
    wander: floats(),
    mood: floats(),
    /** Metres to the right of its lane by which it is going round a jam. */
    swerve: floats(),
    /** Sines of turns to the right: what look-ahead asks for, what it is taking, and what it will take from the next glance. */
    foreseenTurn: floats(),
    deflection: floats(),
    nextDeflection: floats(),

    /** The unit direction of its route where it is. */
    routeX: floats(),
    routeZ: floats(),
    /** The unit direction in which it wants to go, and the speed that it would take if alone. */
    pullX: floats(),
    pullZ: floats(),
    cruise: floats(),
    topSpeed: floats(),
    /** The distance that it likes to keep from others. */
    personalSpace: floats(),
    /** The velocity at which it steps out of another's way, or 0. */
    asideX: floats(),
    asideZ: floats(),
    /** Its preferred velocity, from the steer phase. */
    wishX: floats(),
    wishZ: floats(),
    /** The velocity that the avoid phase chose. */
    chosenX: floats(),
    chosenZ: floats(),
    /** Metres that it moves in this step, once bodies are kept apart. */
    moveX: floats(),
    moveZ: floats(),

    /** Seconds for which it has been held up. */
    stall: floats(),
    /** 1 while it waits behind someone who goes the same way. */
    queued: ints(),
    /** The least it has had left to walk, and the step at which that last fell. */
    leastToGo: floats(),
    gainedAt: ints(),
    /** The last step at which it moved at all. */
    movedAt: ints(),
    entered: ints(),
    arrived: ints(),
    left: ints(),
  };
}

export type Agents = ReturnType<typeof createAgents>;

export const isMakingWay = ({ asideX, asideZ }: Agents, i: number): boolean => asideX[i] !== 0 || asideZ[i] !== 0;
