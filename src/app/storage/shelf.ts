import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { parseScene } from '../../scene/parse.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Stored } from '../state/document.ts';

export interface ShelfEntry {
  id: string;
  /** Rises with each save, so that a tab can tell that another has saved since it last did. */
  revision: number;
  name: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  people: number;
}

/** Three stores under one id, so that listing reads no scene, and a small change rewrites no heavy character. */
interface Schema extends DBSchema {
  entries: { key: string; value: ShelfEntry };
  files: { key: string; value: string };
  characters: { key: string; value: Scene['characters'] };
}

const VERSION = 1;
const STORES = ['entries', 'files', 'characters'] as const;
let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    connection = undefined;
  };
  connection ??= openDB<Schema>('crowdsketch', VERSION, {
    upgrade(database) {
      database.createObjectStore('entries', { keyPath: 'id' });
      database.createObjectStore('files');
      database.createObjectStore('characters');
    },
    blocking() {
      connection?.then((database) => database.close());
      forget();
    },
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

/** Newest first. */
export async function listShelf(): Promise<ShelfEntry[]> {
  return (await (await connect()).getAll('entries')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function takeFromShelf(id: string): Promise<Stored | undefined> {
  const reading = (await connect()).transaction(STORES);
  const [entry, text, characters] = await Promise.all([
    reading.objectStore('entries').get(id),
    reading.objectStore('files').get(id),
    reading.objectStore('characters').get(id),
  ]);
  if (!entry || text === undefined) return undefined;
  return { id, revision: entry.revision, scene: parseScene({ ...JSON.parse(text), characters }) };
}

/** Saves over `previous` only if nobody else has since; otherwise beside it, under a new id. */
export async function putOnShelf(previous: Stored | undefined, scene: Scene, savedAt = Date.now()): Promise<Stored> {
  const { characters, ...rest } = scene;
  const people = scene.crowds.reduce((sum, crowd) => sum + crowd.count, 0);
  const writing = (await connect()).transaction(STORES, 'readwrite');
  const write = async (): Promise<Stored> => {
    const there = previous && (await writing.objectStore('entries').get(previous.id));
    const ours = previous && (!there || there.revision === previous.revision);
    const [id, revision] = ours ? [previous.id, previous.revision + 1] : [newId(), 1];
    const sameCharacters = ours && there && previous.scene.characters === characters;
    if (!sameCharacters) await writing.objectStore('characters').put(characters, id);
    await writing.objectStore('files').put(JSON.stringify(rest), id);
    await writing.objectStore('entries').put({ id, revision, name: scene.name ?? 'Untitled', savedAt, people });
    return { id, revision, scene };
  };
  const [stored] = await Promise.all([write(), writing.done]);
  return stored;
}

export async function removeFromShelf(id: string): Promise<void> {
  const writing = (await connect()).transaction(STORES, 'readwrite');
  await Promise.all([...STORES.map((store) => writing.objectStore(store).delete(id)), writing.done]);
}
