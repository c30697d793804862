import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { encode } from 'fast-png';
import { afterAll, describe, expect, test } from 'vitest';
import { decodeLook } from '../src/ground/look.ts';
import { boundsOf, encodeMesh } from '../src/ground/mesh.ts';
import { readSet } from '../src/import/set/read-set.ts';
import { bake, loadSet, readScene, writeScene } from '../src/index.ts';
import { createScene } from '../src/scene/parse.ts';
import { exported } from './exported.ts';
import { setOf, slab } from './made-set.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';
import { crowd, line } from './watch.ts';

const PNG = encode({ width: 1, height: 1, data: Uint8Array.of(200, 10, 10, 255) });
const compressed = (name) => readFileSync(new URL(`compressed/${name}`, import.meta.url));

async function read(name, content, beside = {}) {
  const missing = new Set();
  const mesh = await readSet(name, Buffer.from(content), async (path) => beside[path] && Buffer.from(beside[path]), {
    missing,
  });
  return { ...mesh, ...boundsOf(mesh.positions), missing: [...missing] };
}

describe('an .obj', () => {
  const OBJ =
    'mtllib my room.mtl\nv 0 0 0\nv 0 0 1\nv 1 0 0\nvt 0 0\nvt 0 1\nvt 1 0\nusemtl Material_#25\nf 1/1 2/2 3/-1';
  const MTL = 'newmtl Material_#25\nKd 0 0 0\nmap_Kd -s 2 2 1 -clamp on C:\\art\\old floor.png';

  test('has the texture that its .mtl names, wherever that was, and keeps it in a scene', async () => {
    const mesh = await read('room.obj', OBJ, { 'my room.mtl': MTL, 'old floor.png': PNG });
    expect([[...mesh.colors], mesh.missing]).toEqual([[255, 255, 255], []]);
    expect([...mesh.look.uvs]).toEqual([0, 1, 0, -1, 2, 1]);
    expect(mesh.look.finishes[mesh.look.finishOf[0]]).toEqual({ picture: 0, wrap: [33071, 33071] });
    const { set } = readScene(writeScene(createScene({ set: { data: encodeMesh(mesh) } })));
    expect(decodeLook(set.data, 1)).toEqual(mesh.look);
    expect(() => decodeLook(set.data.slice(0, -40), 1)).toThrow('its textures are damaged');
  });

  test('names the files that it lacks, and is grey without them', async () => {
    expect((await read('room.obj', OBJ)).missing).toEqual(['my room.mtl']);
    const { missing, colors, look } = await read('room.obj', OBJ, { 'room.mtl': MTL });
    expect([missing, [...colors], look]).toEqual([['old floor.png'], [176, 172, 164], undefined]);
  });
});

describe('a glTF', () => {
  /** A .gltf of one triangle, after `build` has changed its document and `alter` its JSON. */
  async function triangle(build, alter = (json) => json, beside = {}) {
    const document = new Document();
    const buffer = document.createBuffer();
    const values = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', values('VEC3', Float32Array.of(0, 0, 0, 0, 0, 1, 1, 0, 0)))
      .setAttribute('TEXCOORD_0', values('VEC2', Float32Array.of(0, 0, 0, 1, 1, 0)))
      .setMaterial(document.createMaterial());
    const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
    const scene = document.createScene().addChild(node);
    build?.({ document, primitive, node, scene, values });
    const { json, resources } = await new NodeIO().writeJSON(document);
    alter(json);
    return read('set.gltf', JSON.stringify(json), { ...resources, ...beside });
  }
  const using = (json, name) => Object.assign(json, { extensionsUsed: [name], extensionsRequired: [name] });

  test('is where its skin puts it, whatever its own node does', async () => {
    const { min, max } = await triangle(({ document, primitive, node, scene, values }) => {
      const joint = document.createNode().setTranslation([0, 5, 0]).setScale([2, 2, 2]);
      scene.addChild(joint);
      node.setTranslation([99, 0, 0]).setSkin(document.createSkin().addJoint(joint));
      primitive.setAttribute('JOINTS_0', values('VEC4', new Uint8Array(12)));
      primitive.setAttribute(
        'WEIGHTS_0',
        values(
          'VEC4',
          new Float32Array(12).map((_, i) => +(i % 4 === 0)),
        ),
      );
    });
    expect([min, max]).toEqual([
      [0, 5, 0],
      [2, 5, 2],
    ]);
  });

  test('leaves out a hidden node, with all under it', async () => {
    const { max } = await triangle(
      ({ document, node, scene }) => {
        const child = document.createNode().setMesh(node.getMesh());
        scene.addChild(document.createNode('proxy').setTranslation([0, 9, 0]).addChild(child));
      },
      (json) => {
        using(json, 'KHR_node_visibility').nodes.find(({ name }) => name === 'proxy').extensions = {
          KHR_node_visibility: { visible: false },
        };
      },
    );
    expect(max).toEqual([1, 0, 1]);
  });

  test('has every instance', async () => {
    const { indices, max } = await triangle(undefined, (json) => {
      const attributes = { TRANSLATION: json.meshes[0].primitives[0].attributes.POSITION };
      using(json, 'EXT_mesh_gpu_instancing').nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes } };
    });
    expect([indices.length, max]).toEqual([9, [2, 0, 2]]);
  });

  test.each([
    ['a.png', PNG],
    ['a.ktx2', compressed('etc1s.ktx2')],
    ['a.webp', compressed('lossless.webp')],
  ])('has the colour of a specular-glossiness material, and its picture %s', async (uri, bytes) => {
    const older = { diffuseFactor: [1, 0, 0, 0.5], diffuseTexture: { index: 0 } };
    const materials = [{ alphaMode: 'BLEND', extensions: { KHR_materials_pbrSpecularGlossiness: older } }];
    const alter = (json) =>
      Object.assign(using(json, 'KHR_materials_pbrSpecularGlossiness'), {
        materials,
        textures: [{ source: 0 }],
        images: [{ uri }],
      });
    const { colors, look } = await triangle(undefined, alter, { [uri]: bytes });
    expect([...colors]).toEqual([255, 0, 0]);
    expect(look).toMatchObject({
      finishes: [{}, { picture: 0, opacity: 0.5 }],
      pictures: [{ mediaType: 'image/png' }],
    });
  });

  test('reads alike with Draco and with either meshopt', async () => {
    const [draco, ...others] = await Promise.all(
      ['draco', 'meshopt-ext', 'meshopt-khr'].map((name) => read('set.glb', compressed(`${name}.glb`))),
    );
    expect(draco.indices.length).toBeGreaterThan(30);
    for (const { indices, max } of others)
      expect([indices.length, max]).toEqual([draco.indices.length, draco.max.map((at) => expect.closeTo(at, 2))]);
  });
});

