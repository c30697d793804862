import { shotCamera } from '../../take/camera.ts';
import { framePlan } from '../canvas/plan-window.ts';
import { routeOf } from '../edits/crowd-lines.ts';
import { evenPlaces } from '../edits/line-geometry.ts';
import { frameOrbit, isInSight, useOrbit, viewpointOf } from '../preview/orbit.ts';
import { useDocument } from '../state/document.ts';
import { sceneBounds } from '../state/scene-bounds.ts';
import { useWorkspace } from '../state/workspace.ts';

/** A scene that is opened is shown whole on the plan, and in 3D from where its shot's camera stands. */
export function frameOpenedScenes(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    if (identity === before.identity) return;
    const [bounds, camera] = [sceneBounds(scene), shotCamera(scene)];
    framePlan(bounds);
    if (camera) useOrbit.setState(viewpointOf(camera));
    else frameOrbit(bounds, true);
  });
}

/** A crowd that is drawn on the plan where the 3D view does not look would seem not to have come. */
export function keepNewCrowdsInSight(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const { throughCamera, drawIn3d } = useWorkspace.getState();
    const added = identity === before.identity && scene.crowds.length > before.scene.crowds.length;
    if (!added || throughCamera || drawIn3d) return;
    const [start, middle, end] = evenPlaces(routeOf(scene.crowds[scene.crowds.length - 1]), 3);
    if (![start, middle, end].every(isInSight)) frameOrbit(sceneBounds(scene));
  });
}
