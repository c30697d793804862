import { charactersInUse } from '../../character/casting.ts';
import type { Character } from '../../character/character.ts';
import { FORMATS, type FormatName } from '../../export/formats.ts';
import type { Chunk } from '../../export/job.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { type Selection, selectPart } from '../../take/part.ts';
import { loadedCharacter } from '../figures/loaded-characters.ts';
import type { Baked } from '../state/baked.ts';
import { messageOf } from '../state/notices.ts';
import { pacer } from './pacer.ts';
import type { Plan, Watcher } from './plan.ts';
import type { Settings } from './settings.ts';

/** Chunks go into blobs of about this many bytes, which the browser may keep on disk. */
const BLOB_BYTES = 4_000_000;

async function charactersFor(scene: Scene, crowds: Selection['crowds']): Promise<Map<string, Character>> {
  const characters = new Map<string, Character>();
  for (const entry of charactersInUse(scene, crowds)) {
    const character = await loadedCharacter(entry).catch((error) => {
      throw new InputError(`${entry.name} cannot be exported, because ${messageOf(error)}`);
    });
    characters.set(entry.name, character);
  }
  return characters;
}

export async function planFile(
  baked: Baked,
  format: FormatName,
  settings: Settings,
  selection: Selection,
): Promise<Plan> {
  const { scene, take: whole } = baked;
  const { axes, tolerance, rootsOnly } = settings;
  const take = selectPart(whole, selection);
  const characters = format === 'glb' && !rootsOnly ? await charactersFor(scene, selection.crowds) : undefined;
  const job = { scene, take, whole, characters, axes, tolerance, rootsOnly };
  const writer = await FORMATS[format].load();

  async function run(watcher: Watcher): Promise<Blob> {
    const pace = pacer(watcher);
    const blobs: Blob[] = [];
    let [chunks, size, done] = [[] as Chunk[], 0, 0];
    const onProgress = (share: number): void => {
      done = share;
    };
    for (const chunk of writer.write({ ...job, onProgress })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > BLOB_BYTES) {
        blobs.push(new Blob(chunks));
        [chunks, size] = [[], 0];
      }
      await pace(done);
    }
    return new Blob([...blobs, ...chunks], { type: FORMATS[format].mediaType });
  }

  const counts = { agents: take.tracks.length, frames: take.frameCount };
  return { extension: format, bytes: writer.estimate(job), caution: writer.caution?.(job), ...counts, run };
}
