import { radiusFor } from '../../character/casting.ts';
import type { OwnCharacter } from '../../character/own-character.ts';
import { characterName, isCharacterFile, isWalker, missingFiles } from '../../import/character/entry.ts';
import type { Use } from '../../import/character/pack.ts';
import {
  type GivenFile,
  type MotionEntry,
  type Sorted,
  sortFiles,
  withMotion,
} from '../../import/character/sort-files.ts';
import { type CharacterEntry, WALKER_NAME } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { checkImportsFit, lastName } from '../sets/files.ts';
import { currentScene, currentSelection, edit } from '../state/document.ts';
import { complainOf, notify, useNotice } from '../state/notices.ts';
import { crowdOf } from '../state/selection.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { packInWorker } from './character-reader.ts';
import { loadedCharacter } from './loaded-characters.ts';

const MOTION_FILES = ['.glb', '.gltf', '.bin', '.fbx', '.bvh'];
export const MODEL_FILES = ['.glb', '.gltf', '.vrm', '.fbx', '.bin', '.png', '.jpg', '.jpeg', '.webp', '.ktx2', '.tga'];

const load = (entry: CharacterEntry): Promise<OwnCharacter> =>
  loadedCharacter(entry, (stage) => notify(`Preparing ${entry.name}: ${stage}…`));

function putEntry(scene: Scene, entry: CharacterEntry): void {
  const at = scene.characters.findIndex(({ name }) => name === entry.name);
  scene.characters[at < 0 ? scene.characters.length : at] = entry;
  checkImportsFit(scene);
}

/** The selected crowd, or every crowd if none is selected. */
function chosenCrowds(scene: Scene): Scene['crowds'] {
  const selected = crowdOf(currentScene(), currentSelection())?.name;
  return scene.crowds.filter(({ name }) => selected === undefined || name === selected);
}

/** Reads the files that are characters or motion; the others may be their companions. What fails goes to `failures`. */
export async function readGiven(
  files: readonly File[],
  use: Use,
  failures: (() => void)[],
  as: string,
): Promise<GivenFile[]> {
  const mains = files.filter(({ name }) => isCharacterFile(name));
  const given: GivenFile[] = [];
  for (const file of mains.length > 0 ? mains : files.slice(0, 1)) {
    notify(`Reading ${file.name}…`);
    await packInWorker(file, files, use).then(
      (one) => given.push(one),
      (error) => failures.push(() => complainOf(`Could not use ${file.name} as ${as}`, error)),
    );
  }
  return given;
}

/** Gives a character the files that it lacks, and keeps its corrections. With `isChosen` a lone file may have any name. */
async function restore(missing: CharacterEntry, given: GivenFile[], isChosen: boolean): Promise<void> {
  const fill = <Entry extends { file?: string; data?: string }>(entry: Entry): Entry => {
    if (!missingFiles(missing).includes(entry)) return entry;
    const at = given.findIndex(({ file }) => lastName(file) === lastName(entry.file ?? ''));
    const [found] = at >= 0 || (isChosen && given.length === 1) ? given.splice(Math.max(0, at), 1) : [];
    return found ? { ...entry, data: found.data } : entry;
  };
  const before = given.length;
  const entry = { ...fill(missing), ...(missing.clips && { clips: missing.clips.map(fill) }) };
  if (given.length === before) return;
  const lacking = missingFiles(entry).map(({ file }) => file);
  if (lacking.length === 0) await load(entry);
  if (!edit('Find character', (scene) => putEntry(scene, entry))) return;
  notify(
    lacking.length > 0 ? `${entry.name} still needs ${lacking.join(' and ')}.` : `${entry.name} is back in the scene.`,
  );
}

/** New characters play the chosen crowds, which make room for an animal. */
function add(characters: Sorted['characters'], inPlaceOf?: string): void {
  const names = characters.map(({ entry }) => entry.name);
  const added = edit('Add character', (scene) => {
    for (const { entry } of characters) putEntry(scene, entry);
    for (const crowd of chosenCrowds(scene)) {
      const others = crowd.look.characters?.filter((name) => name !== inPlaceOf) ?? [];
      const radius = radiusFor(
        crowd,
        characters.map(({ character }) => character),
      );
      crowd.bodyRadius = others.length > 0 ? Math.max(radius, crowd.bodyRadius) : radius;
      crowd.look.characters = [...others, ...names.filter((name) => !others.includes(name))];
    }
  });
  if (!added) return;
  const where = crowdOf(currentScene(), currentSelection())?.name ?? 'every crowd';
  const news =
    currentScene().crowds.length === 0
      ? `Added ${names.join(' and ')}. Draw a crowd, then tick it under Look.`
      : `${names.join(' and ')} now ${names.length > 1 ? 'walk' : 'walks'} in ${where}.`;
  const notices = characters.flatMap(({ entry, character }) =>
    character.notices.map((text) => (names.length > 1 ? `${entry.name}: ${text}` : text)),
  );
  notify([news, ...notices].join(' '));
}

