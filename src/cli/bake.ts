import { dirname, extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { AXES, type AxesName } from '../export/axes.ts';
import { charactersFor, exportJob } from '../export/export-take.ts';
import { FORMATS, type FormatName, isFormatName } from '../export/formats.ts';
import { InputError } from '../scene/input-error.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { DEFAULT_TOLERANCE } from '../take/keys.ts';
import { addThreadsOption, startHands } from './hands.ts';
import { characterLoader, recast } from './load-characters.ts';
import { addSceneOptions, loadScene, parseNumber, type SceneOverrides } from './load-scene.ts';
import { checkOutput, replaceFile } from './replace-file.ts';
import { runBake } from './run-bake.ts';
import { sharedTrackLines } from './shared-writing.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

interface BakeFlags extends SceneOverrides {
  output: string;
  tolerance: number;
  axes?: AxesName;
  frames?: [number, number];
  crowd?: string[];
  character?: string[];
  rootsOnly?: boolean;
  threads?: number;
}

const EXTENSIONS = Object.keys(FORMATS)
  .map((name) => `.${name}`)
  .join(', ');

function parseTolerance(text: string): number {
  if (parseNumber(text) < 0) throw new InvalidArgumentError('It must be 0 or more.');
  return Number(text);
}

function parseFrames(text: string): [number, number] {
  const [, first, last] = /^(\d+)-(\d*)$/.exec(text) ?? [];
  const range: [number, number] = [Number(first), last ? Number(last) : Infinity];
  if (!(range[0] <= range[1])) throw new InvalidArgumentError('It must be FIRST-LAST or FIRST-, such as 24-120.');
  return range;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function formatOf({ output, axes, character, rootsOnly }: BakeFlags): FormatName {
  const format = extname(output).slice(1).toLowerCase();
  if (!isFormatName(format)) throw new InputError(`cannot tell the format of ${output}: end it in ${EXTENSIONS}`);
  if (axes && format !== 'json' && format !== 'csv') throw new InputError('--axes applies only to .json and .csv');
  if (rootsOnly && format !== 'glb') throw new InputError('--roots-only applies only to .glb');
  if (character && format !== 'glb') throw new InputError('--character applies only to .glb');
  if (character && rootsOnly) throw new InputError('--character gives bodies, which --roots-only leaves out');
  return format;
}

function checkCrowds(scene: Scene, names: readonly string[] = []): void {
  const unknown = names.find((name) => !scene.crowds.some((crowd) => crowd.name === name));
  if (unknown !== undefined) throw new InputError(`--crowd: the scene has no crowd named ${JSON.stringify(unknown)}`);
}

async function bakeToFile(scenePath: string, flags: BakeFlags): Promise<void> {
  const { output, crowd: crowds } = flags;
  const format = formatOf(flags);
  const saved = await loadScene(scenePath, flags);
  const scene = flags.character ? recast(saved, flags.character) : saved;
  checkCrowds(scene, crowds);
  const characterFiles = scene.characters.flatMap(({ file }) => (file ? resolve(dirname(scenePath), file) : []));
  await checkOutput(output, [scenePath, ...characterFiles]);
  const request = { ...flags, crowds, onProgress: (share: number) => showProgress('Writing', share) };
  const characters = await charactersFor(scene, format, request, characterLoader(scenePath));
  const hands = await startHands(scene, flags.threads);
  const job = exportJob(scene, runBake(scene, hands), request, characters);
  if (hands.length > 0) job.trackLines = (batches) => sharedTrackLines(hands, job, batches);
  const writer = await FORMATS[format].load();
  const caution = writer.caution?.(job);
  if (caution) say(`warning: ${caution}`);
  await replaceFile(output, writer.write(job));
  clearProgress();
  for (const { message } of job.take.warnings) say(`warning: ${message}`);
}

export function addBakeCommand(program: Command): void {
  const command = program
    .command('bake')
    .description('simulate a scene and write its animation')
    .argument('<scene>', 'a scene file')
    .requiredOption('-o, --output <file>', `its extension picks the format: ${EXTENSIONS}`)
    .option('--tolerance <metres>', 'how far reduced keys may miss; 0 keeps all', parseTolerance, DEFAULT_TOLERANCE);
  addThreadsOption(addSceneOptions(command))
    .option('--frames <first-last>', "only these frames (default: the shot's range, or all)", parseFrames)
    .option('--crowd <name>', 'only this crowd; may be repeated', collect)
    .option('--character <file>', 'a .glb or .gltf to play every crowd in a .glb; repeat it for a mix', collect)
    .option('--roots-only', 'in a .glb, one animated node an agent and no bodies')
    .addOption(new Option('--axes <preset>', 'axes and units of .json and .csv').choices(Object.keys(AXES)))
    .action(bakeToFile);
}
