import { agents, world } from './given.kernel';

// The records that tables.ts writes.

@unmanaged
export class Troop {
  slowing: f64;
  asserts: f64;
  hasField: f64;
  sightRange: f64;
  meanSpeed: f64;
  waysAt: f64;
}

@unmanaged
export class Way {
  /** Metres between stations. */
  step: f64;
  lastStation: f64;
  stationsAt: f64;
}

/** See sketch/flow.ts and space/course.ts. */
@unmanaged
export class Station {
  x: f64;
  z: f64;
  tangentX: f64;
  tangentZ: f64;
  left: f64;
  right: f64;
  width: f64;
  leftEdge: f64;
  rightEdge: f64;
}

export function troopOf(i: i32): Troop {
  return changetype<Troop>(changetype<usize>(world.tables) + agents.troop[i] * offsetof<Troop>());
}

export function wayOf(i: i32): Way {
  return changetype<Way>(usize(troopOf(i).waysAt) + agents.route[i] * offsetof<Way>());
}