/** Nothing changes unless the motion fits them all. */
async function giveMotion(
  entries: readonly CharacterEntry[],
  motions: readonly Pick<MotionEntry, 'file' | 'data'>[],
): Promise<void> {
  const moved = entries.map((entry) => withMotion(entry, motions));
  const [{ findings }] = await Promise.all(moved.map(load));
  const done = edit('Add motion', (scene) => {
    for (const entry of moved) putEntry(scene, entry);
  });
  const roles = { stands: [findings.idle], walks: findings.walks, runs: [findings.run] };
  const sources = moved[0].clips
    ?.filter((clip) => motions.some(({ data }) => data === clip.data))
    .map(({ name }) => name);
  const used = Object.entries(roles).flatMap(([verb, clips]) =>
    clips.some((clip) => sources?.includes(clip?.source ?? '')) ? verb : [],
  );
  const names = moved.map(({ name }) => name).join(' and ');
  if (done)
    notify(
      used.length > 0
        ? `${names} now ${used.join(' and ')} with it.`
        : `${names} can now play it: choose it under Set up.`,
    );
}

/** Motion on its own goes to the people who play the chosen crowds. Where that is our walker, it makes a character of it. */
async function shareMotion(motions: MotionEntry[]): Promise<void> {
  const scene = currentScene();
  const playing = chosenCrowds(scene).flatMap(({ look }) => look.characters ?? []);
  const entries = scene.characters.filter((entry) => playing.includes(entry.name) && (entry.data || isWalker(entry)));
  const areFit = await Promise.all(
    entries.map((entry) =>
      load(withMotion(entry, motions)).then(
        () => true,
        () => false,
      ),
    ),
  );
  if (entries.length > 0)
    return giveMotion(areFit.includes(true) ? entries.filter((_, i) => areFit[i]) : entries, motions);
  const entry = { name: characterName(scene, motions[0].file ?? ''), clips: motions };
  add([{ entry, character: await load(entry) }], WALKER_NAME);
}

/** A skeleton that was not recognised can still be matched by hand, once it is in the scene. */
function refuse({ entry, error }: Sorted['failures'][number]): void {
  complainOf(`Could not use ${entry.file} as a character`, error);
  const { notice } = useNotice.getState();
  const run = (): void => {
    if (edit('Add character', (scene) => putEntry(scene, entry)))
      notify(`Match its joints, or add motion, under Look → Set up ${entry.name}.`);
  };
  if (notice && /not a person's/.test(error.message))
    useNotice.setState({ notice: { ...notice, action: { label: 'Add it anyway', run } } });
}

/** Takes the files as characters, as motion, or as what a character lacks. Failures become notices. */
export async function addCharacterFiles(files: readonly File[], missing?: CharacterEntry): Promise<void> {
  const failures: (() => void)[] = [];
  const given = await readGiven(files, 'character', failures, 'a character');
  const [names, hasMesh] = [given.map(({ file }) => file).join(' and '), given.some((file) => !file.isMotion)];
  try {
    for (const entry of missing ? [missing] : currentScene().characters) await restore(entry, given, Boolean(missing));
    const sorted = await sortFiles(given, currentScene().characters, load);
    if (sorted.characters.length > 0) add(sorted.characters);
    if (sorted.motions.length > 0) await shareMotion(sorted.motions);
    failures.push(...sorted.failures.map((failure) => () => refuse(failure)));
  } catch (error) {
    failures.push(() => complainOf(`Could not use ${names} as ${hasMesh ? 'a character' : 'motion'}`, error));
  }
  // Last, so that no other file's success takes the notice's place.
  for (const tell of failures) tell();
}

/** Opens the browser's file picker for `addCharacterFiles`. */
export function chooseCharacterFiles(missing?: CharacterEntry): void {
  chooseFiles([...MODEL_FILES, '.bvh'], (files) => addCharacterFiles(files, missing));
}

/** Opens the browser's file picker for motion for one character. */
export function chooseMotionFiles(entry: CharacterEntry): void {
  chooseFiles(MOTION_FILES, async (files) => {
    const failures: (() => void)[] = [];
    const given = await readGiven(files, 'motion', failures, 'motion');
    const now = currentScene().characters.find(({ name }) => name === entry.name);
    if (now && given.length > 0)
      await giveMotion([now], given).catch((error) => complainOf(`Could not give ${entry.name} that motion`, error));
    for (const tell of failures) tell();
  });
}
