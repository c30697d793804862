import type { Obstacle } from '../../scene/schema/obstacle.ts';
import { currentScene, edit } from '../state/document.ts';

export function addObstacle(label: string, obstacle: Obstacle): void {
  edit(label, (scene) => scene.obstacles.push(obstacle), { kind: 'obstacle', index: currentScene().obstacles.length });
}

export function setObstacleFields(label: string, index: number, fields: Partial<Obstacle>): void {
  edit(label, (scene) => Object.assign(scene.obstacles[index], fields));
}
