import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Plate } from '../../scene/schema/camera.ts';
import { plateKey } from './plate-files.ts';

// Footage is too heavy for a scene file. The browser keeps the latest, apart from the autosaves, and any other is asked for.

const MOST_KEPT = 4;
/** Copying more would take minutes, and crowd out the autosaves. */
const MOST_BYTES = 1_000_000_000;

interface Schema extends DBSchema {
  plates: { key: string; value: { files: File[]; keptAt: number }; indexes: { keptAt: number } };
}

const inMemory = new Map<string, readonly File[]>();

async function withStore<Result>(use: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>('crowdsketch-plates', 1, {
    upgrade: (fresh) => void fresh.createObjectStore('plates').createIndex('keptAt', 'keptAt'),
  });
  return use(database).finally(() => database.close());
}

/** They can be had at once. It resolves to whether they will outlast the page. */
export async function keepFiles(plate: Plate, files: readonly File[]): Promise<boolean> {
  inMemory.set(plateKey(plate), files);
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  if ((plate.bytes ?? 0) > Math.min(MOST_BYTES, (quota - usage) / 2)) return false;
  return withStore(async (database) => {
    const oldest = (await database.getAllKeysFromIndex('plates', 'keptAt')).slice(0, 1 - MOST_KEPT);
    for (const key of oldest) await database.delete('plates', key);
    await database.put('plates', { files: [...files], keptAt: Date.now() }, plateKey(plate));
    return true;
  }).catch(() => false);
}

/** Undefined if they have to be asked for. */
export async function filesOf(plate: Plate): Promise<readonly File[] | undefined> {
  if (plate.data !== undefined) return [];
  const key = plateKey(plate);
  return (
    inMemory.get(key) ??
    withStore(async (database) => (await database.get('plates', key))?.files).catch(() => undefined)
  );
}
