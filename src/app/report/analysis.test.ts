import { expect, test, vi } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { bake } from '../../take/bake.ts';
import { useBaked } from '../state/baked.ts';
import { prefer } from '../state/preferences.ts';
import { startAnalysis, useAnalysis } from './analysis.ts';

const analyst = vi.hoisted(() => ({ begin() {}, addBlocks() {}, density: () => 'map', report: vi.fn(() => 'report') }));
vi.mock('comlink', () => ({ wrap: () => analyst }));
vi.stubGlobal('Worker', class {});

test('a heat map that is switched off while it is being made stays off', async () => {
  vi.useFakeTimers();
  const main = [0, 5].map((x) => [x, 0]);
  const scene = createScene({ duration: 1, crowds: [{ name: 'walk', count: 1, main }] });
  const analysed = async () => {
    useBaked.setState({ baked: { scene, take: bake(scene) }, status: 'done' });
    await vi.runAllTimersAsync();
    return useAnalysis.getState();
  };
  startAnalysis();
  prefer({ density: true });
  expect(await analysed()).toMatchObject({ density: 'map', report: 'report' });

  analyst.report.mockImplementationOnce(() => {
    prefer({ density: false });
    return 'later report';
  });
  expect(await analysed()).toMatchObject({ density: undefined, report: 'later report' });
});
