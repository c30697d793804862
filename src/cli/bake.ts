import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { AXES } from '../export/axes.ts';
import { charactersFor, exportJob } from '../export/export-take.ts';
import { FORMATS, type FormatName, type FormatOption, hasBodies, isFormatName } from '../export/formats.ts';
import type { ExportOptions } from '../export/job.ts';
import { ROTATION_ORDERS } from '../import/camera/rotation-orders.ts';
import { InputError } from '../scene/input-error.ts';
import { grouped, LIMITS } from '../scene/limits.ts';
import { MOST_FRAME_NUMBER } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { DEFAULT_TOLERANCE } from '../take/keys.ts';
import { checkOutput } from './check-output.ts';
import { companionFolder } from './companion-folder.ts';
import { addExamples, addSceneFlags, parseNumber, parsePath, type SceneFlags, wholeNumber } from './flags.ts';
import { startHands } from './hands.ts';
import { type CameraFlags, throughCamera } from './load-camera.ts';
import { characterLoader, filesNamed, recast, withProps } from './load-characters.ts';
import { loadScene } from './load-scene.ts';
import { replaceFile } from './replace-file.ts';
import { runBake } from './run-bake.ts';
import { checkCrowds, framesOfTake, whyEmpty } from './selection.ts';
import { sharedTrackLines } from './shared-writing.ts';
import { sayOnTerminal, showProgress, warn } from './terminal.ts';

interface BakeFlags extends SceneFlags, CameraFlags, Pick<ExportOptions, FormatOption> {
  output: string;
  tolerance: number;
  frames?: [number, number];
  crowd?: string[];
  character?: string[];
  camera?: string;
  numberFrom?: number;
  loop?: number;
}

const extensionsWhere = (holds: (format: FormatName) => boolean): string =>
  (Object.keys(FORMATS) as FormatName[]).flatMap((format) => (holds(format) ? `.${format}` : [])).join(', ');
const extensionsWith = (option: FormatOption): string =>
  extensionsWhere((format) => FORMATS[format].options.includes(option));
const EXTENSIONS = extensionsWhere(() => true);

const FORMAT_FLAGS: Record<FormatOption, string> = {
  axes: '--axes',
  rootsOnly: '--roots-only',
  obstacles: '--obstacles',
  heroes: '--heroes',
  skeletons: '--skeletons',
  instancing: '--no-instancing',
};

function parseTolerance(text: string): number {
  if (parseNumber(text) < 0) throw new InvalidArgumentError('It must be 0 or more.');
  return Number(text);
}

function parseLoop(text: string): number {
  const seconds = parseNumber(text);
  if (seconds < 1 || seconds > LIMITS.seconds)
    throw new InvalidArgumentError(`It must be from 1 to ${LIMITS.seconds}.`);
  return seconds;
}

