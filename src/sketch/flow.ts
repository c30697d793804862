/**
 * What a crowd's strokes were understood to say. Each array has one value a station; stations lie `step` apart along
 * the smoothed main stroke. An offset is in metres to the walker's right, which is (-tangentZ, tangentX).
 */
export interface Flow {
  /** Metres. */
  length: number;
  /** Metres between stations: a quarter, or a little less. */
  step: number;
  x: Float64Array;
  z: Float64Array;
  tangentX: Float64Array;
  tangentZ: Float64Array;
  /** The offsets of the strokes that shape the band, the main one among them, from the left edge to the right edge. */
  rails: Float64Array[];
  /** m/s. */
  speed: Float64Array;
  /** Metres, as drawn. On the inside of a tight bend the rails span less. */
  width: Float64Array;
  /** Metres between neighbours. */
  spacing: Float64Array;
  /** 0 for a parade, 1 for a mob. */
  irregularity: Float64Array;
  /** Whether steady auxiliary strokes, or an irregularity near 0, ask for ranks and files at the start. */
  parade: boolean;
  /** On a route that is walked in laps: the stations of the first, of which the last is at the start again. */
  lapStations?: number;
}
