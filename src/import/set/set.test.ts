import { Document, NodeIO } from '@gltf-transform/core';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { readGltfSet } from './gltf.ts';
import { readObj } from './obj.ts';

const trianglesOf = ({ positions, indices }) =>
  Array.from(
    { length: indices.length / 3 },
    (_, i) => new Triangle(...[0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * indices[3 * i + k]))),
  );
const upOf = (triangle) => triangle.getNormal(new Vector3()).y;

test('a concave face is covered exactly, and keeps its front', () => {
  const corners = [
    [2, 1],
    [2, 0],
    [0, 0],
    [0, 2],
    [1, 2],
    [1, 1],
  ];
  const triangles = trianglesOf(
    readObj(Buffer.from(`${corners.map(([x, z]) => `v ${x} 0 ${z}\n`).join('')}f 1 2 3 \\\n4 5 6`)),
  );
  expect(triangles.reduce((sum, triangle) => sum + triangle.getArea(), 0)).toBe(3);
  expect(new Set(triangles.map(upOf))).toEqual(new Set([1]));
});

test('an .obj has the colours of its .mtl, and does without it', () => {
  const obj = Buffer.from('mtllib a.mtl\nv 0 0 0\nv 0 0 1\nv 1,5 0 0\nv 99 99 99\nusemtl red brick\nf 1 2 3');
  expect([...readObj(obj, Buffer.from('newmtl red brick\nKd 1 0 0')).colors]).toEqual([255, 0, 0]);
  expect([...readObj(obj).positions]).toEqual([0, 0, 0, 0, 0, 1, 1.5, 0, 0]);
});

test("a glTF's nodes are placed, a mirrored one keeps its front, and its pictures are not needed", async () => {
  const document = new Document();
  const position = document
    .createAccessor()
    .setType('VEC3')
    .setArray(Float32Array.of(0, 0, 0, 0, 0, 1, 1, 0, 0))
    .setBuffer(document.createBuffer());
  const mesh = document.createMesh().addPrimitive(document.createPrimitive().setAttribute('POSITION', position));
  const mirrored = document.createNode().setMesh(mesh).setScale([-2, 1, 1]);
  document.createScene().addChild(document.createNode().setMesh(mesh).setTranslation([10, 3, 0]).addChild(mirrored));
  const { json, resources } = await new NodeIO().writeJSON(document);
  const file = Buffer.from(
    JSON.stringify({ ...json, images: [{ uri: 'lost.ktx2' }], extensionsRequired: ['KHR_texture_basisu'] }),
  );
  const triangles = trianglesOf(await readGltfSet(file, async (path) => resources[path]));
  expect(triangles.map(upOf)).toEqual([1, 1]);
  expect([triangles[0].c.toArray(), triangles[1].a.toArray()]).toEqual([
    [11, 3, 0],
    [8, 3, 0],
  ]);
});
