import { shotCamera } from '../../take/camera.ts';
import { framePlan } from '../canvas/plan-window.ts';
import { frameOrbit, useOrbit, viewpointOf } from '../preview/orbit.ts';
import { useDocument } from '../state/document.ts';
import { sceneBounds } from '../state/scene-bounds.ts';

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
