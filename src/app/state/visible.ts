import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { useDocument } from './document.ts';
import { isOn, pickedStorey } from './storeys.ts';
import { passesSolo, useWorkspace } from './workspace.ts';

export const visibleCrowds = (scene: Scene, solo = useWorkspace.getState().soloCrowds): Crowd[] =>
  scene.crowds.filter((crowd) => !crowd.hidden && passesSolo(solo, crowd.name));

export const visibleObstacles = (
  scene: Scene,
  solo = useWorkspace.getState().soloObstacles,
  storey = pickedStorey(scene),
): { obstacle: Obstacle; index: number }[] =>
  scene.obstacles.flatMap((obstacle, index) =>
    !obstacle.hidden && passesSolo(solo, index) && isOn(storey, obstacle.level) ? [{ obstacle, index }] : [],
  );

/** A solo ends when what it named may be gone, so that the views are never left empty with no way back. */
export function dropStaleSolos(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const { soloCrowds, soloObstacles } = useWorkspace.getState();
    const sameScene = identity === before.identity;
    const crowds = soloCrowds.filter((name) => sameScene && scene.crowds.some((crowd) => crowd.name === name));
    if (crowds.length < soloCrowds.length) useWorkspace.setState({ soloCrowds: crowds });
    if (!sameScene) useWorkspace.setState({ storey: undefined });
    const renumbered = !sameScene || scene.obstacles.length !== before.scene.obstacles.length;
    if (renumbered && soloObstacles.length > 0) useWorkspace.setState({ soloObstacles: [] });
  });
}
