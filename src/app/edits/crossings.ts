import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Marshals } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { type Crossing, findCrossing, suitsMarshals } from '../../sketch/crossing.ts';
import type { Flow } from '../../sketch/flow.ts';
import { nearestStation } from '../../sketch/routes.ts';
import { currentScene } from '../state/document.ts';
import type { Action } from '../state/notices.ts';
import { crowdNamed } from '../state/selection.ts';
import { flowOf } from '../strokes/flows.ts';
import { addMarshals } from './guides.ts';
import { areStoreysApart, levelOfRoute } from './levels.ts';

/** Two crowds that cross, or that have marshals though they do not. */
export interface Pair {
  crowds: Marshals['crowds'];
  crossing: Crossing | undefined;
  /** Their marshals' place in the scene's guides. */
  team: number | undefined;
}

const found = new WeakMap<Flow, WeakMap<Flow, Crossing | undefined>>();

export function crossingOf(scene: Scene, names: Marshals['crowds']): Crossing | undefined {
  const [a, b] = names.map((name) => flowOf(crowdNamed(scene, name) as Crowd));
  if (!a || !b) return undefined;
  const known = found.get(a) ?? new WeakMap();
  if (!known.has(b)) found.set(a, known.set(b, findCrossing(a, b)));
  const crossing = known.get(b);
  if (!crossing) return undefined;
  const [first, second] = names.map((name) =>
    levelOfRoute(scene, crowdNamed(scene, name) as Crowd, [crossing.x, crossing.z]),
  );
  return areStoreysApart(scene, first, second) ? undefined : crossing;
}

/** A crowd's pairs: those with marshals, and those that could have them. */
export function pairsOf(scene: Scene, name: string): Pair[] {
  return scene.crowds.flatMap((other, index): Pair[] => {
    if (other.name === name) return [];
    const team = scene.guides.findIndex(
      (it) => it.kind === 'marshal' && [name, other.name].every((each) => it.crowds.includes(each)),
    );
    const isEarlier = index < scene.crowds.findIndex((crowd) => crowd.name === name);
    const crowds =
      (scene.guides[team] as Marshals | undefined)?.crowds ?? (isEarlier ? [other.name, name] : [name, other.name]);
    const crossing = crossingOf(scene, crowds);
    if (team >= 0) return [{ crowds, crossing, team }];
    return crossing && suitsMarshals(crossing) ? [{ crowds, crossing, team: undefined }] : [];
  });
}

/** What to tell of a new crowd's first crossing. */
export function marshalsOffer(name: string): { text: string; action: Action } | undefined {
  const [pair] = pairsOf(currentScene(), name);
  if (!pair) return undefined;
  return {
    text: `${pair.crowds.join(' and ')} cross.`,
    action: { label: 'Add marshals there', run: () => addMarshals(pair.crowds) },
  };
}

/** People a square metre with which each stream comes up to a crossing: by its rate, or else by its spacing. */
export const densitiesAt = (scene: Scene, names: Marshals['crowds'], { arms, x, z }: Crossing): number[] =>
  names.map((name, arm) => {
    const crowd = crowdNamed(scene, name) as Crowd;
    if (crowd.entry !== 'group' && crowd.rate) return crowd.rate / (arms[arm].speed * arms[arm].width);
    const flow = flowOf(crowd) as Flow;
    return flow.spacing[nearestStation(flow, x, z).station] ** -2;
  });
