import { useMemo } from 'react';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { flowOf } from '../strokes/flows.ts';
import { Note, Section } from '../ui/section.tsx';
import { type Quantity, RoutePlot } from './route-plot.tsx';

const QUANTITIES: readonly Quantity[] = [
  { name: 'speed', label: 'Speed', unit: 'm/s', color: '#82e4af' },
  { name: 'width', label: 'Width', unit: 'm', color: '#6cb0ff' },
  { name: 'irregularity', label: 'Irregularity', unit: '', color: '#f0a3d0', most: 1 },
  { name: 'spacing', label: 'Spacing', unit: 'm', color: '#98a1b1' },
];

export function RoutePlots({ crowd }: { crowd: Crowd }) {
  const flow = flowOf(crowd);
  const drawn = useMemo(() => flowOf(crowd.curves ? { ...crowd, curves: undefined } : crowd), [crowd]);
  if (!flow || !drawn) return null;
  return (
    <Section title="Along the route" detail={`${flow.length.toFixed(0)} m`}>
      {QUANTITIES.map((quantity) => (
        <RoutePlot key={quantity.name} crowd={crowd} quantity={quantity} flow={flow} drawn={drawn} />
      ))}
      {crowd.arriveAt !== undefined && <Note>The bake scales these speeds, so that the crowd arrives on time.</Note>}
      {!crowd.locked && <Note>Drag a curve to change it. Spacing follows the width.</Note>}
    </Section>
  );
}
