import { grouped } from '../../scene/limits.ts';

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export const peopleText = (count: number): string => counted(count, 'person', 'people');

/** In an id such as "Crowd 1.2257", the dot would read as a decimal point. */
export const personName = (id: string): string => id.replace(/\.(\d+)$/, ' #$1');

/** A message, with the people whom it names as the screen shows them. */
export const withPersonNames = ({ message, agents = [] }: { message: string; agents?: readonly string[] }): string =>
  agents.slice(0, 8).reduce((text, id) => text.replace(id, () => personName(id)), message);
