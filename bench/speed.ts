// The bake beside Detour's crowd: npm run bench [-- --quick]. The full run takes about five minutes.
import { cpus } from 'node:os';
import type { Scene } from '../src/scene/schema/scene.ts';
import { timeDetour } from './detour.ts';
import { timePhases } from './phases.ts';
import { counterflow, town, windingRoute } from './scenes.ts';
import { timeBake } from './timed-command.ts';

const SECONDS = 60;
const quick = process.argv.includes('--quick');
/** Detour's cost is steady, so it runs for fewer seconds the more agents it has, and not at all at 100,000. */
const DETOUR_SECONDS: Record<number, number> = { 1000: 60, 3000: 30, 10000: 15 };

const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function heading(...names: string[]): void {
  console.log();
  row(...names);
  row(...names.map(() => '---'));
}

function measure(name: string, scene: Scene, threads: number, detour?: number): void {
  const agents = scene.crowds.reduce((sum, { count }) => sum + count, 0);
  const { seconds, megabytes } = timeBake(scene, threads, quick || agents > 10_000 ? 1 : 3);
  const cost = (1e6 * seconds) / agents / SECONDS;
  const peer = detour ? [detour.toFixed(0), (cost / detour).toFixed(2)] : ['', ''];
  row(
    name,
    agents.toLocaleString('en-US'),
    threads,
    seconds.toFixed(2),
    megabytes.toFixed(0),
    cost.toFixed(1),
    ...peer,
  );
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}. Costs are µs for each agent and simulated second.`,
);
heading('Scene', 'Agents', 'Threads', 'Seconds', 'Peak MB', 'Cost', "Detour's cost", 'Ratio');
for (const agents of quick ? [3000] : [1000, 3000, 10_000, 100_000]) {
  const scene = counterflow(agents, SECONDS);
  const detour = DETOUR_SECONDS[agents] ? await timeDetour(scene, DETOUR_SECONDS[agents]) : undefined;
  measure('Counterflow', scene, 1, detour);
  if (quick || agents === 10_000) measure('Counterflow', scene, 2, detour);
}
const others = {
  'Winding route': windingRoute(3000, SECONDS),
  'Town, 2,000 walls': town(3000, SECONDS, true),
  'The same without walls': town(3000, SECONDS, false),
};
for (const [name, scene] of Object.entries(others)) measure(name, scene, 1);

const profiles = Object.entries({ Counterflow: counterflow(3000, SECONDS), ...others }).map(([name, scene]) => ({
  name,
  times: timePhases(scene),
}));
heading('Share of the time', ...Object.keys(profiles[0].times));
for (const { name, times } of profiles) {
  const total = Object.values(times).reduce((a, b) => a + b);
  row(name, ...Object.values(times).map((time) => `${Math.round((100 * time) / total)}%`));
}
