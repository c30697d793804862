import { grouped } from '../../scene/limits.ts';

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export const peopleText = (count: number): string => counted(count, 'person', 'people');
