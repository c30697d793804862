// The bake beside Detour's crowd: npm run bench [-- --quick]. The full run takes about six minutes.
import { cpus } from 'node:os';
import type { Scene } from '../src/scene/schema/scene.ts';
import { STEPS_PER_SECOND } from '../src/sim/clock.ts';
import { timeDetour } from './detour.ts';
import { phaseShares } from './phases.ts';
import { counterflow, town, windingRoute } from './scenes.ts';
import { profileBake, timeBake } from './timed-command.ts';

const SECONDS = 60;
const quick = process.argv.includes('--quick');
/** At 100,000 agents Detour would take a quarter of an hour. */
const MOST_FOR_DETOUR = 10_000;

const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function heading(...names: string[]): void {
  console.log();
  row(...names);
  row(...names.map(() => '---'));
}

function measure(name: string, scene: Scene, threadCounts: number[], detour?: number): void {
  const agents = scene.crowds.reduce((sum, { count }) => sum + count, 0);
  const timings = timeBake(scene, threadCounts, quick || agents > 10_000 ? 1 : 5);
  for (const [n, { seconds, megabytes }] of timings.entries()) {
    const cost = (1e6 * seconds) / agents / SECONDS;
    const peer = detour ? [detour.toFixed(0), (cost / detour).toFixed(3)] : ['', ''];
    row(
      name,
      agents.toLocaleString('en-US'),
      threadCounts[n],
      seconds.toFixed(2),
      megabytes.toFixed(0),
      cost.toFixed(1),
      ...peer,
    );
  }
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}. Costs are µs for each agent and simulated second.`,
);
heading('Scene', 'Agents', 'Threads', 'Seconds', 'Peak MB', 'Cost', "Detour's cost", 'Ratio');
for (const agents of quick ? [3000] : [1000, 3000, 10_000, 100_000]) {
  const scene = counterflow(agents, SECONDS);
  const detour = agents <= MOST_FOR_DETOUR ? await timeDetour(scene, SECONDS, STEPS_PER_SECOND) : undefined;
  measure('Counterflow', scene, quick || agents === 10_000 ? [1, 2] : [1], detour);
}
const standard = counterflow(3000, SECONDS);
const lifelike = (scene: Scene): Scene => ({
  ...scene,
  crowds: scene.crowds.map((crowd) => ({ ...crowd, independence: 1, companions: 0.4 })),
});
measure('Counterflow, lifelike', lifelike(standard), [1]);
measure('Winding route, lifelike', lifelike(windingRoute(3000, SECONDS)), [1]);
const others = {
  'Winding route': windingRoute(3000, SECONDS),
  'Town, 2,000 walls': town(3000, SECONDS, true),
  'The same without walls': town(3000, SECONDS, false),
};
for (const [name, scene] of Object.entries(others)) measure(name, scene, [1]);

const profiles = Object.entries({ Counterflow: standard, ...others }).map(([name, scene]) => ({
  name,
  shares: phaseShares(profileBake(scene)),
}));
heading('Share of the time', ...Object.keys(profiles[0].shares));
for (const { name, shares } of profiles)
  row(name, ...Object.values(shares).map((share) => `${Math.round(100 * share)}%`));
console.log(`\nDetour at 24 steps a second, 3,000 agents: ${(await timeDetour(standard, SECONDS, 24)).toFixed(0)}`);
