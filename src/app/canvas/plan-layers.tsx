import { trackOf } from '../edits/agents.ts';
import { useAnalysis } from '../report/analysis.ts';
import { usePictureImage } from '../sets/picture-image.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument, useScene } from '../state/document.ts';
import { useDraft } from '../state/draft.ts';
import { frameIn, usePlayback } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { holds } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { Brush } from './brush.ts';
import { paintHeatMap, useHeatMap } from './heat-map.ts';
import { paintCamera } from './paint-camera.ts';
import { paintDraft, paintSpot } from './paint-draft.ts';
import { paintDrawing, paintHandles } from './paint-drawing.ts';
import { paintGrid } from './paint-grid.ts';
import { paintFields, paintGuides, paintRouteMarks } from './paint-guides.ts';
import { paintImports, paintRecordedPeople } from './paint-imports.ts';
import { paintDensity, paintLookAhead, paintTargetPaths, paintWarnings } from './paint-overlays.ts';
import { paintCollisions, paintPeople, paintPicked } from './paint-people.ts';
import { paintActing, paintStage, paintStageNow } from './paint-stage.ts';
import { PaintedLayer } from './painted-layer.tsx';

export function DrawingLayer() {
  const scene = useScene();
  const selected = useDocument((state) => state.selected);
  const { targetPaths, routeFields } = usePreferences();
  const dragging = useDocument((state) => !!state.drag);
  const density = useAnalysis((state) => state.density);
  usePictureImage();
  useWorkspace((state) => state.soloCrowds);
  useWorkspace((state) => state.soloObstacles);
  useWorkspace((state) => state.storey);
  const paint = (brush: Brush): void => {
    paintGrid(brush);
    paintImports(brush, scene);
    if (density) paintDensity(brush, density);
    // Fitting a field takes too long to follow a drag.
    if (routeFields && !dragging) paintFields(brush, scene);
    paintDrawing(brush, scene, selected);
    paintStage(brush, scene, selected);
    paintRouteMarks(brush, scene);
    if (targetPaths) paintTargetPaths(brush, scene);
  };
  return <PaintedLayer paint={paint} />;
}

export function PeopleLayer() {
  const shown = useBaked((state) => state.shown);
  const cameras = useDocument((state) => state.scene.cameras);
  const selected = useDocument((state) => state.selected);
  const stops = useDocument((state) => state.scene.stops);
  const reference = useDocument((state) => state.scene.reference);
  const lookAheadGrid = usePreferences((state) => state.lookAheadGrid);
  const heatMap = useHeatMap((state) => state.map);
  useWorkspace((state) => state.storey);
  const paint = (brush: Brush): void => {
    const frame = shown ? frameIn(shown.take) : 0;
    for (const camera of cameras) {
      paintCamera(brush, camera, usePlayback.getState().frame, holds(selected, { kind: 'camera', name: camera.name }));
    }
    paintRecordedPeople(brush, reference, shown ? frame / shown.take.fps : 0);
    if (!shown) return;
    if (lookAheadGrid) paintLookAhead(brush, shown, frame);
    paintPeople(brush, shown, frame);
    paintActing(brush, shown, frame);
    paintStageNow(brush, stops, shown, frame, selected);
    if (heatMap) paintHeatMap(brush, heatMap, frame / shown.take.fps);
    paintGuides(brush, shown, frame);
    paintCollisions(brush, shown.take, frame);
    paintWarnings(brush, shown.take);
    for (const picked of selected.flatMap((it) => trackOf(shown.take, it) ?? []))
      paintPicked(brush, shown.take, picked, frame);
  };
  return <PaintedLayer paint={paint} liveWith={usePlayback} />;
}

export function PenLayer() {
  const scene = useScene();
  const selected = useDocument((state) => state.selected);
  const selecting = useWorkspace((state) => state.tool === 'select');
  // The handles of a camera that has keys go with it.
  usePlayback(({ frame }) => selected[0]?.kind === 'camera' && Math.floor(frame));
  const spot = useWorkspace((state) => state.spot);
  const paint = (brush: Brush): void => {
    const { draft } = useDraft.getState();
    if (selecting) paintHandles(brush, scene, selected);
    if (spot) paintSpot(brush, spot);
    if (draft) paintDraft(brush, draft);
  };
  return <PaintedLayer paint={paint} liveWith={useDraft} />;
}
