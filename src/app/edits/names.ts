import type { Obstacle } from '../../scene/schema/obstacle.ts';

export function kindOf(obstacle: Obstacle): 'Wall' | 'Box' | 'Pillar' {
  if (obstacle.kind === 'circle') return 'Pillar';
  return obstacle.closed && obstacle.points.length === 4 ? 'Box' : 'Wall';
}

/** Those without a name of their own are numbered within their kind. */
export function obstacleNames(obstacles: readonly Obstacle[]): string[] {
  const counts: Record<string, number> = {};
  return obstacles.map((obstacle) => {
    const kind = kindOf(obstacle);
    counts[kind] = (counts[kind] ?? 0) + 1;
    return obstacle.name ?? `${kind} ${counts[kind]}`;
  });
}
