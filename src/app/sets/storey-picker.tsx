import { Layers } from 'lucide-react';
import { useScene } from '../state/document.ts';
import { pickedStorey, storeysOf } from '../state/storeys.ts';
import { useWorkspace } from '../state/workspace.ts';
import './sets.css';

/** The set's storeys, stacked as they stand. */
export function StoreyPicker() {
  const scene = useScene();
  useWorkspace((state) => state.storey);
  const storeys = scene.set?.hidden ? [] : storeysOf(scene);
  if (storeys.length === 0) return null;
  const picked = pickedStorey(scene);
  return (
    <fieldset className="storey-picker" aria-label="Storey">
      <Layers size={14} aria-hidden />
      {[undefined, ...storeys.toReversed()].map((storey) => (
        <button
          key={storey?.level ?? 'all'}
          type="button"
          title={storey ? 'See this storey with the others faded, and draw on it' : 'See every storey'}
          aria-pressed={storey === picked}
          onClick={() => useWorkspace.setState({ storey: storey?.level })}
        >
          {storey ? `${Number(storey.level.toFixed(1))} m` : 'All'}
        </button>
      ))}
    </fieldset>
  );
}
