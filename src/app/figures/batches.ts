import { Group } from 'three';
import type { Body } from '../../character/body.ts';
import { charactersInUse, propFilesInUse } from '../../character/casting.ts';
import type { Character } from '../../character/character.ts';
import { holding } from '../../character/props/props.ts';
import { steadyClips } from '../../character/steady-clips.ts';
import { WALKER } from '../../character/walker/walker.ts';
import type { CharacterEntry, PropEntry } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { CharacterBatch } from './character-batch.ts';
import { loadedCharacter, loadedProp } from './loaded-characters.ts';

/** A character's batch, and one for each way in which it holds props up. */
type Troupe = Map<Character, CharacterBatch>;

const troupeOf = (batch: CharacterBatch): Troupe => new Map([[batch.character, batch]]);
const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The batches of each character in use. Our walker stands in for one that is not loaded yet, or cannot be. */
export class Batches {
  readonly object = new Group();
  private readonly walker = troupeOf(new CharacterBatch(WALKER));
  private readonly loaded = new Map<string, Troupe>();
  private readonly prepared = new WeakSet<Body>();
  private wanted = new Map<CharacterEntry | PropEntry, Promise<void>>();

  constructor(private readonly onLoad: () => void) {
    for (const batch of this.walker.values()) this.object.add(batch.object);
  }

  /** The batch for one who is played by a character and carries some props. */
  named(name: string, props: readonly PropEntry[]): CharacterBatch {
    const troupe = this.loaded.get(name) ?? this.walker;
    const [own] = troupe.keys();
    const character = holding(own, props);
    const known = troupe.get(character);
    if (known) return known;
    const batch = new CharacterBatch(character);
    troupe.set(character, batch);
    this.object.add(batch.object);
    return batch;
  }

  /** Begins to load the pictures of a body that its batch has not drawn yet. */
  prepare({ materials }: CharacterBatch, body: Body): void {
    if (this.prepared.has(body)) return;
    this.prepared.add(body);
    for (const { surface } of body.parts(0)) materials.of(surface);
    if (body.parts(0).some(({ uvs }) => uvs)) materials.decoded().then(this.onLoad);
  }

  all(): CharacterBatch[] {
    return [this.walker, ...this.loaded.values()].flatMap((troupe) => [...troupe.values()]);
  }

  want(scene: Scene): void {
    const entries = charactersInUse(scene);
    // The inspector says why a character or a prop cannot be loaded.
    const loadProp = (prop: PropEntry): Promise<void> => loadedProp(prop).then(this.onLoad, () => undefined);
    this.wanted = new Map<CharacterEntry | PropEntry, Promise<void>>([
      ...entries.map((entry) => [entry, this.wanted.get(entry) ?? this.load(entry)] as const),
      ...propFilesInUse(scene).map((prop) => [prop, this.wanted.get(prop) ?? loadProp(prop)] as const),
    ]);
    for (const name of this.loaded.keys()) if (!entries.some((entry) => entry.name === name)) this.drop(name);
  }

  async ready(): Promise<void> {
    await Promise.all(this.wanted.values());
  }

  private async load(entry: CharacterEntry): Promise<void> {
    const character = await loadedCharacter(entry).catch(() => undefined);
    // The page gets a turn between the gaits' tables.
    for (const gait of character?.gaits?.keys() ?? []) {
      await nextTask();
      if (character && this.wanted.has(entry)) steadyClips(character, gait);
    }
    if (!this.wanted.has(entry)) return;
    const batch = character && new CharacterBatch(character);
    await batch?.materials.decoded();
    if (!this.wanted.has(entry)) return batch?.dispose();
    this.drop(entry.name);
    if (batch) {
      this.loaded.set(entry.name, troupeOf(batch));
      this.object.add(batch.object);
    }
    this.onLoad();
  }

  private drop(name: string): void {
    for (const batch of this.loaded.get(name)?.values() ?? []) batch.dispose();
    this.loaded.delete(name);
  }

  dispose(): void {
    this.wanted.clear();
    for (const batch of this.all()) batch.dispose();
    this.loaded.clear();
  }
}
