import { dirname, extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { AXES, type AxesName } from '../export/axes.ts';
import { charactersFor, exportJob } from '../export/export-take.ts';
import { FORMATS, type FormatName, isFormatName } from '../export/formats.ts';
import { InputError } from '../scene/input-error.ts';
import { grouped } from '../scene/limits.ts';
import { DEFAULT_TOLERANCE } from '../take/keys.ts';
import { checkOutput } from './check-output.ts';
import { addExamples, addSceneFlags, parseNumber, parsePath, type SceneFlags } from './flags.ts';
import { startHands } from './hands.ts';
import { characterLoader, recast } from './load-characters.ts';
import { loadScene } from './load-scene.ts';
import { replaceFile } from './replace-file.ts';
import { runBake } from './run-bake.ts';
import { checkCrowds, checkFrames, whyEmpty } from './selection.ts';
import { sharedTrackLines } from './shared-writing.ts';
import { sayOnTerminal, showProgress, warn } from './terminal.ts';

interface BakeFlags extends SceneFlags {
  output: string;
  tolerance: number;
  axes?: AxesName;
  frames?: [number, number];
  crowd?: string[];
  character?: string[];
  rootsOnly?: boolean;
  obstacles?: boolean;
}

const extensionsWith = (feature?: 'hasAxes' | 'hasMeshes'): string =>
  Object.entries(FORMATS)
    .flatMap(([name, format]) => (!feature || format[feature] ? `.${name}` : []))
    .join(', ');
const EXTENSIONS = extensionsWith();
const WITH_AXES = extensionsWith('hasAxes');

function parseTolerance(text: string): number {
  if (parseNumber(text) < 0) throw new InvalidArgumentError('It must be 0 or more.');
  return Number(text);
}

function parseFrames(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(text) ?? [];
  const range: [number, number] = [Number(first), last ? Number(last) : Infinity];
  if (!(range[0] <= range[1]))
    throw new InvalidArgumentError('It must be a range such as 24-120 or 24-, or one frame.');
  return range;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function formatOf({ output, axes, character, rootsOnly, obstacles }: BakeFlags): FormatName {
  const format = extname(output).slice(1).toLowerCase();
  if (!isFormatName(format)) throw new InputError(`cannot tell the format of ${output}: end it in ${EXTENSIONS}`);
  if (axes && !FORMATS[format].hasAxes) throw new InputError(`--axes applies only to ${WITH_AXES}`);
  for (const [flag, given] of Object.entries({ 'roots-only': rootsOnly, character, obstacles })) {
    if (given && !FORMATS[format].hasMeshes)
      throw new InputError(`--${flag} applies only to ${extensionsWith('hasMeshes')}`);
  }
  if (character && rootsOnly) throw new InputError('--character gives bodies, which --roots-only leaves out');
  return format;
}

const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

async function bakeToFile(scenePath: string, flags: BakeFlags): Promise<void> {
  const { output, crowd: crowds } = flags;
  const format = formatOf(flags);
  const saved = await loadScene(scenePath, flags);
  const scene = flags.character ? recast(saved, flags.character) : saved;
  checkCrowds(scene, crowds);
  checkFrames(scene, flags.frames);
  const characterFiles = scene.characters.flatMap(({ file }) => (file ? resolve(dirname(scenePath), file) : []));
  await checkOutput(output, [scenePath, ...characterFiles]);
  const request = { ...flags, crowds, onProgress: (share: number) => showProgress('Writing', share) };
  const characters = await charactersFor(scene, format, request, characterLoader(scenePath));
  const hands = await startHands(scene, flags.threads);
  const job = exportJob(scene, runBake(scene, hands), request, characters);
  if (hands.length > 0) job.trackLines = (batches) => sharedTrackLines(hands, job, batches);
  const writer = await FORMATS[format].load();
  if (job.take.tracks.length === 0) warn(`nobody is in ${output}: ${whyEmpty(scene, crowds)}`);
  const caution = writer.caution?.(job);
  if (caution) warn(caution);
  await replaceFile(output, writer.write(job));
  const { tracks, frameCount, fps, warnings } = job.take;
  for (const { message } of warnings) warn(message);
  sayOnTerminal(`wrote ${output}: ${counted(tracks.length, 'agent')}, ${counted(frameCount, 'frame')} at ${fps} fps`);
}

export function addBakeCommand(program: Command): void {
  const command = program
    .command('bake')
    .description('simulate a scene and write its animation')
    .argument('<scene>', 'a scene file', parsePath)
    .requiredOption('-o, --output <file>', `its extension picks the format: ${EXTENSIONS}`, parsePath)
    .option('--frames <first-last>', "only these frames (default: the shot's range, or all)", parseFrames)
    .option('--crowd <name>', 'only this crowd; may be repeated', collect)
    .option('--character <file>', 'a .glb or .gltf to play every crowd in a .glb; repeat it for a mix', collect)
    .option('--roots-only', 'in a .glb, one animated node an agent and no bodies')
    .option('--obstacles', 'in a .glb, the drawn walls, buildings and columns too')
    .addOption(new Option('--axes <preset>', `axes and units of ${WITH_AXES}`).choices(Object.keys(AXES)))
    .option(
      '--tolerance <metres>',
      "how far reduced keys may miss; 0 keeps every frame, as a .csv and a .glb's bodies always do",
      parseTolerance,
      DEFAULT_TOLERANCE,
    );
  addSceneFlags(command).action(bakeToFile);
  addExamples(
    command,
    'bake shot.json -o crowd.glb --obstacles',
    'bake shot.json -o keys.json --axes unity --frames 24-120',
  );
}
