import { Layers, Minus, Plus, Scan } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import { Stage } from 'react-konva';
import { MarqueeBox } from '../input/marquee-box.tsx';
import { SurfaceHost } from '../input/surface-host.tsx';
import { allInView } from '../state/framing.ts';
import { framePlan, resizePlan, usePlanWindow, zoomPlan } from '../state/plan-window.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { IconButton } from '../ui/buttons.tsx';
import { Menu } from '../ui/menu.tsx';
import { useSize } from '../ui/use-size.ts';
import { Invitation } from './invitation.tsx';
import { Legend } from './legend.tsx';
import { DrawingLayer, PenLayer, PeopleLayer } from './plan-layers.tsx';
import { planSurface } from './plan-surface.ts';

const OVERLAYS = [
  ['targetPaths', 'Target paths'],
  ['density', 'Density heat map'],
  ['routeFields', 'Route fields'],
  ['lookAheadGrid', 'Look-ahead grid'],
] as const;

function PlanControls() {
  const preferences = usePreferences();
  const overlays = OVERLAYS.map(([key, label]) => ({
    label,
    checked: preferences[key],
    run: () => prefer({ [key]: !preferences[key] }),
  }));
  return (
    <div className="view-controls">
      <Menu label="Overlays" icon={Layers} items={overlays} />
      <IconButton icon={Minus} label="Zoom out" keys="-" onClick={() => zoomPlan(1 / 1.4)} />
      <IconButton icon={Plus} label="Zoom in" keys="+" onClick={() => zoomPlan(1.4)} />
      <IconButton icon={Scan} label="Frame all in the plan" keys="F" onClick={() => framePlan(allInView())} />
    </div>
  );
}

/** The top-down canvas. */
export function PlanView() {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const { centre, scale } = usePlanWindow();
  useLayoutEffect(() => {
    if (size.width > 0) resizePlan(size);
  }, [size]);
  return (
    <section className="view plan" aria-label="Plan">
      <SurfaceHost ref={host} surface={planSurface} aria-label="Plan canvas" data-centre={centre} data-scale={scale}>
        {size.width > 0 && size.height > 0 && (
          <Stage width={size.width} height={size.height} listening={false}>
            <DrawingLayer />
            <PeopleLayer />
            <PenLayer />
          </Stage>
        )}
      </SurfaceHost>
      <MarqueeBox view="plan" />
      <Invitation />
      <h2 className="view-title">Plan</h2>
      <PlanControls />
      <Legend />
    </section>
  );
}