function parseFrames(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(text) ?? [];
  const range: [number, number] = [Number(first), last ? Number(last) : Infinity];
  if (!(range[0] <= range[1]))
    throw new InvalidArgumentError('It must be a range such as 24-120 or 24-, or one frame.');
  return range;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function formatOf(flags: BakeFlags): FormatName {
  const { output, character, rootsOnly } = flags;
  const format = extname(output).slice(1).toLowerCase();
  if (!isFormatName(format)) throw new InputError(`cannot tell the format of ${output}: end it in ${EXTENSIONS}`);
  for (const [option, flag] of Object.entries(FORMAT_FLAGS) as [FormatOption, string][]) {
    if (option === 'instancing' ? flags.instancing : flags[option] === undefined) continue;
    if (!FORMATS[format].options.includes(option))
      throw new InputError(`${flag} applies only to ${extensionsWith(option)}`);
    if (FORMATS[format].options.includes('skeletons') && !flags.skeletons)
      throw new InputError(`${flag} needs --skeletons`);
  }
  if (character && rootsOnly) throw new InputError('--character gives bodies, which --roots-only leaves out');
  if (character && !hasBodies(format, flags)) {
    const withBodies = extensionsWhere((name) => hasBodies(name, {}));
    throw new InputError(`--character applies only to ${withBodies}, and to USD with --skeletons`);
  }
  return format;
}

const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

async function loadShot(scenePath: string, flags: BakeFlags): Promise<Scene> {
  const { camera, rotationOrder } = flags;
  if (rotationOrder && !/\.chan$/i.test(camera ?? ''))
    throw new InputError('--rotation-order needs a .chan as --camera');
  const saved = await loadScene(scenePath, flags);
  const scene = camera === undefined ? saved : await throughCamera(saved, camera, flags);
  const { numberFrom = scene.shot.numberFrom, loop = scene.shot.loop } = flags;
  return { ...scene, shot: { ...scene.shot, numberFrom, loop } };
}

async function bakeToFile(scenePath: string, flags: BakeFlags): Promise<void> {
  const { output, crowd: crowds } = flags;
  const format = formatOf(flags);
  const saved = await loadShot(scenePath, flags);
  const scene = await withProps(flags.character ? await recast(saved, flags.character) : saved, scenePath);
  checkCrowds(scene, crowds);
  const frames = framesOfTake(scene, flags.frames);
  await checkOutput(output, [scenePath, ...(flags.camera ? [flags.camera] : []), ...filesNamed(scene, scenePath)]);
  const companions = companionFolder(output);
  const request = {
    ...flags,
    frames,
    crowds,
    companions,
    onProgress: (share: number) => showProgress('Writing', share),
  };
  const characters = await charactersFor(scene, format, request, characterLoader(scenePath));
  const hands = await startHands(scene, flags.threads);
  const job = exportJob(scene, runBake(scene, hands), request, characters);
  if (hands.length > 0) job.trackLines = (batches) => sharedTrackLines(hands, job, batches);
  const writer = await FORMATS[format].load();
  if (job.take.tracks.length === 0) warn(`nobody is in ${output}: ${whyEmpty(scene, crowds)}`);
  const caution = writer.caution?.(job);
  if (caution) warn(caution);
  await replaceFile(output, writer.write(job), companions.save);
  const { tracks, frameCount, fps, warnings } = job.take;
  for (const { message } of warnings) warn(message);
  sayOnTerminal(
    `wrote ${output}: ${counted(tracks.length - tracks.filter(({ path }) => path).length, 'agent')}, ${counted(frameCount, 'frame')} at ${fps} fps`,
  );
}

export function addBakeCommand(program: Command): void {
  const command = program
    .command('bake')
    .description('simulate a scene and write its animation')
    .argument('<scene>', 'a scene file', parsePath)
    .requiredOption('-o, --output <file>', `its extension picks the format: ${EXTENSIONS}`, parsePath)
    .option('--frames <first-last>', "only these frames (default: the shot's range, or all)", parseFrames)
    .option(
      '--number-from <n>',
      'what to call frame 0, such as 1001',
      wholeNumber(-MOST_FRAME_NUMBER, MOST_FRAME_NUMBER),
    )
    .option('--loop <seconds>', 'make the take a loop of this length', parseLoop)
    .option(
      '--camera <name-or-file>',
      "the shot's camera: one of the scene's, or a .glb, .gltf, .fbx or .chan",
      parsePath,
    )
    .addOption(
      new Option('--rotation-order <axes>', "of a .chan's angles (default: Nuke's, ZXY)").choices(ROTATION_ORDERS),
    )
    .option('--crowd <name>', 'only this crowd; may be repeated', collect)
    .option(
      '--character <file>',
      'a .glb, .gltf, .vrm or .fbx to play every crowd, or motion for it; may be repeated',
      collect,
    )
    .option(
      '--heroes <n>',
      'in a .crowd or USD, the full pose for the people most visible to the camera',
      wholeNumber(0, LIMITS.agents),
    )
    .option('--skeletons', 'in USD, walking UsdSkel characters')
    .option('--no-instancing', 'with --skeletons, prims of their own for each person, as Blender needs')
    .option('--roots-only', 'in a .glb or an .fbx, one animated node an agent and no bodies')
    .option('--obstacles', 'in a .glb, the drawn walls, buildings and columns too')
    .addOption(new Option('--axes <preset>', `axes and units of ${extensionsWith('axes')}`).choices(Object.keys(AXES)))
    .option(
      '--tolerance <metres>',
      "how far reduced keys may miss; 0 keeps every frame, as a .csv and a .glb's bodies always do",
      parseTolerance,
      DEFAULT_TOLERANCE,
    );
  addSceneFlags(command).action(bakeToFile);
  addExamples(
    command,
    'bake shot.json -o shot.crowd --heroes 20',
    'bake shot.json -o crowd.glb --obstacles',
    'bake shot.json -o keys.json --axes unity --frames 24-120',
  );
}
