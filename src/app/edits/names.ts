import type { Obstacle } from '../../scene/schema/obstacle.ts';

/** The stem with the lowest number that makes it new. */
export function freshName(stem: string, taken: readonly (string | undefined)[]): string {
  const bare = stem.replace(/ \d+$/, '').slice(0, 190);
  let number = bare === stem && taken.includes(stem) ? 2 : 1;
  while (taken.includes(`${bare} ${number}`)) number++;
  return `${bare} ${number}`;
}

export const obstacleName = (obstacle: Obstacle, index: number): string =>
  obstacle.name ?? `${obstacle.kind === 'wall' ? 'Wall' : 'Pillar'} ${index + 1}`;
