import type { Command } from 'commander';
import { type CrowdReport, type Report, reportOn } from '../take/report.ts';
import { addExamples, addSceneFlags, parsePath, type SceneFlags } from './flags.ts';
import { startHands } from './hands.ts';
import { loadScene } from './load-scene.ts';
import { runBake } from './run-bake.ts';
import { printable } from './terminal.ts';

const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;

function crowdLines(crowd: CrowdReport): string[] {
  const [first, mean, last] = [crowd.firstArrival, crowd.meanArrival, crowd.lastArrival].map((time) =>
    time?.toFixed(1),
  );
  const when = crowd.arrived > 0 ? `, from ${first} s to ${last} s (mean ${mean} s)` : '';
  const exits = crowd.exits.map(({ count, closed }) => `${count}${closed ? ' (closed)' : ''}`);
  if (crowd.stands) return ['', crowd.name, `  in place     ${crowd.arrived} of ${crowd.count}`];
  const onTheRoute = [
    `  in the band  ${percent(crowd.insideBand)} of the time`,
    `  speed        ${crowd.meanSpeed.toFixed(2)} m/s, drawn ${crowd.drawnSpeed.toFixed(2)} m/s`,
  ];
  return [
    '',
    crowd.name,
    `  arrived      ${crowd.arrived} of ${crowd.count}${when}`,
    ...(crowd.drawnSpeed > 0 ? onTheRoute : ['  on the route nobody']),
    ...(exits.length > 1 ? [`  by route     ${exits.join(', ')}`] : []),
  ];
}

function reportLines(report: Report): string[] {
  const { seconds, agents, arrived, overlapShare, deepestOverlap, collisions, findings } = report;
  if (agents === 0) return ['Nobody is in the take: the scene has no crowds, or all are hidden.'];
  return [
    `${arrived} of ${agents} agents arrive in a take of ${seconds.toFixed(1)} s.`,
    `Bodies overlap ${percent(overlapShare, 2)} of the time, by at most ${Math.round(100 * deepestOverlap)} cm.`,
    ...(collisions > 0 ? [`Collisions: ${collisions}.`] : []),
    ...report.crowds.flatMap(crowdLines),
    '',
    ...(findings.length ? [] : ['Nothing needs a look.']),
    ...findings.map(({ severity, frame, message }) => `${severity}, frame ${frame}: ${message}`),
  ];
}

async function printReport(scenePath: string, flags: SceneFlags & { json?: boolean }): Promise<void> {
  const scene = await loadScene(scenePath, flags);
  const report = reportOn(scene, runBake(scene, await startHands(scene, flags.threads)));
  const text = flags.json ? JSON.stringify(report, null, 2) : reportLines(report).map(printable).join('\n');
  process.stdout.write(`${text}\n`);
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('simulate a scene and say how well the crowd followed the drawing')
    .argument('<scene>', 'a scene file', parsePath)
    .option('--json', "print JSON, with every agent's arrival");
  addSceneFlags(command).action(printReport);
  addExamples(command, 'report shot.json', 'report shot.json --seed 7 --json');
}
