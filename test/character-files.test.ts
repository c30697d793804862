import { readFileSync } from 'node:fs';
import { EXTTextureWebP, KHRTextureBasisu } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { WALKER } from '../src/character/walker/walker.ts';
import { modelOf } from '../src/import/character/character.ts';
import { writeGlb } from '../src/import/gltf/gltf-file.ts';
import { InputError } from '../src/scene/input-error.ts';
import { JOINT_ROLES } from '../src/scene/schema/look.ts';
import { exported } from './exported.ts';
import { characterOf, dataOf, EAST, gaitFigures } from './gait-figures.ts';
import { madeCapture } from './made-capture.ts';
import { asGltf, madeCharacter } from './made-character.ts';
import { madeRig, NAMINGS } from './made-rig.ts';
import { scriptedTake } from './scripted-take.ts';

// The .glb files there are our walker, packed by Draco and by gltfpack. The small pictures have a red, a green, a blue
// and a clear quarter; the large one is all #c86432.
const compressed = (name) => readFileSync(new URL(`compressed/${name}`, import.meta.url));
const triangles = (parts) => parts.reduce((sum, part) => sum + part.indices.length / 3, 0);
const read = async (bytes, use, files) => modelOf({ data: await dataOf(bytes, use, files) }, use);

function expectQuarters({ mediaType, bytes }) {
  const { data } = decode(bytes);
  const at = (x, y) => [...data.slice(4 * (16 * y + x)).slice(0, 4)].map((value) => Math.round(value / 255));
  expect([mediaType, at(2, 2), at(13, 2), at(2, 13), at(13, 13)[3]]).toEqual([
    'image/png',
    [1, 0, 0, 1],
    [0, 1, 0, 1],
    [0, 0, 1, 1],
    0,
  ]);
}

test.each(['draco.glb', 'meshopt-ext.glb', 'meshopt-khr.glb'])('%s is read, and walks', async (name) => {
  const character = await characterOf(compressed(name));
  expect(triangles(character.body(0))).toBe(triangles(WALKER.body(1)));
  expect(gaitFigures(character, 1.3)).toMatchObject({ slip: expect.closeTo(0, 2), sink: expect.closeTo(0, 2) });
});

describe('a texture', () => {
  function textured(bytes, Extension, mediaType) {
    const document = madeCharacter({ clips: [] });
    if (Extension) document.createExtension(Extension).setRequired(true);
    const texture = document.createTexture('coat').setImage(bytes).setMimeType(mediaType).setURI('maps/coat.png');
    document
      .getRoot()
      .listMeshes()[0]
      .listPrimitives()[0]
      .setMaterial(document.createMaterial().setBaseColorTexture(texture));
    return document;
  }
  const pictureOf = async (...values) =>
    (await characterOf(await writeGlb(textured(...values)))).body(0)[0].surface.pictures.baseColor;

  test.each([
    ['lossless.webp', EXTTextureWebP, 'image/webp'],
    ['etc1s.ktx2', KHRTextureBasisu, 'image/ktx2'],
    ['uastc.ktx2', KHRTextureBasisu, 'image/ktx2'],
  ])('in %s becomes a PNG', async (name, ...kind) => expectQuarters(await pictureOf(compressed(name), ...kind)));

  test('that is large and opaque becomes a JPEG', async () => {
    const { bytes, mediaType } = await pictureOf(compressed('large.webp'), EXTTextureWebP, 'image/webp');
    expect([mediaType, ...decodeJpeg(bytes).data.slice(0, 3)]).toEqual([
      'image/jpeg',
      ...[200, 100, 50].map((value) => expect.closeTo(value, -1)),
    ]);
  });

  test('that is missing or damaged is a notice', async () => {
    const { json, resources } = await asGltf(textured(new Uint8Array(9), undefined, 'image/png'));
    const missing = await characterOf(JSON.stringify(json), {}, { ...resources, 'maps/coat.png': undefined });
    expect(missing.notices).toEqual([expect.stringContaining('"maps/coat.png"')]);
    const cut = compressed('lossless.webp').subarray(0, 40);
    const damaged = await characterOf(await writeGlb(textured(cut, EXTTextureWebP, 'image/webp')));
    expect([damaged.notices, damaged.body(0)[0].surface.pictures]).toEqual([[expect.stringContaining('"coat"')], {}]);
  });

  test('that would unpack past the limit is refused from its header', async () => {
    const huge = Buffer.from(compressed('uastc.ktx2'));
    for (const at of [20, 24]) huge.writeUInt32LE(30_000, at);
    await expect(pictureOf(huge, KHRTextureBasisu, 'image/ktx2')).rejects.toThrow('limit of 300 million pixels');
  });
});

