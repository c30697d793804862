import type { Obstacle } from '../../scene/schema/obstacle.ts';
import { allSelected, currentScene, edit } from '../state/document.ts';
import { complain, notify } from '../state/notices.ts';
import { freshName, type Selection } from '../things/kind.ts';
import { obstacleIndices } from '../things/obstacles.ts';
import { drawnLevel } from './levels.ts';

export function addObstacle(label: string, obstacle: Obstacle): void {
  const standing = { ...obstacle, ...drawnLevel(obstacle.kind === 'circle' ? obstacle.center : obstacle.points[0]) };
  edit(label, (scene) => scene.obstacles.push(standing), { kind: 'obstacle', index: currentScene().obstacles.length });
}

/** For one obstacle, or each of several. Undefined removes a field. */
export function setObstacleFields(
  label: string,
  which: number | readonly number[],
  fields: Partial<Obstacle>,
  selected?: Selection[],
): void {
  const change = ({ obstacles }: { obstacles: Obstacle[] }): void => {
    for (const index of [which].flat()) {
      Object.assign(obstacles[index], fields);
      for (const [field, value] of Object.entries(fields))
        if (value === undefined) delete obstacles[index][field as keyof Obstacle];
    }
  };
  edit(label, change, selected);
}

const groupNames = (): (string | undefined)[] => [...new Set(currentScene().obstacles.map(({ group }) => group))];

export function groupSelected(): void {
  const indices = obstacleIndices(currentScene(), allSelected());
  const name = freshName('Group', groupNames());
  if (indices.length < 2) notify('Select two or more obstacles to group them.');
  else setObstacleFields('Group', indices, { group: name }, [{ kind: 'group', name }]);
}

export function ungroupSelected(): void {
  const indices = obstacleIndices(currentScene(), allSelected());
  const singles = indices.map((index): Selection => ({ kind: 'obstacle', index }));
  if (allSelected().some(({ kind }) => kind === 'group'))
    setObstacleFields('Ungroup', indices, { group: undefined }, singles);
}

export function renameGroup(from: string, name: string): void {
  const indices = obstacleIndices(currentScene(), [{ kind: 'group', name: from }]);
  if (groupNames().includes(name)) complain(`There is already a group named ${name}.`);
  else setObstacleFields('Rename group', indices, { group: name }, [{ kind: 'group', name }]);
}
