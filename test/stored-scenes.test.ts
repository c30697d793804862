import 'fake-indexeddb/auto';
import { readdirSync, readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { jsonSchemas } from '../scripts/json-schemas.ts';
import { checkPicture } from '../src/import/picture.ts';
import { decodeTracks, referencePlace } from '../src/import/reference.ts';
import { bake, exportTake, readScene, writeScene } from '../src/index.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';
import { glbJson } from './exported.ts';

// What a release has stored must open for good: see fixtures/README.md.
const FOLDER = new URL('fixtures/', import.meta.url);
const named = (prefix) => readdirSync(FOLDER).filter((name) => name.startsWith(prefix));
const text = (name) => readFileSync(new URL(name, FOLDER), 'utf8');
const data = (name) => JSON.parse(text(name));
const SCHEMA = jsonSchemas()['scene.schema.json'];

/** Every field and fixed word that a schema allows, each with whether one of the values uses it. */
function* features(schema, values, path) {
  for (const word of schema.enum ?? []) yield [`${path} = ${word}`, values.includes(word)];
  if (schema.default !== undefined) {
    const differs = (value) => JSON.stringify(value) !== JSON.stringify(schema.default);
    yield [`${path}, other than its default`, values.some(differs)];
  }
  for (const [n, kind] of (schema.anyOf ?? schema.oneOf ?? []).entries()) {
    const fitting = values.filter((value) => z.fromJSONSchema(kind).safeParse(value).success);
    yield [`${path} of kind ${n}`, fitting.length > 0];
    yield* features(kind, fitting, `${path}(${n})`);
  }
  for (const [name, inner] of Object.entries({ ...schema.properties, ...schema.prefixItems })) {
    const given = values.map((value) => value?.[name]).filter((value) => value !== undefined);
    yield [`${path}.${name}`, given.length > 0];
    yield* features(inner, given, `${path}.${name}`);
  }
  if (schema.items) yield* features(schema.items, values.flat(), `${path}[]`);
}

const unused = (scenes) => [...features(SCHEMA, scenes, 'scene')].flatMap(([name, used]) => (used ? [] : name));

describe('scene files', () => {
  test('the fixtures use all that the schema allows', () => {
    expect(unused([data('scene-v1.json')])).toContain('scene.set.headroom');
    expect(unused(named('scene-').map(data))).toEqual([]);
  });

  test.each(named('scene-'))('%s fits the schema and opens whole', (name) => {
    expect(z.fromJSONSchema(SCHEMA).safeParse(data(name)).error).toBeUndefined();
    const scene = readScene(text(name));
    const { crowds, ...rest } = data(name);
    const written = JSON.parse(writeScene(scene));
    expect(written).toMatchObject(rest);
    for (const [i, crowd] of crowds.entries())
      expect({ ...scene.crowds[i], ...written.crowds[i] }).toMatchObject(crowd);
    expect(readScene(writeScene(scene))).toEqual(scene);
    expect(bake(scene).warnings).toEqual([]);
  });

  test('what a scene keeps packed still means the same', async () => {
    const scene = readScene(text('scene-v1-every-field.json'));
    const take = bake(scene);
    const placeOf = (id, frame) =>
      samplePlacement(
        take,
        take.tracks.find((track) => track.id === id),
        frame,
        newPlacement(),
      );
    expect(placeOf('approved.1', 150)).toMatchObject({ x: expect.closeTo(5.6806, 4), z: expect.closeTo(19.6403, 4) });
    expect(placeOf('terrace.0', 0).y).toBeCloseTo(3, 3);
    expect(decodeTracks(scene.reference.data).map((track) => referencePlace(track, 2))).toEqual([
      [2.5, -1],
      [4, 1.5],
    ]);
    expect(() => checkPicture(Buffer.from(scene.picture.data, 'base64'))).not.toThrow();
    const { meshes } = glbJson(await buffer(exportTake(scene, take, 'glb', { frames: [60, 61] })));
    // The fourth part is the hidden spear.
    expect(meshes.find(({ name }) => name === 'Peg').primitives).toHaveLength(3);
  });
});

describe('autosaves', () => {
  /** Today's editor, in a browser that holds a fixture's database. Each record's id names the scene file that it is of. */
  async function shelfWith({ database, version, stores }) {
    vi.stubGlobal('indexedDB', new IDBFactory());
    const upgrade = (empty) => {
      for (const { name, keyPath, records } of stores) {
        const store = empty.createObjectStore(name, { keyPath });
        for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
      }
    };
    (await openDB(database, version, { upgrade })).close();
    vi.resetModules();
    return import('../src/app/storage/shelf.ts');
  }

  test.each(named('autosave-'))('%s opens whole, and stays whole when it is saved again', async (name) => {
    const { listShelf, takeFromShelf, putOnShelf } = await shelfWith(data(name));
    const entries = await listShelf();
    const { records } = data(name).stores.find((store) => store.name === 'entries');
    expect(entries).toEqual(records.map(({ value }) => value));
    for (const { id } of entries) {
      // An autosave has every default filled in, so this also holds the defaults to what they were.
      const expected = readScene(text(`${id}.json`));
      const stored = await takeFromShelf(id);
      expect(stored.scene).toEqual(expected);
      await putOnShelf(stored, { ...stored.scene, seed: 99 });
      expect((await takeFromShelf(id)).scene).toEqual({ ...expected, seed: 99 });
    }
  });

  test("today's layout has a fixture, and keeps every field", async () => {
    const { putOnShelf, takeFromShelf } = await shelfWith(data('autosave-v1.json'));
    for (const scene of named('scene-').map((name) => readScene(text(name)))) {
      expect((await takeFromShelf((await putOnShelf(undefined, scene)).id)).scene).toEqual(scene);
    }
    const { version, objectStoreNames } = await openDB('crowdsketch');
    expect(data(`autosave-v${version}.json`).stores.map(({ name }) => name)).toEqual([...objectStoreNames]);
  });
});
