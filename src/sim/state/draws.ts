/** What each number of an agent's random stream is for. */
export const DRAW = {
  lane: 0,
  firstStep: 1,
  personalSpace: 2,
  berth: 3,
  facing: 4,
  wander: 5,
  mood: 6,
  entry: 7,
  patience: 8,
  drift: 9,
} as const;
