import { Floats, Ints } from './arrays.kernel';

// What a kernel is given when it is made, by `kernel.ts`: where its world's arrays lie, and a few numbers.

/** See agents.ts. */
export declare namespace agents {
  const radius: Floats;
  const x: Floats;
  const y: Floats;
  const z: Floats;
  const slopeX: Floats;
  const slopeZ: Floats;
  const velocityX: Floats;
  const velocityZ: Floats;
  const progress: Floats;
  const toMiddleX: Floats;
  const toMiddleZ: Floats;
  const girth: Floats;
  const deflection: Floats;
  const swerve: Floats;
  const dodge: Floats;
  const opposed: Floats;
  const routeX: Floats;
  const routeZ: Floats;
  const pullX: Floats;
  const pullZ: Floats;
  const cruise: Floats;
  const topSpeed: Floats;
  const toAim: Floats;
  const personalSpace: Floats;
  const asideX: Floats;
  const asideZ: Floats;
  const wishX: Floats;
  const wishZ: Floats;
  const chosenX: Floats;
  const chosenZ: Floats;
  const troop: Ints;
  const stream: Ints;
  const state: Ints;
  const route: Ints;
  const party: Ints;
  const partySize: Ints;
  const queued: Ints;
  const movedAt: Ints;
}

/** See neighbours.ts. */
export declare namespace neighbours {
  const leadX: Floats;
  const leadZ: Floats;
  const list: Ints;
  const count: Ints;
  const close: Ints;
}

/** See grid.ts. */
export declare namespace grid {
  const x: Floats;
  const z: Floats;
  const starts: Ints;
  const items: Ints;
  const cell: f64;
  const mask: i32;
  const row: i32;
}

/** See space/near-walls.ts. */
export declare namespace nearWalls {
  const normalX: Floats;
  const normalZ: Floats;
  const gap: Floats;
  const room: Floats;
  const count: Ints;
}

/** See space/detour.ts. */
export declare namespace detours {
  const active: Ints;
}

/** This thread's own. */
export declare namespace scratch {
  const squares: Floats;
  const planes: Floats;
  const axis: Floats;
  const nearest: Ints;
  const keys: Ints;
  const ranks: Ints;
  const found: Ints;
}

/** This thread's own too: an entry for each whom a walker sees, filled by steer/anticipate/view.kernel.ts. */
export declare namespace view {
  const along: Floats;
  const across: Floats;
  const speedAlong: Floats;
  const speedAcross: Floats;
  /** Metres between middles at which the two pass at ease. */
  const passing: Floats;
  /** 1 for one who comes head-on, 0 for one who crosses or stands, -1 for one who is overtaken. */
  const opposition: Floats;
  /** 1 as a rule. Less for each of a party, which must not count several times over, and for one who will give way. */
  const weight: Floats;
}

export declare namespace world {
  /** See cards.kernel.ts. */
  const cards: Floats;
  /** See tables.ts. */
  const tables: Floats;
  const horizon: f64;
  const widestRadius: f64;
  /** Metres by which two on one floor may differ in height; Infinity with no set. */
  const unevenness: f64;
  const hasContact: bool;
}

/** See fitted.ts. */
export declare namespace FITTED {
  const headway: f64;
  const trust: f64;
  const reach: f64;
  const forward: f64;
  const against: f64;
  const free: f64;
  const slowing: f64;
  const crush: f64;
  const spread: f64;
  const tightness: f64;
  const atWall: f64;
  const claim: f64;
  const wallSpace: f64;
  const wallPush: f64;
  const loneWall: f64;
  const queuePush: f64;
  const foresight: f64;
  const soonest: f64;
  const passingRoom: f64;
  const intent: f64;
  const turnGain: f64;
  const speedGain: f64;
  const bias: f64;
  const heldBias: f64;
  const heldTurn: f64;
  const farDepth: f64;
  const farBreadth: f64;
  const lineBreadth: f64;
  const lineFull: f64;
  const quiet: f64;
  const following: f64;
  const farBias: f64;
  const farGain: f64;
  const farTurn: f64;
  const narrowTurn: f64;
}
