import { Crowd, init } from 'recast-navigation';
import { generateSoloNavMesh } from 'recast-navigation/generators';
import type { Scene } from '../src/scene/schema/scene.ts';

/**
 * Microseconds for each agent and simulated second that Detour's crowd takes on a scene's open ground, with the
 * library's default steering. Only its steps are timed: not the navigation mesh, and it records and writes nothing.
 */
export async function timeDetour({ crowds }: Scene, seconds: number, stepsPerSecond: number): Promise<number> {
  await init();
  const walkers = crowds.flatMap(({ starts = [], main }) => starts.map(([x, z]) => ({ x, z, toX: main[1][0] })));
  const half = walkers.reduce((most, { x, z, toX }) => Math.max(most, Math.abs(x), Math.abs(z), Math.abs(toX)), 0) + 10;
  const corners = [-half, 0, -half, -half, 0, half, half, 0, half, half, 0, -half];
  const { navMesh } = generateSoloNavMesh(corners, [0, 1, 2, 0, 2, 3], { cs: 1, ch: 0.2, walkableRadius: 0 });
  if (!navMesh) throw new Error('Recast made no navigation mesh');
  const crowd = new Crowd(navMesh, { maxAgents: walkers.length, maxAgentRadius: 0.22 });
  const agents = walkers.map(({ x, z, toX }) => {
    const agent = crowd.addAgent(
      { x, y: 0, z },
      { radius: 0.22, height: 1.75, maxSpeed: 1.35, collisionQueryRange: 2.5 },
    );
    agent.requestMoveTarget({ x: toX, y: 0, z });
    return agent;
  });
  const start = performance.now();
  for (let step = 0; step < seconds * stepsPerSecond; step++) crowd.update(1 / stepsPerSecond);
  const elapsed = performance.now() - start;
  const moved = agents.filter((agent, n) => Math.abs(agent.position().x - walkers[n].x) > 0.5).length;
  if (moved < 0.9 * agents.length) throw new Error(`only ${moved} of Detour's ${agents.length} agents set off`);
  crowd.destroy();
  navMesh.destroy();
  return (1000 * elapsed) / walkers.length / seconds;
}
