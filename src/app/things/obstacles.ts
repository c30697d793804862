import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { closing, type Line } from '../strokes/line-geometry.ts';
import { freeName, type Kind, type Selected, type Selection } from './kind.ts';

/** An obstacle, or all that share a `group`. */
export type Blocking = Selected<'obstacle' | 'group'>;

export const isBlocking = (it: Selection): it is Blocking => it.kind === 'obstacle' || it.kind === 'group';

/** Their places in the scene's list. */
export function obstacleIndices({ obstacles }: Scene, them: readonly Selection[]): number[] {
  const singles = new Set(them.flatMap((it) => (it.kind === 'obstacle' ? [it.index] : [])));
  const groups = new Set<string | undefined>(them.flatMap((it) => (it.kind === 'group' ? [it.name] : [])));
  if (groups.size === 0) return [...singles].sort((a, b) => a - b);
  return obstacles.flatMap(({ group }, index) => (singles.has(index) || groups.has(group) ? [index] : []));
}

const membersOf = (scene: Scene, it: Blocking): Obstacle[] =>
  obstacleIndices(scene, [it]).map((index) => scene.obstacles[index]);

/** What a tap on an obstacle selects. */
export function blockingOf({ obstacles }: Scene, index: number): Blocking {
  const name = obstacles[index].group;
  return name === undefined ? { kind: 'obstacle', index } : { kind: 'group', name };
}

/** Each group once, where its first member stands. */
export function blockingsOf(scene: Scene, indices: readonly number[]): Blocking[] {
  const found = indices.map((index) => [scene.obstacles[index].group ?? index, blockingOf(scene, index)] as const);
  return [...new Map(found).values()];
}

function outlineOf(obstacle: Obstacle): Line {
  if (obstacle.kind === 'wall') return closing(obstacle.points, obstacle.closed);
  const { center, radius } = obstacle;
  const angles = Array.from({ length: 17 }, (_, i) => (i * Math.PI) / 8);
  return angles.map((angle): Point => [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)]);
}

export const obstacles: Kind<Blocking> = {
  all: (scene) =>
    blockingsOf(
      scene,
      scene.obstacles.flatMap(({ hidden, locked }, index) => (hidden || locked ? [] : [index])),
    ),

  surviving(scene, it) {
    if (it.kind === 'group') return scene.obstacles.some(({ group }) => group === it.name) ? it : undefined;
    const obstacle = scene.obstacles[it.index];
    return obstacle && (obstacle.group === undefined ? it : blockingOf(scene, it.index));
  },

  lines: (scene, it) => membersOf(scene, it).map(outlineOf),

  isLocked: (scene, it) => membersOf(scene, it).some(({ locked }) => locked),

  hideable: membersOf,

  transform(draft, source, it, { place, length }) {
    for (const index of obstacleIndices(source, [it])) {
      const was = source.obstacles[index];
      draft.obstacles[index] =
        was.kind === 'wall'
          ? { ...was, points: was.points.map(place) }
          : { ...was, center: place(was.center), radius: length(was.radius) };
    }
  },

  copy(clip, source, them) {
    clip.obstacles = obstacleIndices(source, them).map((index) => source.obstacles[index]);
  },

  paste(scene, clip) {
    const names = new Set(scene.obstacles.map(({ name }) => name));
    const taken = [...new Set(scene.obstacles.map(({ group }) => group))];
    const groups = new Map<string | undefined, string>();
    for (const { group } of clip.obstacles)
      if (group !== undefined && !groups.has(group)) groups.set(group, freeName(group, [...taken, ...groups.values()]));
    const indices = clip.obstacles.map(({ locked, ...copy }) => {
      if (names.has(copy.name)) delete copy.name;
      if (groups.has(copy.group)) copy.group = groups.get(copy.group);
      return scene.obstacles.push(copy) - 1;
    });
    return blockingsOf(scene, indices);
  },

  remove(draft, them) {
    const gone = new Set(obstacleIndices(draft, them));
    draft.obstacles = draft.obstacles.filter((_, index) => !gone.has(index));
  },
};
