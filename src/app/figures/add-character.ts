import { characterName, isCharacterFile } from '../../import/character/entry.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { bytesOf, checkImportsFit, companionsAmong, lastName } from '../sets/files.ts';
import { currentScene, currentSelection, edit } from '../state/document.ts';
import { complainOf, notify } from '../state/notices.ts';
import { crowdOf } from '../state/selection.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { characterImporter, loadedCharacter } from './loaded-characters.ts';

async function dataOf(file: File, files: readonly File[]): Promise<string> {
  const { characterData } = await characterImporter();
  return characterData(await bytesOf(file, 'character'), companionsAmong(files, 'character'));
}

function putEntry(scene: Scene, entry: CharacterEntry): void {
  const at = scene.characters.findIndex(({ name }) => name === entry.name);
  scene.characters[at < 0 ? scene.characters.length : at] = entry;
  checkImportsFit(scene);
}

/** Gives a character whose file was missing its data, and keeps its corrections. */
async function restore(missing: CharacterEntry, data: string): Promise<void> {
  const entry = { ...missing, data };
  await loadedCharacter(entry);
  if (edit('Find character', (scene) => putEntry(scene, entry))) notify(`${entry.name} is back in the scene.`);
}

/** A new character plays the selected crowd, or every crowd if none is selected. */
async function add(file: File, data: string): Promise<void> {
  const same = currentScene().characters.find((entry) => entry.data === data);
  const entry = same ?? { name: characterName(currentScene(), file.name), file: file.name, data };
  await loadedCharacter(entry);
  const selected = crowdOf(currentScene(), currentSelection())?.name;
  const added = edit('Add character', (scene) => {
    putEntry(scene, entry);
    for (const { name, look } of scene.crowds) {
      if (selected !== undefined && name !== selected) continue;
      if (!look.characters?.includes(entry.name)) look.characters = [...(look.characters ?? []), entry.name];
    }
  });
  if (!added) return;
  if (currentScene().crowds.length === 0) notify(`Added ${entry.name}. Draw a crowd, then tick it under Look.`);
  else notify(`${entry.name} now walks in ${selected ?? 'every crowd'}.`);
}

/** Takes each .glb and .gltf among the files as a character, or as the missing file of one. Failures become notices. */
export async function addCharacterFiles(files: readonly File[], missing?: CharacterEntry): Promise<void> {
  const failures: [File, unknown][] = [];
  const mains = files.filter(({ name }) => isCharacterFile(name));
  for (const file of mains.length > 0 ? mains : files.slice(0, 1)) {
    const awaits = (entry: CharacterEntry): boolean =>
      !entry.data && lastName(entry.file ?? '') === lastName(file.name);
    try {
      const data = await dataOf(file, files);
      const awaited = missing ?? currentScene().characters.find(awaits);
      await (awaited ? restore(awaited, data) : add(file, data));
    } catch (error) {
      failures.push([file, error]);
    }
  }
  // Last, so that no other file's success takes the notice's place.
  for (const [file, error] of failures) complainOf(`Could not use ${file.name} as a character`, error);
}

/** Opens the browser's file picker for `addCharacterFiles`. */
export function chooseCharacterFiles(missing?: CharacterEntry): void {
  chooseFiles(['.glb', '.gltf', '.bin', '.png', '.jpg', '.jpeg'], (files) => addCharacterFiles(files, missing));
}
