import { largest, mean } from '../../geometry/series.ts';
import { crowdStream } from '../../scene/cast.ts';
import { partiesOf } from '../../scene/parties.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import { fitField } from '../../sketch/field/field.ts';
import { createWay } from '../space/way.ts';
import type { Memory } from '../state/memory.ts';
import type { Troop } from '../world.ts';
import type { Staging } from './staging.ts';

/** `fixed` is for what the threads share and no step changes. */
export function createTroop(staging: Staging, crowd: Crowd, first: number, memory: Memory, fixed: Memory): Troop {
  const { scene } = staging;
  const flows = staging.flowsOf(crowd);
  const roadmap = staging.roadmapOf(crowd);
  const stream = crowdStream(scene.seed, crowd);
  const company = {
    crowd,
    first,
    end: first + crowd.count,
    stream,
    parties: partiesOf(crowd, stream),
    roadmap,
    haste: memory.floats(1),
  };
  const asserts = crowd.manner === 'assert';
  const closing = 2 * Math.max(1.2, ...flows.map(({ speed }) => largest(speed))) * Math.max(1, scene.horizon);
  return {
    ...company,
    ways: flows.map((flow, route) => createWay(company, route, flow, fixed)),
    field: crowd.branches && fitField(flows),
    floor: staging.floorOf(crowd),
    asserts,
    rank: (asserts ? 1 : 0) + (stream >>> 0) / 4294967296,
    sightRange: 2 * crowd.bodyRadius + closing + 0.5,
    meanSpeed: mean(flows[0].speed),
    firstHaste: 1,
    keepsPlaces: stands(crowd) || !!crowd.endArea,
    isPerched: staging.isPerched(crowd),
  };
}
