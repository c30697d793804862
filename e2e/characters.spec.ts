import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { asGlb, madeCharacter } from '../test/made-character.ts';
import { sharedIsMissing, sharedPath } from '../test/shared.ts';
import { expect, sceneOf, test, walk } from './editor.ts';
import { bakedByCommand, download, openDialog } from './export-driver.ts';

const sample = (file) => sharedPath(`samples/characters/${file}`);
const MANNEQUIN = 'AnimationLibrary_Godot_Standard';

async function choose(editor, button, files) {
  const chooser = editor.page.waitForEvent('filechooser');
  await editor.button(button).click();
  await (await chooser).setFiles(files);
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.dispatchEvent('.editor', 'drop', { dataTransfer });
}

test.describe('with the sample characters', () => {
  test.skip(sharedIsMissing());

  test('a crowd mixes dropped characters, keeps them and their corrections, and exports them', async ({
    editor,
    page,
  }, info) => {
    await editor.start({ scene: sceneOf({ name: 'shot', duration: 2, crowds: [walk({ count: 6 })] }) });
    await editor.button('walk').first().click();
    await drop(page, 'CesiumMan.glb', readFileSync(sample('CesiumMan.glb')));
    await expect(editor.messages).toContainText('CesiumMan now walks in walk');
    await drop(page, 'notes.glb', 'not a model');
    await expect(editor.messages).toContainText('Could not use notes.glb as a character: it is not a glTF file');
    await choose(editor, 'Add a character…', [sample(`${MANNEQUIN}.gltf`)]);
    await expect(editor.messages).toContainText(`it needs "${MANNEQUIN}.bin" with it`);
    await choose(editor, 'Add a character…', [sample(`${MANNEQUIN}.gltf`), sample(`${MANNEQUIN}.bin`)]);

    const setUp = page.locator('.character-fields', { hasText: MANNEQUIN });
    await setUp.getByText('Set up').click();
    await expect(setUp.getByLabel('Walk clip').locator(':checked')).toHaveText('Walk_Loop');
    await setUp.getByLabel('Walk clip').selectOption({ label: 'Walk_Formal_Loop' });
    const saved = await editor.scene();
    expect(saved.crowds[0].look.characters).toEqual(['CesiumMan', MANNEQUIN]);
    expect(saved.characters[1].walk).toBe('Walk_Formal_Loop');

    writeFileSync(info.outputPath('shot.json'), JSON.stringify(saved));
    await openDialog(editor, /^glTF/);
    const glb = readFileSync(await download(editor));
    expect(glb.equals(bakedByCommand(info.outputPath('shot.json'), info.outputPath('shot.glb')))).toBe(true);
  });

  const rig = (file) => sharedPath(`samples/rigs/${file}`);

  test('an FBX with no clips takes motion, a corrected joint, palette colours and a prop, and exports as the command does', async ({
    editor,
    page,
  }, info) => {
    await editor.start({ scene: sceneOf({ name: 'shot', duration: 1, crowds: [walk({ count: 6 })] }) });
    await editor.button('walk').first().click();
    await drop(page, 'Ada.fbx', readFileSync(rig('Female_Adult_05.fbx')));
    await expect(editor.messages).toContainText(
      'Ada now walks in walk. It goes without the textures "f005_body_color.tga"',
    );
    await drop(page, 'stroll.bvh', readFileSync(sharedPath('samples/motion/cmu-walk.bvh')));
    await expect(editor.messages).toContainText('Ada now walks with it');

    const setUp = page.locator('.character-fields', { hasText: 'Set up Ada' });
    for (const section of ['Set up Ada', 'Joints', 'Colours from the palette'])
      await setUp.getByText(section, { exact: true }).click();
    await expect(setUp.getByLabel('Walk clip').locator(':checked')).toHaveText('stroll');
    await setUp.getByLabel('Part').selectOption({ label: 'Hips: Bip01 Pelvis' });
    await setUp.locator('circle', { hasText: /^Bip01 Spine$/ }).click();
    await expect(setUp.getByLabel('Part').locator(':checked')).toHaveText('Hips: Bip01 Spine');
    await setUp.getByLabel('f005_body').check();
    await page.getByLabel('Add a prop').selectOption({ label: 'Flag' });
    const saved = await editor.scene();
    expect(saved.characters).toMatchObject([
      { joints: { Hips: 'Bip01 Spine' }, tint: ['f005_body'], clips: [{ name: 'stroll' }] },
    ]);
    expect(saved.crowds[0].look.props).toEqual([{ name: 'flag', on: 'rightHand', share: 0.3 }]);

    // The command reads the files themselves.
    const [{ data, clips, ...entry }] = saved.characters;
    const fromFiles = {
      ...entry,
      file: rig('Female_Adult_05.fbx'),
      clips: [{ name: 'stroll', file: sharedPath('samples/motion/cmu-walk.bvh') }],
    };
    writeFileSync(info.outputPath('shot.json'), JSON.stringify({ ...saved, characters: [fromFiles] }));
    await openDialog(editor, /^glTF/);
    const glb = readFileSync(await download(editor));
    expect(glb.equals(bakedByCommand(info.outputPath('shot.json'), info.outputPath('shot.glb')))).toBe(true);
  });

  test('an animal needs a walk, makes room for itself, and is undone in one step', async ({ editor, page }) => {
    await editor.start({ scene: sceneOf({ duration: 1, crowds: [walk({ count: 3 })] }) });
    await editor.button('walk').first().click();
    const before = await editor.scene();
    await drop(page, 'fox-dog.glb', readFileSync(rig('fox-dog.glb')));
    await expect(editor.messages).toContainText('it needs a file with a walk for its skeleton');
    expect(await editor.scene()).toEqual(before);
    await choose(editor, 'Add a character…', [rig('fox-dog.glb'), rig('fox-animations.glb')]);
    await expect(editor.messages).toContainText('fox-dog now walks in walk. It is 2.1 m tall');
    expect((await editor.scene()).crowds[0].bodyRadius).toBeCloseTo(1.1, 1);
    await page.keyboard.press('Control+z');
    expect(await editor.scene()).toEqual(before);
  });

  const robot = (file) =>
    sceneOf({
      duration: 2,
      characters: [{ name: 'Robot', file, walkSpeed: 4 }],
      crowds: [walk({ look: { characters: ['Robot'] } })],
    });

  test('a missing character is asked for, and nothing is lost', async ({ editor, page }) => {
    await editor.start({ scene: { ...sceneOf(), name: 'Earlier' } });
    await editor.open(robot('cast/robot.glb'));
    await expect(editor.messages).toContainText('Robot needs cast/robot.glb');
    await editor.button('walk').first().click();
    await expect(page.getByText('because its file cast/robot.glb is missing')).toBeVisible();
    expect((await editor.scene()).characters).toEqual(robot('cast/robot.glb').characters);
    await choose(editor, 'Find the file…', [sample('RobotExpressive.glb')]);
    await expect(editor.messages).toContainText('Robot is back');
    expect((await editor.scene()).characters).toMatchObject([
      { name: 'Robot', walkSpeed: 4, data: expect.any(String) },
    ]);
  });

  test('the edit command opens a scene with the character files that it names', async ({ editor, page }, info) => {
    writeFileSync(info.outputPath('robots.json'), JSON.stringify(robot(sample('RobotExpressive.glb'))));
    const server = spawn(process.execPath, ['dist/node/cli.js', 'edit', info.outputPath('robots.json'), '--port', '0']);
    try {
      await page.goto(/http:\S+/.exec((await once(server.stdout, 'data')).toString())[0]);
      await expect(page).toHaveTitle('robots – Crowdsketch');
      await editor.baked();
      expect((await editor.scene()).characters[0].data.length).toBeGreaterThan(500_000);
    } finally {
      server.kill();
    }
  });
});

