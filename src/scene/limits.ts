/** Input past these is refused at once. */
export const LIMITS = {
  agents: 200_000,
  seconds: 2 * 3600,
  strokePoints: 200_000,
  routeMetres: 50_000,
  coordinateMetres: 10_000_000,
  sceneBytes: 200_000_000,
  takeBytes: 3_000_000_000,
  setTriangles: 2_000_000,
  rows: 2000,
  cues: 200,
  stops: 200,
  movers: 200,
  /** Seconds. */
  preroll: 600,
  /** A sprinter's speed, in m/s. */
  pace: 10,
} as const;

export const grouped = (value: number): string => Math.round(value).toLocaleString('en-US');
