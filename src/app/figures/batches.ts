import { Group } from 'three';
import { WALKER } from '../../character/walker/walker.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { CharacterBatch } from './character-batch.ts';
import { loadedCharacter } from './loaded-characters.ts';

/** A batch for each character in use. Our walker stands in for one that is not loaded yet, or cannot be. */
export class Batches {
  readonly object = new Group();
  private readonly walker = new CharacterBatch(WALKER);
  private readonly loaded = new Map<string, CharacterBatch>();
  private wanted = new Map<CharacterEntry, Promise<void>>();

  constructor(private readonly onLoad: () => void) {
    this.object.add(this.walker.object);
  }

  named(name: string): CharacterBatch {
    return this.loaded.get(name) ?? this.walker;
  }

  all(): CharacterBatch[] {
    return [this.walker, ...this.loaded.values()];
  }

  want(entries: readonly CharacterEntry[]): void {
    this.wanted = new Map(entries.map((entry) => [entry, this.wanted.get(entry) ?? this.load(entry)]));
    for (const name of this.loaded.keys()) if (!entries.some((entry) => entry.name === name)) this.drop(name);
  }

  async ready(): Promise<void> {
    await Promise.all(this.wanted.values());
  }

  private async load(entry: CharacterEntry): Promise<void> {
    // The inspector says why a character cannot be loaded.
    const character = await loadedCharacter(entry).catch(() => undefined);
    const batch = character && new CharacterBatch(character);
    await batch?.materials.decoded();
    if (!this.wanted.has(entry)) return batch?.dispose();
    this.drop(entry.name);
    if (batch) {
      this.loaded.set(entry.name, batch);
      this.object.add(batch.object);
    }
    this.onLoad();
  }

  private drop(name: string): void {
    this.loaded.get(name)?.dispose();
    this.loaded.delete(name);
  }

  dispose(): void {
    this.want([]);
    this.walker.dispose();
  }
}
