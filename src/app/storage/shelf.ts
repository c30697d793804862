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

/** Four stores under one id, so that listing reads no scene, and a small change rewrites nothing heavy. */
interface Schema extends DBSchema {
  entries: { key: string; value: ShelfEntry };
  files: { key: string; value: string };
  characters: { key: string; value: Scene['characters'] };
  /** The `data` of each import. Version 1 kept it in the file, where it stays until that scene's next save. */
  imports: { key: [id: string, kind: string]; value: string };
}

const VERSION = 2;
const STORES = ['entries', 'files', 'characters', 'imports'] as const;
type Heavy = { data?: string } | undefined;
/** What has `data` in a scene, or in a copy of its fields. */
const importsOf = ({ set, picture, reference, shot }: Scene): Record<string, Heavy> => ({
  set,
  picture,
  reference,
  plate: shot?.plate,
});
const IMPORTS = ['set', 'picture', 'reference', 'plate'] as const;
let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    connection = undefined;
  };
  connection ??= openDB<Schema>('crowdsketch', VERSION, {
    upgrade(database) {
      for (const store of STORES.filter((name) => !database.objectStoreNames.contains(name)))
        database.createObjectStore(store, store === 'entries' ? { keyPath: 'id' } : {});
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
  const [entry, text, characters, imports] = await Promise.all([
    reading.objectStore('entries').get(id),
    reading.objectStore('files').get(id),
    reading.objectStore('characters').get(id),
    Promise.all(IMPORTS.map((kind) => reading.objectStore('imports').get([id, kind]))),
  ]);
  if (!entry || text === undefined) return undefined;
  const file = { ...JSON.parse(text), characters };
  for (const [i, kind] of IMPORTS.entries()) {
    const entry = importsOf(file)[kind];
    if (entry && imports[i] !== undefined) entry.data ??= imports[i];
  }
  return { id, revision: entry.revision, scene: parseScene(file) };
}

/** Saves over `previous` only if nobody else has since; otherwise beside it, under a new id. */
export async function putOnShelf(previous: Stored | undefined, scene: Scene, savedAt = Date.now()): Promise<Stored> {
  const heavy = importsOf(scene);
  const { plate, ...light } = Object.fromEntries(
    IMPORTS.map((kind) => [kind, heavy[kind] && { ...heavy[kind], data: undefined }]),
  );
  const file = { ...scene, characters: undefined, ...light, shot: { ...scene.shot, plate } };
  const people = scene.crowds.reduce((sum, crowd) => sum + crowd.count, 0);
  const writing = (await connect()).transaction(STORES, 'readwrite');
  const write = async (): Promise<Stored> => {
    const there = previous && (await writing.objectStore('entries').get(previous.id));
    const ours = previous && (!there || there.revision === previous.revision);
    const [id, revision] = ours ? [previous.id, previous.revision + 1] : [newId(), 1];
    const kept = ours && there ? previous.scene : undefined;
    if (kept?.characters !== scene.characters) await writing.objectStore('characters').put(scene.characters, id);
    const imports = writing.objectStore('imports');
    for (const kind of IMPORTS) {
      const data = heavy[kind]?.data;
      if (data === undefined) await imports.delete([id, kind]);
      else if (data !== (kept && importsOf(kept)[kind]?.data) || !(await imports.getKey([id, kind])))
        await imports.put(data, [id, kind]);
    }
    await writing.objectStore('files').put(JSON.stringify(file), id);
    await writing.objectStore('entries').put({ id, revision, name: scene.name ?? 'Untitled', savedAt, people });
    return { id, revision, scene };
  };
  const [stored] = await Promise.all([write(), writing.done]);
  return stored;
}

export async function removeFromShelf(id: string): Promise<void> {
  const writing = (await connect()).transaction(STORES, 'readwrite');
  await Promise.all([
    ...STORES.filter((store) => store !== 'imports').map((store) => writing.objectStore(store).delete(id)),
    ...IMPORTS.map((kind) => writing.objectStore('imports').delete([id, kind])),
    writing.done,
  ]);
}
