import type { OwnCharacter } from '../../character/own-character.ts';
import { InputError } from '../../scene/input-error.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { characterName } from './entry.ts';

/** A file that was given, as a scene would keep it. */
export interface GivenFile {
  /** Its name, or its path. */
  file: string;
  data: string;
  /** It has clips and no mesh. */
  isMotion: boolean;
}

export type MotionEntry = NonNullable<CharacterEntry['clips']>[number];

export interface Sorted {
  characters: { entry: CharacterEntry; character: OwnCharacter }[];
  /** Motion that came with no character. */
  motions: MotionEntry[];
  /** Each with the entry that it would have been. */
  failures: { entry: CharacterEntry; error: InputError }[];
}

type Attempt = Sorted['characters' | 'failures'][number];

const fileName = (path: string): string => path.replace(/^.*[/\\]/, '');

/** An entry with more motion, under names that it does not have yet. Motion that it has already is not added again. */
export function withMotion(
  entry: CharacterEntry,
  files: readonly Pick<MotionEntry, 'file' | 'data'>[],
): CharacterEntry {
  const clips = [...(entry.clips ?? [])];
  for (const { file = '', data } of files) {
    if (clips.some((clip) => clip.data === data)) continue;
    clips.push({ name: characterName({ characters: clips }, fileName(file)), file, data });
  }
  return clips.length > 0 ? { ...entry, clips } : entry;
}

/**
 * Sorts files that were given together. One with no mesh is motion for all the others. One with a mesh is a character,
 * unless another cannot walk without its clips. `taken` are the characters whose names are in use.
 */
export async function sortFiles(
  files: readonly GivenFile[],
  taken: readonly CharacterEntry[],
  load: (entry: CharacterEntry) => Promise<OwnCharacter>,
): Promise<Sorted> {
  const motions = files.filter(({ isMotion }) => isMotion);
  const entries: CharacterEntry[] = [];
  for (const { file, data } of files.filter(({ isMotion }) => !isMotion)) {
    const same = taken.find((entry) => entry.data === data);
    entries.push(same ?? { name: characterName({ characters: [...taken, ...entries] }, fileName(file)), file, data });
  }
  const attempt = (entry: CharacterEntry): Promise<Attempt> =>
    load(entry).then(
      (character) => ({ entry, character }),
      (error) => (error instanceof InputError ? { entry, error } : Promise.reject(error)),
    );
  const results: Attempt[] = [];
  const lent = new Set<string | undefined>();
  for (const entry of entries) {
    let result = await attempt(withMotion(entry, motions));
    // Motion for people does not fit an animal that came with them.
    if ('error' in result && motions.length > 0 && entries.length > 1) result = await attempt(entry);
    for (const lender of entries) {
      const helped = 'error' in result && lender !== entry && (await attempt(withMotion(entry, [lender])));
      if (!helped || 'error' in helped) continue;
      result = helped;
      lent.add(lender.data);
    }
    results.push(result);
  }
  const kept = results.filter(({ entry }) => !lent.has(entry.data));
  return {
    characters: kept.filter((result) => 'character' in result),
    motions: entries.length > 0 ? [] : (withMotion({ name: '' }, motions).clips ?? []),
    failures: kept.filter((result) => 'error' in result),
  };
}
