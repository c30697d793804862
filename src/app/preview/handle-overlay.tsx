import { useEffect, useReducer } from 'react';
import { useDocument } from '../state/document.ts';
import type { Pixel } from '../state/pixels.ts';
import { useWorkspace } from '../state/workspace.ts';
import { boxCorners } from '../strokes/line-geometry.ts';
import { handlesIn } from '../tools/handles.ts';
import type { View } from '../tools/tool.ts';
import type { LivePreview } from './live-preview.ts';

const MOVE_MARK = 'M-5 0H5M0-5V5';

function Handles({ preview, view }: { preview: LivePreview; view: View }) {
  const { scene, selected } = useDocument();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => preview.whenDrawn(redraw), [preview]);
  const { box, handles } = handlesIn(view, scene, selected);
  const corners = box ? boxCorners(box).map((place) => view.pixelOf(place)) : [];
  const marks = handles.flatMap(({ kind, place }, key) => {
    const pixel = view.pixelOf(place);
    return pixel ? [{ kind, key, pixel }] : [];
  });
  const at = ([x, y]: Pixel): string => `translate(${x} ${y})`;
  return (
    <svg className="handles" aria-hidden>
      {corners.every(Boolean) && <polygon points={corners.join(' ')} />}
      {marks.map(({ kind, key, pixel }) => (
        <g key={key} transform={at(pixel)} data-handle={kind}>
          {kind === 'scale' && <rect x={-4} y={-4} width={8} height={8} />}
          {kind !== 'scale' && <circle r={{ move: 9, insert: 3.5, point: 5, rotate: 5 }[kind]} />}
          {kind === 'move' && <path d={MOVE_MARK} />}
        </g>
      ))}
    </svg>
  );
}

/** The selection's handles over the 3D view. They lie on the ground, keep their size, and are never hidden. */
export function HandleOverlay(props: { preview: LivePreview; view: View }) {
  const isSelecting = useWorkspace((state) => state.tool === 'select');
  const hasSelection = useDocument((state) => !!state.selection);
  return isSelecting && hasSelection ? <Handles {...props} /> : null;
}
