import { chiefLine } from '../../scene/schema/crowd.ts';
import { shotCamera } from '../../take/camera.ts';
import { useDocument } from '../state/document.ts';
import { frameOrbit, isInSight, useOrbit, viewThrough } from '../state/orbit.ts';
import { framePlan, usePlanWindow } from '../state/plan-window.ts';
import { sceneBounds } from '../state/scene-bounds.ts';
import { crowdNamed } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { evenPlaces } from '../strokes/line-geometry.ts';

/** A scene that is opened is shown whole on the plan, and in 3D from where its shot's camera stands. */
export function frameOpenedScenes(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    if (identity === before.identity) return;
    const [bounds, camera] = [sceneBounds(scene), shotCamera(scene)];
    framePlan(bounds);
    if (camera) useOrbit.setState({ ...viewThrough(camera, 0), roll: 0 });
    else frameOrbit(bounds, true);
    if (camera && scene.shot.plate) useWorkspace.setState({ throughCamera: true, drawIn3d: true });
  });
}

/** A crowd that is drawn on the plan where the 3D view does not look would seem not to have come. */
export function keepNewCrowdsInSight(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const { throughCamera, drawIn3d } = useWorkspace.getState();
    const added = identity === before.identity && scene.crowds.length > before.scene.crowds.length;
    if (!added || throughCamera || drawIn3d) return;
    const [start, middle, end] = evenPlaces(chiefLine(scene.crowds[scene.crowds.length - 1]), 3);
    // Until a scene has something in it, the view cannot have been composed.
    const wasEmpty = before.scene.crowds.length + scene.cameras.length + scene.obstacles.length === 0 && !scene.set;
    if (wasEmpty || ![start, middle, end].every(isInSight)) frameOrbit(sceneBounds(scene));
  });
}

/** A count that widens a crowd can leave all but a corner of it outside the views. A plan that the user has moved stays. */
export function keepGrownCrowdsInSight(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const { framed } = usePlanWindow.getState();
    if (identity !== before.identity || !framed) return;
    const grown = scene.crowds.some(({ name, count, width }) => {
      const was = crowdNamed(before.scene, name);
      return was && count > was.count && width > was.width;
    });
    if (!grown) return;
    const bounds = sceneBounds(scene);
    const fits = [0, 1].every((axis) => bounds.low[axis] >= framed.low[axis] && bounds.high[axis] <= framed.high[axis]);
    if (fits) return;
    framePlan(bounds);
    // With a camera in the scene, the 3D view may have been composed.
    if (scene.cameras.length === 0) frameOrbit(bounds);
  });
}