test('compressed meshes and textures are read in the page, each by a decoder that is fetched for it', async ({
  editor,
  page,
}, info) => {
  const fetched = [];
  page.context().on('request', (request) => fetched.push(request.url()));
  const decoders = () => [...new Set(fetched.flatMap((url) => /\/(draco|ktx2|webp|jpeg|fbx)-/.exec(url)?.[1] ?? []))];
  await editor.start({ scene: sceneOf({ name: 'shot', duration: 0.5, crowds: [walk({ count: 8 })] }) });
  await drop(page, 'packed.glb', readFileSync('test/compressed/draco.glb'));
  await expect(editor.messages).toContainText('packed now walks');
  expect(decoders()).toEqual(['draco']);

  const document = madeCharacter({ clips: [] });
  for (const [i, name] of ['etc1s.ktx2', 'large.webp'].entries()) {
    const texture = document.createTexture().setImage(readFileSync(`test/compressed/${name}`));
    const material = document.createMaterial().setBaseColorTexture(texture.setMimeType(`image/${name.split('.')[1]}`));
    document.getRoot().listMeshes()[0].listPrimitives()[i].setMaterial(material);
  }
  await drop(page, 'painted.glb', await asGlb(document));
  await expect(editor.messages).toHaveText(/painted now walks in every crowd\.$/);
  writeFileSync(info.outputPath('shot.json'), JSON.stringify(await editor.scene()));
  await openDialog(editor, /^glTF/);
  const glb = readFileSync(await download(editor));
  expect(glb.includes('image/jpeg')).toBe(true);
  expect(glb.equals(bakedByCommand(info.outputPath('shot.json'), info.outputPath('shot.glb')))).toBe(true);
});

test('draw calls do not grow with the agents', async ({ editor, page }) => {
  const shaderErrors = [];
  page.on('console', (message) => message.type() === 'error' && shaderErrors.push(message.text()));
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const { drawElementsInstanced, drawArrays, clear } = prototype;
    window.instanced = [];
    prototype.drawElementsInstanced = function (...values) {
      window.instanced.push(values[4]);
      drawElementsInstanced.apply(this, values);
    };
    prototype.drawArrays = function (mode, first, count) {
      if (mode === this.POINTS) window.instanced.push(count);
      drawArrays.call(this, mode, first, count);
    };
    prototype.clear = function (mask) {
      window.instanced = [];
      clear.call(this, mask);
    };
  });
  await editor.start({ layout: 'both' });
  for (const count of [20, 600]) {
    await editor.open(sceneOf({ name: `crowd of ${count}`, duration: 0.5, crowds: [walk({ count, width: 14 })] }));
    const drawn = () => page.evaluate(() => window.instanced);
    await expect.poll(async () => (await drawn()).reduce((sum, instances) => sum + instances, 0)).toBe(count);
    expect((await drawn()).length).toBeLessThanOrEqual(4);
  }
  expect(shaderErrors).toEqual([]);
});
