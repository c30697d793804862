/**
 * The constants that `bench/fit.ts` searches for. One set serves every scene, and no bake changes it. Chance moves the search's
 * cost about as much as its last rounds do, so a few were settled by hand within its range.
 */
export const FITTED = {
  // Fitted to the seven Jülich recordings of docs/real-people.md, and to the flow and speed at exits of 0.95 and 1.3 m.

  /** With `slowing`: seconds behind the one in front, and the share of its speed that is counted on. */
  headway: 0.656,
  trust: 0.798,
  /** Metres within which others count toward the density that a walker feels. */
  reach: 1.87,
  /** How much more those ahead count, and those who face another way. */
  forward: 0.678,
  against: 0.334,
  /** People a square metre up to which nobody slows; and how speed falls with the excess, and with its cube. */
  free: 0.0992,
  slowing: 0.335,
  crush: 0.0529,
  /** The tangent of the turn toward the emptier side, for each person a square metre that the other side has more. */
  spread: 0.39,
  /** People a square metre that a passage just as wide as the body feels like. */
  tightness: 2.71,
  /** Metres from a wall within which people take turns, and the body radii ahead that the first then claims. */
  atWall: 0.624,
  claim: 2.75,
  /** Metres within which a wall turns a walker, and its push for each metre inside that, against a pull of 1. */
  wallSpace: 0.473,
  wallPush: 2.13,
  /** The share of that push from a wall with no other facing it. */
  loneWall: 0.78,
  /** The share of the push of people that one who queues still feels. */
  queuePush: 0.2,
  /** Metres across for each metre along, by which lanes draw in before a narrowing. */
  funnel: 0.95,

  // Fitted to made scenes in which people meet thickly, for the least loss of speed, turning and straying.

  /** Seconds ahead that a meeting is heeded, and the least that is reckoned with. */
  foresight: 3.05,
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: fitted, and near ln 2 by chance
  soonest: 0.693,
  /** Metres between shoulders in passing. */
  passingRoom: 0.0698,
  /** The share of another's expected velocity that comes from where it wants to go, not from how it moves. */
  intent: 0.381,
  /** Multiples of the needed change that are taken across the way, and along it. */
  turnGain: 1.46,
  speedGain: 1.39,
  /** The share of the passing distance by which people favour the right, and what is added when they are held up. */
  bias: 0.0726,
  heldBias: 0.7,
  /** What being held up adds to the tangent of the sharpest turn. */
  heldTurn: 0.5,
  /** Metres that a look down the way covers: ahead, to either side, and to either side of the walker's own line. */
  farDepth: 6.71,
  farBreadth: 1.3,
  lineBreadth: 0.6,
  /** Oncomers in that line at which it counts as blocked. */
  lineFull: 2.6,
  /** Oncomers a square metre under which they are only heeded one by one. */
  quiet: 0.145,
  /** The draw of one who goes the walker's way, against 1 for the push of an oncomer; and the favour for the right. */
  following: 0.223,
  farBias: 1.35,
  /** Square metres: how quickly the turn grows with the difference between the sides; and its tangent at most, in a wide band and a narrow one. */
  farGain: 5,
  farTurn: 0.45,
  narrowTurn: 0.8,
};
