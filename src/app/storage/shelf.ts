import { type DBSchema, type IDBPDatabase, openDB } from 'idb';

export interface ShelfEntry {
  id: string;
  /** Rises with each save, so that a tab can tell that another has saved since it last did. */
  revision: number;
  name: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  crowds: number;
  people: number;
}

export type Stored = Pick<ShelfEntry, 'id' | 'revision'>;

/** Scene files lie apart from their entries, so that listing them reads none. */
interface Schema extends DBSchema {
  entries: { key: string; value: ShelfEntry };
  files: { key: string; value: string };
}

const VERSION = 1;
const BOTH = ['entries', 'files'] as const;
let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    connection = undefined;
  };
  connection ??= openDB<Schema>('crowdsketch', VERSION, {
    upgrade(database) {
      database.createObjectStore('entries', { keyPath: 'id' });
      database.createObjectStore('files');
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

export async function takeFromShelf(id: string): Promise<{ stored: Stored; text: string } | undefined> {
  const reading = (await connect()).transaction(BOTH);
  const [entry, text] = await Promise.all([
    reading.objectStore('entries').get(id),
    reading.objectStore('files').get(id),
  ]);
  return entry && text !== undefined ? { stored: { id, revision: entry.revision }, text } : undefined;
}

/** Saves over `previous` only if nobody else has since; otherwise beside it, under a new id. */
export async function putOnShelf(
  previous: Stored | undefined,
  about: Omit<ShelfEntry, keyof Stored>,
  text: string,
): Promise<Stored> {
  const writing = (await connect()).transaction(BOTH, 'readwrite');
  const write = async (): Promise<Stored> => {
    const there = previous && (await writing.objectStore('entries').get(previous.id));
    const ours = previous && (!there || there.revision === previous.revision);
    const stored = ours ? { id: previous.id, revision: previous.revision + 1 } : { id: newId(), revision: 1 };
    await writing.objectStore('files').put(text, stored.id);
    await writing.objectStore('entries').put({ ...about, ...stored });
    return stored;
  };
  const [stored] = await Promise.all([write(), writing.done]);
  return stored;
}

export async function removeFromShelf(id: string): Promise<void> {
  const writing = (await connect()).transaction(BOTH, 'readwrite');
  await Promise.all([...BOTH.map((store) => writing.objectStore(store).delete(id)), writing.done]);
}
