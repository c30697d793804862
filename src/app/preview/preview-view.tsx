import { Eye, Focus, PenLine, Route, Scan, Video } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import type { Camera } from '../../scene/schema/camera.ts';
import { shotCamera } from '../../take/camera.ts';
import { isTracked } from '../edits/camera-keys.ts';
import { addCameraFromView, moveCameraToView, showShot, toggleThroughCamera } from '../edits/cameras.ts';
import { MarqueeBox } from '../input/marquee-box.tsx';
import { SurfaceHost } from '../input/surface-host.tsx';
import { MatchOverlay } from '../shot/match-overlay.tsx';
import { useDocument } from '../state/document.ts';
import { allInView } from '../state/framing.ts';
import { frameOrbit, useOrbit } from '../state/orbit.ts';
import type { Size } from '../state/pixels.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { usePixelRatio, useSize } from '../ui/use-size.ts';
import { HandleOverlay } from './handle-overlay.tsx';
import { previewSurface } from './preview-surface.ts';
import { useLivePreview } from './use-live-preview.ts';
import { frameWithin } from './world.ts';

function PreviewControls({ camera }: { camera: Camera | undefined }) {
  const drawIn3d = useWorkspace((state) => state.drawIn3d);
  const strokesIn3d = usePreferences((state) => state.strokesIn3d);
  const hasCameras = useDocument((state) => state.scene.cameras.length > 0);
  return (
    <div className="view-controls">
      <IconButton
        icon={PenLine}
        label="Draw on the ground"
        pressed={drawIn3d}
        onClick={() => useWorkspace.setState({ drawIn3d: !drawIn3d })}
      />
      <IconButton
        icon={Route}
        label="Show strokes"
        pressed={strokesIn3d}
        onClick={() => prefer({ strokesIn3d: !strokesIn3d })}
      />
      <IconButton icon={Video} label="Save this view as a camera" keys="Shift+K" onClick={addCameraFromView} />
      <IconButton
        icon={Eye}
        label="Look through the shot's camera"
        keys="K"
        pressed={!!camera}
        disabled={!hasCameras}
        onClick={toggleThroughCamera}
      />
      <IconButton icon={Scan} label="Frame all in 3D" keys="F" onClick={() => frameOrbit(allInView())} />
    </div>
  );
}

/** Orbiting leaves a camera where it is. While that camera is selected, its frame stays, and so does the way to move it. */
function Reframing({ size }: { size: Size }) {
  const camera = useDocument(({ scene, selection }) =>
    scene.cameras.find(({ name }) => selection?.kind === 'camera' && name === selection.name),
  );
  const sameLens = useOrbit(
    ({ focalLength, aspect }) => focalLength === camera?.focalLength && aspect === camera.aspect,
  );
  if (!camera || isTracked(camera)) return null;
  return (
    <>
      {sameLens && <div className="frame-guide trial" style={frameWithin(size, camera.aspect)} />}
      <div className="view-offer">
        <Button icon={Focus} onClick={() => moveCameraToView(camera.name)}>
          Move {camera.name} here
        </Button>
      </div>
    </>
  );
}

/** A turn of the wheel leaves the shot's camera, and the plate goes with it. */
function BackToPlate() {
  return (
    <div className="view-offer left">
      <Button icon={Eye} onClick={showShot}>
        Back to the plate
      </Button>
    </div>
  );
}

export function PreviewView() {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const pixelRatio = usePixelRatio();
  const { preview, trouble } = useLivePreview(host);
  const surface = useMemo(() => preview && previewSurface(preview), [preview]);
  const throughCamera = useWorkspace((state) => state.throughCamera);
  const camera = useDocument((state) => (throughCamera ? shotCamera(state.scene) : undefined));
  const plate = useDocument((state) => state.scene.shot.plate);
  const matching = useWorkspace((state) => state.matching);
  useEffect(() => preview?.resize(size, pixelRatio), [preview, size, pixelRatio]);
  return (
    <section className="view preview" aria-label="3D view">
      <SurfaceHost ref={host} surface={surface} aria-label="3D canvas" />
      {preview && camera && size.height > 0 && (
        <div
          className={plate && !plate.hidden ? 'frame-guide plain' : 'frame-guide'}
          style={frameWithin(size, camera.aspect)}
        />
      )}
      {preview && !throughCamera && plate && !plate.hidden && <BackToPlate />}
      {preview && !camera && size.height > 0 && <Reframing size={size} />}
      {preview && camera && plate && matching && size.height > 0 && (
        <MatchOverlay plate={plate} camera={camera} frame={frameWithin(size, camera.aspect)} />
      )}
      {preview && surface && <HandleOverlay preview={preview} view={surface.view} />}
      <MarqueeBox view="3d" />
      <h2 className="view-title">{camera ? `${camera.name} · ${Math.round(camera.focalLength)} mm` : '3D'}</h2>
      {preview && <PreviewControls camera={camera} />}
      {trouble && (
        <p className="view-trouble" role="status">
          {trouble}
        </p>
      )}
    </section>
  );
}
