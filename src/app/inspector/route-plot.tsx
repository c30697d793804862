import { RotateCcw, Trash2 } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import { largest } from '../../geometry/series.ts';
import type { Crowd, Curve } from '../../scene/schema/crowd.ts';
import type { Flow } from '../../sketch/flow.ts';
import { type CurveName, keysOf, setCurve, withKeyAt, withKeyMoved } from '../edits/curves.ts';
import { useDocument } from '../state/document.ts';
import { useWorkspace } from '../state/workspace.ts';
import { placeBeside, someStations, stationAtShare } from '../strokes/flows.ts';
import { IconButton } from '../ui/buttons.tsx';
import { dragToEdit } from '../ui/drag.ts';

export interface Quantity {
  name: CurveName | 'spacing';
  label: string;
  unit: string;
  color: string;
  /** The top of the plot, for a quantity that has one. */
  most?: number;
}

interface RoutePlotProps {
  crowd: Crowd;
  quantity: Quantity;
  flow: Flow;
  /** The flow without the crowd's curves. */
  drawn: Flow;
}

const POINTS = 160;
const HEADROOM = 1.5;
/** What an arrow key adds, as shares of the plot's width and height. */
const KEY_MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-0.02, 0],
  ArrowRight: [0.02, 0],
  ArrowUp: [0, 0.03],
  ArrowDown: [0, -0.03],
};

function pathOf(flow: Flow, values: Float64Array, top: number): string {
  const points = someStations(flow, POINTS).map(
    (k) => `${((100 * k) / (values.length - 1)).toFixed(2)} ${(100 - (100 * values[k]) / top).toFixed(2)}`,
  );
  return points.join('L');
}

/** The plot's top holds still under a drag. */
function useTop(wanted: number): number {
  const dragging = useDocument((state) => !!state.drag);
  const [top, setTop] = useState(wanted);
  if (!dragging && top !== wanted) setTop(wanted);
  return top;
}

/** A quantity along the route. Dragging it sets keys of the crowd's curve; the drawn values stay as a dotted line. */
export function RoutePlot({ crowd, quantity: { name, label, unit, color, most }, flow, drawn }: RoutePlotProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<number>();
  const [chosen, setChosen] = useState(-1);
  const values = flow[name];
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), largest(values)];
  const top = useTop(most ?? (HEADROOM * Math.max(largest(drawn[name]), high) || 1));
  const curve = name === 'spacing' || crowd.locked ? undefined : name;
  const keys = curve ? keysOf(crowd, curve) : [];
  const valueAt = (share: number): number => values[stationAtShare(flow, share)];
  const save = (changed: Curve): void => curve && setCurve(crowd.name, curve, changed);
  const moveKey = (from: Curve, index: number, to: [number, number]): void =>
    curve && save(withKeyMoved(from, curve, index, to, (share) => drawn[name][stationAtShare(drawn, share)]));

  function placeOf({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const { left, bottom, width, height } = (frame.current as HTMLElement).getBoundingClientRect();
    return [clamp((clientX - left) / width, 0, 1), clamp((top * (bottom - clientY)) / height, 0, 2 * top)];
  }

  function point(share: number | undefined): void {
    setPointed(share);
    useWorkspace.setState({ spot: share === undefined ? undefined : placeBeside(flow, stationAtShare(flow, share)) });
  }

  function grab(press: PointerEvent, held: { keys: Curve; index: number }): void {
    press.stopPropagation();
    if (held.keys === keys) setChosen(held.index);
    dragToEdit(press, (event) => {
      setChosen(held.index);
      moveKey(held.keys, held.index, placeOf(event));
    });
  }

  function removeKey(index: number): void {
    save(keys.toSpliced(index, 1));
    setChosen(-1);
    frame.current?.querySelector('button')?.focus();
  }

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const [move, share] = [KEY_MOVES[event.key], keys[index][0]];
    if (move) moveKey(keys, index, [share + move[0], valueAt(share) + move[1] * top]);
    else if (event.key === 'Delete' || event.key === 'Backspace') removeKey(index);
    else return;
    event.preventDefault();
  }

  function addKeyInWidestGap(): void {
    const shares = [0, ...keys.map(([share]) => share), 1];
    const [gap] = shares
      .slice(1)
      .map((to, i) => [shares[i], to])
      .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
    if (curve) save(withKeyAt(keys, curve, (gap[0] + gap[1]) / 2).keys);
  }

  const text = (value: number): string => value.toFixed(value < 3 ? 2 : 1);
  const span = text(low) === text(high) ? text(low) : `${text(low)} – ${text(high)}`;
  const path = pathOf(flow, values, top);
  return (
    <figure className="plot" style={{ color }} aria-label={`${label} along the route`}>
      <figcaption>
        {label}
        <span>{`${pointed === undefined ? span : text(valueAt(pointed))} ${unit}`}</span>
        {keys[chosen] && (
          <IconButton icon={Trash2} label={`Delete the chosen ${name} key`} onClick={() => removeKey(chosen)} />
        )}
        {keys.length > 0 && (
          <IconButton icon={RotateCcw} label={`Reset ${name} to the drawing`} onClick={() => save([])} />
        )}
      </figcaption>
      <div
        ref={frame}
        className="plot-frame"
        data-editable={!!curve}
        onPointerMove={(event) => point(placeOf(event)[0])}
        onPointerLeave={() => point(undefined)}
      >
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path className="area" d={`M0 100L${path}V100Z`} />
          {keys.length > 0 && <path className="drawn" d={`M${pathOf(drawn, drawn[name], top)}`} />}
          <path d={`M${path}`} />
          {pointed !== undefined && <path className="drawn" d={`M${100 * pointed} 0V100`} />}
        </svg>
        {curve && (
          <button
            type="button"
            className="plot-pad"
            aria-label={`Add a ${name} key`}
            onPointerDown={(press) => grab(press, withKeyAt(keys, curve, placeOf(press)[0]))}
            onClick={(event) => event.detail === 0 && addKeyInWidestGap()}
          />
        )}
        {keys.map(([share], index) => (
          <div
            // biome-ignore lint/suspicious/noArrayIndexKey: a key keeps its place in the list while it moves
            key={index}
            className="plot-key"
            role="slider"
            tabIndex={0}
            aria-label={`${label} key ${index + 1}`}
            aria-valuenow={valueAt(share)}
            aria-valuetext={`${text(valueAt(share))} ${unit} at ${Math.round(100 * share)}% of the route`}
            data-chosen={index === chosen}
            style={{ left: `${100 * share}%`, bottom: `${Math.min(100, (100 * valueAt(share)) / top)}%` }}
            onPointerDown={(press) => grab(press, { keys, index })}
            onKeyDown={(event) => onKeyDown(event, index)}
          />
        ))}
      </div>
    </figure>
  );
}
