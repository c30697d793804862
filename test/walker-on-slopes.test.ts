import { expect, test, vi } from 'vitest';
import { exported, played, skinOf } from './exported.ts';
import { scriptedTake } from './scripted-take.ts';

const ground = vi.hoisted(() => ({ rise: 0 }));

vi.mock('../src/take/sample.ts', async (original) => {
  const module = await original();
  const samplePlacement = (...values) => {
    const at = module.samplePlacement(...values);
    return Object.assign(at, { y: 5 + ground.rise * at.x });
  };
  return { ...module, samplePlacement };
});

test.each([0.15, -0.15])("feet keep to ground that rises by %d a metre under the agent's root", async (rise) => {
  ground.rise = rise;
  const { agents, seek } = await played(
    await exported('glb', scriptedTake({ seconds: 4, speed: () => 1.2, yaw: () => Math.PI / 2 })),
  );
  for (let frame = 24; frame < 72; frame++) {
    seek(frame / 24);
    const lowest = Math.min(...skinOf(agents.get('walk.0')).map(({ x, y }) => y - 5 - rise * x));
    expect(Math.abs(lowest)).toBeLessThan(0.04);
  }
});
