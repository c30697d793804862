import { Vector3 } from 'three';
import { shallow } from 'zustand/shallow';
import { clamp } from '../../geometry/scalar.ts';
import { chiefLine } from '../../scene/schema/crowd.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import { trackOf, trailOf } from '../edits/agents.ts';
import { shownImage, usePictureImage } from '../sets/picture-image.ts';
import { plateAt, useLivePlate } from '../shot/live-plate.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument } from '../state/document.ts';
import { useDraft } from '../state/draft.ts';
import { recordedPlaces, usableSet } from '../state/imported.ts';
import { cameraInUse, currentViewpoint, useOrbit } from '../state/orbit.ts';
import type { Size } from '../state/pixels.ts';
import { usePlayback } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { pickedStorey } from '../state/storeys.ts';
import { visibleCrowds, visibleObstacles } from '../state/visible.ts';
import { useWorkspace } from '../state/workspace.ts';
import { isBlocking, obstacleIndices } from '../things/obstacles.ts';
import { FramePacer } from './frame-pacer.ts';
import { GroundMarks } from './ground-marks.ts';
import { Underlays } from './underlays.ts';
import { World } from './world.ts';

const STORES = [
  useDocument,
  useBaked,
  usePlayback,
  usePreferences,
  useWorkspace,
  useDraft,
  useOrbit,
  usePictureImage,
  useLivePlate,
];

/** While a line is drawn on the plan, and from pen-up until its first frames. */
function penNeedsTime(): boolean {
  const { status, progress } = useBaked.getState();
  return useDraft.getState().draft
    ? !useWorkspace.getState().drawIn3d
    : status === 'baking' && progress === 0 && !useDocument.getState().drag;
}

/** Keeps a `World` in step with the editor. */
export class LivePreview {
  readonly world = new World(() => this.pacer.invalidate());
  size: Size = { width: 0, height: 0 };
  private readonly marks = new GroundMarks();
  private readonly underlays = new Underlays();
  private readonly pacer = new FramePacer(
    this.world.renderer.getContext() as WebGL2RenderingContext,
    () => this.draw(),
    penNeedsTime,
  );
  private readonly stops = STORES.map((store) => store.subscribe(() => this.pacer.invalidate()));
  private readonly inputs = new Map<string, unknown[]>();
  private readonly watchers = new Set<() => void>();
  private pixelRatio = 1;

  constructor() {
    this.world.scene.add(this.marks.object, this.underlays.object);
  }

  resize(size: Size, pixelRatio: number): void {
    this.size = size;
    this.pixelRatio = Math.min(2, pixelRatio);
    this.pacer.invalidate();
  }

  /** Gives what ends the calls. */
  whenDrawn(watcher: () => void): () => void {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.pacer.stop();
    this.marks.dispose();
    this.underlays.dispose();
    this.world.dispose();
  }

  /** Rebuilds a part only when what it is made from has changed. */
  private refresh(part: string, inputs: unknown[], rebuild: () => void): void {
    if (shallow(this.inputs.get(part), inputs)) return;
    this.inputs.set(part, inputs);
    rebuild();
  }

  private draw(): void {
    const { world, marks, size } = this;
    if (size.width === 0 || size.height === 0) return;
    const { scene, selection, selected } = useDocument.getState();
    const { shown } = useBaked.getState();
    const { draft } = useDraft.getState();
    const { soloObstacles, spot, matching } = useWorkspace.getState();
    const plate = cameraInUse() && !scene.shot.plate?.hidden ? scene.shot.plate : undefined;
    const picture = plate && plateAt(plate, usePlayback.getState().frame);
    const playhead = picture?.frame ?? usePlayback.getState().frame;
    const frame = shown ? clamp(playhead, 0, shown.take.frameCount - 1) : 0;
    const viewpoint = currentViewpoint(playhead);
    const crowds = usePreferences.getState().strokesIn3d ? visibleCrowds(scene) : [];
    const picked = trackOf(shown?.take, selection);

    this.refresh('size', [size, this.pixelRatio], () =>
      world.renderer.setDrawingBufferSize(size.width, size.height, this.pixelRatio),
    );
    const set = usableSet(scene)?.set;
    const image = shownImage(scene.picture);
    const storey = pickedStorey(scene);
    world.showSet(scene, storey);
    world.aim(viewpoint, size, picture && plate);
    // Until there are people to judge the ground by, and while the camera is being set.
    world.backdrop.grid.visible = !!matching || selection?.kind === 'camera' || scene.crowds.length === 0;
    this.underlays.object.visible = !picture;
    this.refresh('picture', [scene.picture, image, set], () => this.underlays.setPicture(scene, image));
    this.refresh('recording', [scene.reference, set], () => this.underlays.setTrails(scene));
    this.underlays.setPeople(recordedPlaces(scene.reference, frame / scene.fps));
    marks.set = set;
    this.refresh(
      'obstacles',
      [
        set,
        scene.obstacles,
        soloObstacles,
        storey,
        selected.some(isBlocking) && selected,
        ...scene.crowds.map((crowd) => chiefLine(crowd)[0]),
      ],
      () =>
        world.setObstacles(
          scene,
          visibleObstacles(scene).map(({ obstacle }) => obstacle),
          new Set(obstacleIndices(scene, selected).map((index) => scene.obstacles[index])),
        ),
    );
    this.refresh('figures', [shown], () => shown && world.figures.setTake(shown.scene, shown.take));
    this.refresh('strokes', [set, storey, scene.stops, scene.movers, ...crowds], () => marks.setStrokes(scene, crowds));
    const pickedAt = (at: number) => shown && picked && samplePlacement(shown.take, picked, at, newPlacement());
    this.refresh('trail', [picked], () =>
      marks.setTrail(shown && picked && trailOf(shown.take, picked), pickedAt(0)?.y),
    );
    this.refresh('draft', [draft], () =>
      marks.setDraft(draft, world.camera.position.distanceTo(new Vector3(...viewpoint.target)) / 150),
    );
    marks.setRings(picked && existsAt(picked, frame) ? pickedAt(frame) : undefined, spot);
    world.figures.object.visible = !!shown;
    world.render(frame, picture && plate && { plate, image: picture.image });
    for (const watcher of this.watchers) watcher();
  }
}
