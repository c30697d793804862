// What is wrong with the crowds and frames that a bake is asked for.
import { InputError } from '../scene/input-error.ts';
import type { Scene } from '../scene/schema/scene.ts';

export function checkCrowds(scene: Scene, names: readonly string[] = []): void {
  const known = scene.crowds.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const some = known.slice(0, 10).map((name) => JSON.stringify(name));
  const choice = known.length > 0 ? `; it has ${some.join(', ')}${known.length > some.length ? ' and more' : ''}` : '';
  throw new InputError(`--crowd: the scene has no crowd named ${JSON.stringify(unknown)}${choice}`);
}

/**
 * `--frames` as the take counts them. They are the shot's numbers, unless they begin before those do. A scene without a
 * duration shows its length only once it is baked.
 */
export function framesOfTake(scene: Scene, frames: [number, number] | undefined): [number, number] | undefined {
  if (!frames) return undefined;
  const { fps, shot } = scene;
  const { numberFrom = 0, loop: duration = scene.duration ?? Infinity } = shot;
  const [first, last] = frames.map((frame) => frame - (frames[0] < numberFrom ? 0 : numberFrom));
  if (first <= duration * fps) return [first, last];
  throw new InputError(`--frames: frame ${frames[0]} is not in the take, which lasts ${duration} s at ${fps} fps`);
}

export function whyEmpty({ crowds }: Scene, names: readonly string[] | undefined): string {
  if (crowds.length === 0) return 'the scene has no crowds';
  const shown = crowds.some(({ name, hidden }) => !hidden && (names?.includes(name) ?? true));
  return shown ? 'no agent is seen in its frames' : 'its crowds are hidden';
}
