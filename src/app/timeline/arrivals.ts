import { create } from 'zustand';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Take } from '../../take/take.ts';
import { useBaked } from '../state/baked.ts';
import { depthOf, flowOf } from '../strokes/flows.ts';

/** Seconds after the crowd sets off, so that they stay near the truth while its start is dragged. */
interface Arrivals {
  mean: number;
  last: number;
}

function arrivalsOf(take: Take, crowd: Crowd): Arrivals | undefined {
  const times = take.tracks
    .concat(take.hiddenTracks)
    .flatMap(({ crowd: name, arrival, shift }) =>
      name === crowd.name && arrival !== undefined ? [arrival - shift - crowd.delay] : [],
    );
  if (times.length === 0) return undefined;
  return { mean: times.reduce((sum, time) => sum + time) / times.length, last: times.reduce((a, b) => Math.max(a, b)) };
}

/** By crowd, from the latest finished take: an unfinished one would make the bars flicker. */
const useSettled = create(() => ({ arrivals: new Map<string, Arrivals | undefined>() }));

useBaked.subscribe(({ baked, status }, before) => {
  if (baked === before.baked || (baked && status !== 'done')) return;
  useSettled.setState({
    arrivals: new Map(baked?.scene.crowds.map((crowd) => [crowd.name, arrivalsOf(baked.take, crowd)])),
  });
});

/** Seconds on the take's clock at which a crowd arrives on average, and at which its last does; a guess before a bake. */
export function useArrivals(crowd: Crowd): Arrivals {
  const known = useSettled((state) => state.arrivals.get(crowd.name));
  const flow = flowOf(crowd);
  const mean = known?.mean ?? (flow ? flow.length + depthOf(crowd, flow) / 2 : 0) / crowd.pace;
  return { mean: crowd.delay + mean, last: crowd.delay + (known?.last ?? mean) };
}
