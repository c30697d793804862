import { Place } from '../../geometry/vector.ts';
import type { Memory } from './memory.ts';

/** Not in the shot: before entering, and after leaving. */
export const ABSENT = 0;
export const GONE = 1;
/** Standing: before setting off, after arriving, and for want of a way on. */
export const WAITING = 2;
export const RESTING = 3;
export const STRANDED = 4;
/** Seated, or at rest with nothing stirring near: others see it, and it costs the step next to nothing. */
export const STILL = 5;
/** Replaying a locked crowd's motion, whatever the others do. */
export const SCRIPTED = 6;
/** An usher or a marshal, who goes where its team sends it. */
export const GUIDING = 7;
/** Under way: along the route, and from its end to a place to stand. */
export const WALKING = 8;
export const GATHERING = 9;

export const isPresent = (state: number): boolean => state >= WAITING;
export const isSimulated = (state: number): boolean => state >= GUIDING || (state >= WAITING && state < STILL);
export const isStanding = (state: number): boolean => state >= WAITING && state <= STILL;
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
    /** Until when it sits, cowers or plays a clip, and moves for nobody; and the height of its seat, or NaN. */
    downUntil: floats(),
    seat: floats(),

    x: floats(),
    y: floats(),
    z: floats(),
    /** Metres that the floor under it rises for each of x and of z. */
    slopeX: floats(),
    slopeZ: floats(),
    velocityX: floats(),
    velocityZ: floats(),
    yaw: floats(),
    turn: floats(),
    phase: floats(),
    /** The yaw to which it turns while it stands, or NaN for none. */
    restYaw: floats(),
    /** The unit direction faced, where bodies are rectangles. */
    facingX: floats(),
    facingZ: floats(),

    /** Which of its crowd's routes it is on. */
    route: ints(),
    lane: floats(),
    /** Metres along the route, negative behind its start. It never falls. */
    progress: floats(),
    /** Its party's first slot, and how many they are; 1 for one alone. */
    party: ints(),
    partySize: ints(),
    /** Its party as one body: metres from the agent to that body's middle, and by which it is wider to either side. */
    toMiddleX: floats(),
    toMiddleZ: floats(),
    girth: floats(),
    /** Its own speed, as a multiple of the drawn one. */
    pace: floats(),
    /** Slow noise between -1 and 1, for its speed. */
    mood: floats(),
    /** To go round a jam that it sees coming: the sine of its turn to the right, and the metres by which it has left its lane. */
    deflection: floats(),
    swerve: floats(),
    /** The tangent of the turn to the right by which it is steering round others. */
    dodge: floats(),
    /** How thickly people come against it, from 0 in a quiet street to 1 before a crowd. */
    opposed: floats(),

    /** The unit direction of its route where it is. */
    routeX: floats(),
    routeZ: floats(),
    /** The unit direction in which it wants to go, and the speed that it would take if alone. */
    pullX: floats(),
    pullZ: floats(),
    cruise: floats(),
    topSpeed: floats(),
    /** Metres to the point that it makes for, but no more than a few steps. */
    toAim: floats(),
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

const place = new Place();

/** Where an agent is. The next call writes over it. */
export const placeOf = ({ x, y, z }: Agents, i: number): Place => place.set(x[i], y[i], z[i]);

export const isMakingWay = ({ asideX, asideZ }: Agents, i: number): boolean => asideX[i] !== 0 || asideZ[i] !== 0;

/** Metres between companions who have room to walk abreast. Recorded ones keep 0.5 to 0.8 between their centres. */
export const ELBOW_ROOM = 0.22;
export const abreastPitch = (bodyRadius: number): number => 2 * bodyRadius + ELBOW_ROOM;
