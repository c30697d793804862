import { create } from 'zustand';
import { lapsOf } from '../../scene/laps.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Flow } from '../../sketch/flow.ts';
import { nearestStation } from '../../sketch/routes.ts';
import type { Take, Track } from '../../take/take.ts';
import { placeAt } from '../edits/agents.ts';
import { type Baked, useBaked } from '../state/baked.ts';
import { depthOf, flowOf } from '../strokes/flows.ts';

/** Seconds after the crowd sets off, so that they stay near the truth while its start is dragged. */
interface Arrivals {
  mean: number;
  last: number;
}

/** So many stand for a larger crowd, where arrivals have to be guessed. */
const MOST_GUESSED = 200;

/** Seconds from a place to the route's end, at the drawn speed. */
function timeToGo(flow: Flow, [x, z]: Point): number {
  const { station } = nearestStation(flow, x, z);
  const behind = station === 0 ? Math.hypot(x - flow.x[0], z - flow.z[0]) / flow.speed[0] : 0;
  return flow.speed.subarray(station + 1).reduce((sum, speed) => sum + flow.step / speed, behind);
}

/** A Duration may end the take first. Those who have arrived by then are only the foremost, so the rest are guessed. */
function guessedTimes(take: Take, crowd: Crowd, tracks: Track[], flow: Flow): number[] {
  const end = take.frameCount / take.fps;
  const byIndex = new Map(tracks.map((track) => [track.index, track]));
  const rate = tracks.length > 1 ? tracks.length / Math.max(0.1, end - crowd.delay) : (crowd.rate ?? 1);
  const count = Math.min(crowd.count, MOST_GUESSED);
  return Array.from({ length: count }, (_, n) => {
    const index = Math.round((n * (crowd.count - 1)) / Math.max(1, count - 1));
    const track = byIndex.get(index);
    if (!track) return crowd.delay + index / rate + timeToGo(flow, [flow.x[0], flow.z[0]]);
    if (track.arrival !== undefined) return track.arrival - track.shift;
    const setsOff = Math.max(crowd.delay, track.first / take.fps - track.shift);
    const later = (lapsOf(crowd) - 1) * timeToGo(flow, [flow.x[0], flow.z[0]]);
    return Math.max(end, setsOff + later + timeToGo(flow, placeAt(take, track, track.first)));
  });
}

export function arrivalsOf({ scene, take }: Baked, crowd: Crowd): Arrivals | undefined {
  const tracks = take.tracks.concat(take.hiddenTracks).filter((it) => it.crowd === crowd.name && it.role === 'walker');
  if (tracks.some(({ looping }) => looping)) return undefined;
  const known = tracks.flatMap(({ arrival, shift }) => (arrival === undefined ? [] : [arrival - shift]));
  const flow =
    (scene.shot.loop ?? scene.duration) !== undefined && known.length < crowd.count ? flowOf(crowd) : undefined;
  const times = (flow ? guessedTimes(take, crowd, tracks, flow) : known).map((time) => time - crowd.delay);
  if (times.length === 0) return undefined;
  return { mean: times.reduce((sum, time) => sum + time) / times.length, last: times.reduce((a, b) => Math.max(a, b)) };
}

/** By crowd, from the latest finished take: an unfinished one would make the bars flicker. */
const useSettled = create(() => ({ arrivals: new Map<string, Arrivals | undefined>() }));

useBaked.subscribe(({ baked, status }, before) => {
  if (baked === before.baked || (baked && status !== 'done')) return;
  useSettled.setState({
    arrivals: new Map(baked?.scene.crowds.map((crowd) => [crowd.name, arrivalsOf(baked, crowd)])),
  });
});

/** Seconds on the take's clock at which a crowd arrives on average, and at which its last does; a guess before a bake. */
export function useArrivals(crowd: Crowd): Arrivals {
  const known = useSettled((state) => state.arrivals.get(crowd.name));
  const flow = flowOf(crowd);
  const mean = known?.mean ?? (flow ? lapsOf(crowd) * flow.length + depthOf(crowd, flow) / 2 : 0) / crowd.pace;
  return { mean: crowd.delay + mean, last: crowd.delay + (known?.last ?? mean) };
}
