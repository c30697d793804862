import type { Layer as KonvaLayer } from 'konva/lib/Layer';
import { useLayoutEffect, useRef } from 'react';
import { Layer, Shape } from 'react-konva';
import { usePlanWindow } from '../state/plan-window.ts';
import { usePixelRatio } from '../ui/use-size.ts';
import { Brush } from './brush.ts';

interface PaintedLayerProps {
  paint(brush: Brush): void;
  /** A store on whose every change to paint again, without a turn through React. */
  liveWith?: { subscribe(listener: () => void): () => void };
}

/** One of the plan's canvases. Each is painted only when what it shows has changed. */
export function PaintedLayer({ paint, liveWith }: PaintedLayerProps) {
  const layer = useRef<KonvaLayer>(null);
  const view = usePlanWindow();
  const pixelRatio = usePixelRatio();
  useLayoutEffect(() => {
    layer.current?.getCanvas().setPixelRatio(pixelRatio);
    layer.current?.batchDraw();
  }, [pixelRatio]);
  useLayoutEffect(() => liveWith?.subscribe(() => layer.current?.batchDraw()), [liveWith]);
  return (
    <Layer ref={layer} listening={false}>
      <Shape sceneFunc={(context) => paint(new Brush(context, view))} />
    </Layer>
  );
}