test.each([0, 1])('a VRM %d has its joints taken from what it declares', async (version) => {
  const limb = ['Shoulder', 'UpperArm', 'LowerArm', 'Hand', 'UpperLeg', 'LowerLeg', 'Foot', 'Toes'];
  const bones = [
    'hips',
    'spine',
    'chest',
    'upperChest',
    'neck',
    'head',
    ...['left', 'right'].flatMap((side) => limb.map((part) => side + part)),
  ];
  // Names that mislead, and in VRM 0 a figure that faces -Z.
  const names = NAMINGS.Unreal.toReversed();
  const { json, resources } = await asGltf(madeRig({ names, raised: 1.43, axes: [0, version ? 0 : Math.PI, 0] }));
  const declared = bones.map((bone, i) => ({ bone, node: json.nodes.findIndex(({ name }) => name === names[i]) }));
  const humanBones = version ? Object.fromEntries(declared.map(({ bone, node }) => [bone, { node }])) : declared;
  json.extensions = { [version ? 'VRMC_vrm' : 'VRM']: { humanoid: { humanBones } } };
  json.extensionsUsed = [...Object.keys(json.extensions), 'KHR_materials_unlit'];
  json.materials[0].extensions = { KHR_materials_unlit: {} };
  json.buffers[0].uri = undefined;
  const chunk = (bytes, type) => {
    const padded = Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, type === 'JSON' ? ' ' : 0)]);
    return Buffer.concat([Buffer.from(Uint32Array.of(padded.length).buffer), Buffer.from(type), padded]);
  };
  const body = Buffer.concat([
    chunk(Buffer.from(JSON.stringify(json)), 'JSON'),
    chunk(Object.values(resources)[0], 'BIN\0'),
  ]);
  const vrm = Buffer.concat([Buffer.from('glTF'), Buffer.from(Uint32Array.of(2, body.length + 12).buffer), body]);
  const character = await characterOf(vrm);
  expect(JOINT_ROLES.map((role) => character.rig.joints[character.standing.match[role]].name)).toEqual(names);
  expect([character.body(0)[0].surface.metallic, Math.abs(character.findings.forward)]).toEqual([0, version ? 0 : 180]);
});

describe('an FBX', () => {
  const ours = () => exported('fbx', scriptedTake({ seconds: 3, speed: () => 1.3, yaw: EAST }));
  const textFbx = (video) =>
    `; FBX 7.4.0 project file
FBXHeaderExtension:  {
	FBXVersion: 7400
}
Objects:  {
	Geometry: 1, "Geometry::", "Mesh" {
		Vertices: *12 {
			a: 0,0,0,100,0,0,100,200,0,0,200,0
		}
		PolygonVertexIndex: *4 {
			a: 0,1,2,-4
		}
	}
	Model: 2, "Model::Board", "Mesh" {
	}
	Material: 3, "Material::Paint", "" {
		ShadingModel: "lambert"
	}
	Texture: 4, "Texture::map", "" {
		FileName: "C:\\art\\paint.tga"
	}
	Video: 5, "Video::map", "Clip" {
		RelativeFilename: "..\\art\\paint.tga"${video}
	}
	Model: 6, "Model::Camera", "Camera" {
	}
	NodeAttribute: 7, "NodeAttribute::", "Camera" {
	}
}
Connections:  {
	C: "OO",2,0
	C: "OO",1,2
	C: "OO",3,2
	C: "OP",4,3, "DiffuseColor"
	C: "OO",5,4
	C: "OO",6,0
	C: "OO",7,6
}
`;

  test('that we exported is a character again, with its walk', async () => {
    const character = await characterOf(await ours());
    expect(character.findings.walkSpeed).toBeCloseTo(1.3, 1);
    expect(gaitFigures(character, 2.2).slip).toBeLessThan(0.05);
  });

  test('as text has its texture found inside it or beside it, and is in metres', async () => {
    const picture = compressed('packed.tga');
    const inside = await read(textFbx(`\n\t\tContent: ,\n\t\t\t"${picture.toString('base64')}"`), 'character');
    const beside = await read(textFbx(''), 'character', { 'paint.tga': picture });
    for (const { parts } of [inside, beside]) expectQuarters(parts[0].surface.pictures.baseColor);
    expect([inside.parts[0].positions.length, Math.max(...inside.parts[0].positions)]).toEqual([12, expect.closeTo(2)]);
    expect((await read(textFbx(''), 'character')).missingPictures).toEqual(['paint.tga']);
    expect('window' in globalThis).toBe(false);
  });

  test('is refused if it is old, cut short, or would unpack past the limit', async () => {
    const file = await ours();
    await expect(dataOf(textFbx('').replace('7400', '6100'))).rejects.toThrow('export it again as FBX 2014 or later');
    await expect(dataOf(file.subarray(0, 9000))).rejects.toThrow('the file is cut short');
    file.writeUInt32LE(2e9, file.indexOf('Verticesd') + 9);
    await expect(dataOf(file)).rejects.toThrow('limit of 50,000,000 stored values');
  });

  test('is read or refused plainly, whichever byte is changed', async () => {
    const file = await exported('fbx', scriptedTake({ seconds: 0.1, speed: () => 1.3, yaw: EAST }));
    const survives = async (at, value) => {
      const result = await read(Buffer.from(file).fill(value, at, at + 1), 'character').catch((error) => error);
      expect(result instanceof InputError || result.parts.length > 0).toBe(true);
    };
    await fc.assert(fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), survives), { seed: 3, numRuns: 30 });
  });
});

describe('a BVH', () => {
  const text = madeCapture({ speed: 1.3, seconds: 0.2 });
  test.each([
    ['Windows line ends and a byte order mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['old Mac line ends and tabs', text.replaceAll('\n', '\r').replace(/(?<=\d) /g, '\t')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['braces on the same line, and empty lines', text.replaceAll('\n{', ' {').replaceAll('\n', '\n\n')],
    ['decimal commas', text.replaceAll('.', ',')],
  ])('reads the same with %s', async (_, variant) =>
    expect(await dataOf(variant, 'motion')).toBe(await dataOf(text, 'motion')),
  );

  test.each([
    [/no MOTION/, text.slice(0, 500)],
    [/cut short, at frame 7 of 90/, text.replace('Frames: 7', 'Frames: 90')],
    [/frame 7 has 6\d numbers, not 69/, text.slice(0, -20)],
    [/a value of frame 7 is "x1", not a number/, text.replace(/\S+\n$/, 'x1')],
    [/limit of 100,000 frames in a clip/, text.replace('Frames: 7', 'Frames: 2000000')],
  ])('is refused: %s', (message, variant) => expect(dataOf(variant, 'motion')).rejects.toThrow(message));
});
