import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { AXES, type AxesName } from '../export/axes.ts';
import { FORMATS, type FormatName, isFormatName } from '../export/formats.ts';
import { InputError } from '../scene/input-error.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { DEFAULT_TOLERANCE } from '../take/keys.ts';
import { selectPart } from '../take/part.ts';
import { addSceneOptions, loadScene, parseNumber, type SceneOverrides } from './load-scene.ts';
import { checkOutput, replaceFile } from './replace-file.ts';
import { runBake } from './run-bake.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

interface BakeFlags extends SceneOverrides {
  output: string;
  tolerance: number;
  axes?: AxesName;
  frames?: [number, number];
  crowd?: string[];
}

const EXTENSIONS = Object.keys(FORMATS)
  .map((name) => `.${name}`)
  .join(', ');

function parseTolerance(text: string): number {
  if (parseNumber(text) < 0) throw new InvalidArgumentError('It must be 0 or more.');
  return Number(text);
}

function parseThreads(text: string): number {
  if (parseNumber(text) !== 1) throw new InvalidArgumentError('Only 1 is supported yet.');
  return 1;
}

function parseFrames(text: string): [number, number] {
  const [, first, last] = /^(\d+)-(\d*)$/.exec(text) ?? [];
  const range: [number, number] = [Number(first), last ? Number(last) : Infinity];
  if (!(range[0] <= range[1])) throw new InvalidArgumentError('It must be FIRST-LAST or FIRST-, such as 24-120.');
  return range;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function formatOf({ output, axes }: BakeFlags): FormatName {
  const format = extname(output).slice(1).toLowerCase();
  if (!isFormatName(format)) throw new InputError(`cannot tell the format of ${output}: end it in ${EXTENSIONS}`);
  if (axes && format !== 'json' && format !== 'csv') throw new InputError('--axes applies only to .json and .csv');
  return format;
}

function checkCrowds(scene: Scene, names: readonly string[] = []): void {
  const unknown = names.find((name) => !scene.crowds.some((crowd) => crowd.name === name));
  if (unknown !== undefined) throw new InputError(`--crowd: the scene has no crowd named ${JSON.stringify(unknown)}`);
}

async function bakeToFile(scenePath: string, flags: BakeFlags): Promise<void> {
  const { output, tolerance, axes } = flags;
  const format = formatOf(flags);
  const scene = await loadScene(scenePath, flags);
  checkCrowds(scene, flags.crowd);
  await checkOutput(output, [scenePath]);
  const take = selectPart(runBake(scene), { frames: flags.frames ?? scene.shot.range, crowds: flags.crowd });
  const write = await FORMATS[format].load();
  const onProgress = (share: number): void => showProgress('Writing', share);
  await replaceFile(output, write({ scene, take, tolerance, axes, onProgress }));
  clearProgress();
  for (const { message } of take.warnings) say(`warning: ${message}`);
}

export function addBakeCommand(program: Command): void {
  const command = program
    .command('bake')
    .description('simulate a scene and write its animation')
    .argument('<scene>', 'a scene file')
    .requiredOption('-o, --output <file>', `its extension picks the format: ${EXTENSIONS}`)
    .option('--tolerance <metres>', 'how far reduced keys may miss; 0 keeps all', parseTolerance, DEFAULT_TOLERANCE);
  addSceneOptions(command)
    .option('--frames <first-last>', "only these frames (default: the shot's range, or all)", parseFrames)
    .option('--crowd <name>', 'only this crowd; may be repeated', collect)
    .addOption(new Option('--axes <preset>', 'axes and units of .json and .csv').choices(Object.keys(AXES)))
    .option('--threads <n>', 'threads to bake on; only 1 is supported yet', parseThreads)
    .action(bakeToFile);
}
