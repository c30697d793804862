import { keyframeWriter } from '../src/export/keyframes.ts';
import type { Scene } from '../src/scene/schema/scene.ts';
import { PHASES } from '../src/sim/step.ts';
import { bake } from '../src/take/bake.ts';

/** Milliseconds in each phase of one bake, in set-up and recording, and in reducing and writing the keys. */
export function timePhases(scene: Scene): Record<string, number> {
  const times: Record<string, number> = {};
  const untimed = [...PHASES];
  for (const [n, phase] of untimed.entries()) {
    times[phase.name] = 0;
    PHASES[n] = (world) => {
      const start = performance.now();
      phase(world);
      times[phase.name] += performance.now() - start;
    };
  }
  const start = performance.now();
  const take = bake(scene);
  const baked = performance.now();
  PHASES.splice(0, PHASES.length, ...untimed);
  const stepping = Object.values(times).reduce((a, b) => a + b);
  for (const chunk of keyframeWriter.write({ scene, take })) Buffer.from(chunk as string);
  return { ...times, 'set-up, record': baked - start - stepping, 'keys, text': performance.now() - baked };
}
