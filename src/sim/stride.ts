/** Walk cycles (two steps) a second, at a speed in m/s and a turn in rad/s, for a body of a height in metres. */
export function cadence(speed: number, turn: number, height: number): number {
  const effort = speed + 0.15 * Math.abs(turn);
  return 1.05 * Math.sqrt(effort / height);
}