test('an .fbx has the metres and the faces that were written to it', async () => {
  const scene = createScene({ duration: 0.1, crowds: [crowd('one', 1, line(7, 0, 9, 0), { width: 0 })] });
  const { min, max } = await read('set.FBX', await exported('fbx', { scene, take: bake(scene) }));
  expect([max[1] - min[1], (min[0] + max[0]) / 2]).toEqual([expect.closeTo(1.7, 0), expect.closeTo(7, 0)]);
});

test.each([
  ['set.fbx', 'v 0 0 0', 'it is not an FBX file'],
  ['set.glb', 'v 0 0 0', 'it is not a glTF file'],
  ['set.obj', 'v 0 0 0', 'it has no faces'],
  ['set.blend', 'BLENDER', 'must end in .obj, .glb, .gltf, .fbx'],
])('%s that cannot be read says why', (name, content, cause) => expect(read(name, content)).rejects.toThrow(cause));

test.skipIf(sharedIsMissing())("Maya's .obj has its texture if that is given", async () => {
  const input = (name) => readFileSync(sharedPath(`inputs/${name}`));
  const { colors, look } = await readSet('maya.obj', input('maya.obj'), async (path) =>
    path.endsWith('.mtl') ? input('maya.mtl') : PNG,
  );
  expect([colors[0], look.pictures.length]).toEqual([255, 1]);
});

describe('set.file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-set-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const RAMP = slab([-5, 15], [-3, 3], 0, 2);
  const crowds = [crowd('up', 3, line(0, 0, 9, 0))];
  const scene = createScene({ crowds, set: { file: 'sets/ramp.obj' } });
  const inside = createScene({ crowds, set: setOf(RAMP) });
  mkdirSync(join(folder, 'sets'));
  writeFileSync(join(folder, 'sets/ramp.obj'), RAMP);
  const run = (written, ...more) => {
    writeFileSync(join(folder, 'shot.json'), writeScene(written));
    return spawnSync('node', ['dist/node/cli.js', 'bake', join(folder, 'shot.json'), '-o', ...more], {
      encoding: 'utf8',
    });
  };

  test('bakes as the same set inside the scene does, by the command and by the library', async () => {
    const take = bake(inside);
    expect(writeScene(scene)).not.toContain('"data"');
    expect(run(scene, join(folder, 'out.json')).stderr).toBe('');
    expect(readFileSync(join(folder, 'out.json'))).toEqual(await exported('json', { scene: inside, take }));
    const loaded = await loadSet(scene, (path) => readFile(join(folder, path)));
    expect(bake(loaded).recording.blocks).toEqual(take.recording.blocks);
  });

  test('that is missing or not yet read is named', () => {
    expect(() => bake(scene)).toThrow('"sets/ramp.obj" has not been read');
    expect(run(createScene({ crowds, set: { file: 'lost.glb' } }), join(folder, 'out.json')).stderr).toMatch(
      /lost\.glb: there is no such file/,
    );
  });
});
