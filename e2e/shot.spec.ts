import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { decode, encode } from 'fast-png';
import { isInstalled, Scratch } from '../test/hosts.ts';
import { skippedWithout } from '../test/shared.ts';
import { expect, line, sceneOf, test, walk } from './editor.ts';
import { download, keyframesIn, openDialog } from './export-driver.ts';

const size = [320, 180];
const COUNT = 12;
/** Each frame of the footage has a grey of its own. */
const greyOf = (frame) => 40 + 16 * frame;

function footage() {
  return Array.from({ length: COUNT }, (_, frame) => {
    const data = new Uint8Array(size[0] * size[1]).fill(greyOf(frame));
    return scratch.file(`sh010.${1001 + frame}.png`, encode({ width: size[0], height: size[1], channels: 1, data }));
  });
}

async function choose(editor, button, files) {
  const [chooser] = await Promise.all([editor.page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(files);
}

/** The frame of the footage that shows near the top of the camera's frame. */
async function frameShown({ page }) {
  const { x, y, width } = await page.locator('.frame-guide').boundingBox();
  const { data } = decode(await page.screenshot({ clip: { x: x + width / 2, y: y + 4, width: 1, height: 1 } }));
  return Math.round((data[0] - greyOf(0)) / 16);
}

const scratch = new Scratch();
test.afterAll(() => scratch.remove());

test('a crowd is drawn on a plate through a tracked camera, and is found at its frames in Blender', async ({
  editor,
  page,
}) => {
  test.skip(skippedWithout('Blender 5', isInstalled('Blender 5')));
  const [marks, stem] = [
    [
      [-3, 0, 1],
      [3, 0, 0],
      [0, 0, -4],
    ],
    scratch.file('track'),
  ];
  const [[, rendered]] = await scratch.cameras([{ stem, size, marks, frames: [1001, 1008, 1012] }]);
  await editor.start();
  await page.keyboard.press('Alt+n');
  await page.getByRole('tab', { name: 'Shot' }).click();
  await choose(editor, editor.button('Choose a plate…'), footage());
  await choose(editor, editor.messages.getByRole('button', { name: 'Import a camera…' }), `${stem}.fbx`);
  await expect(page.getByRole('dialog')).toContainText('12 frames, 1001 to 1012 at 25 fps; 20.0 to 24.0 mm');
  await editor.button('Import').click();
  await editor.fill('Current frame', 1008);
  await expect.poll(() => frameShown(editor)).toBe(7);

  const frame = await page.locator('.frame-guide').boundingBox();
  const onScreen = ([x, y]) => [frame.x + (x * frame.width) / size[0], frame.y + (y * frame.height) / size[1]];
  await editor.drawPixels(line(onScreen(rendered[0]), onScreen(rendered[1])));
  const scene = await editor.scene();
  const { main } = scene.crowds[0];
  for (const [n, [x, z]] of [main[0], main.at(-1)].entries())
    expect(Math.hypot(x - marks[n][0], z - marks[n][2])).toBeLessThan(0.1);
  expect(scene).toMatchObject({ fps: 25, cameras: [{ name: 'Tracked' }], shot: { numberFrom: 1001 } });

  await editor.autosaved();
  await page.reload();
  await editor.baked();
  await editor.fill('Current frame', 1004);
  await expect.poll(() => frameShown(editor)).toBe(3);

  await openDialog(editor, 'Crowd package');
  const bytes = readFileSync(await download(editor));
  const [found] = await scratch.blender('Blender 5', [
    { file: scratch.file('shot.crowd', bytes), frames: [1000, 1001, 1012] },
  ]);
  expect(found).toMatchObject({ start: 1001, end: 1012, fps: 25, camera: 'Tracked' });
  const [{ id, position }] = keyframesIn(bytes).agents;
  expect(found.moments[0].people).toEqual({});
  expect([1, 2].flatMap((n) => found.moments[n].people[id].position)).toEqual(
    [...position.slice(0, 3), ...position.slice(-3)].map((metres) => expect.closeTo(metres, 2)),
  );
});

test('a video is shown frame for frame, is in the playblast, and is asked for where it is not kept', async ({
  editor,
}) => {
  const [video, pattern] = [scratch.file('street.webm'), footage()[0].replace('1001', '%d')];
  const encoding = '-c:v libvpx-vp9 -g 8 -crf 4 -pix_fmt yuv420p'.split(' ');
  execFileSync('ffmpeg', ['-v', 'error', '-r', '30', '-start_number', '1001', '-i', pattern, ...encoding, video]);
  const plate = { kind: 'video', file: 'plates/street.webm', size, frames: [0, COUNT - 1], holdOut: true };
  const cameras = [{ name: 'Main', position: [-12, 3, 10], target: [-13, 1, 0] }];
  const obstacles = [
    {
      kind: 'wall',
      points: [
        [-13, 3],
        [0, 3],
      ],
      height: 20,
    },
  ];
  const crowds = [
    walk({
      count: 30,
      entry: 'fill',
      main: [
        [-20, 0],
        [-6, 0],
      ],
    }),
  ];
  await editor.start({
    layout: 'both',
    scene: sceneOf({ fps: 30, duration: COUNT / 30, crowds, obstacles, cameras, shot: { camera: 'Main', plate } }),
  });
  await expect(editor.messages).toContainText('The plate plates/street.webm is not shown');
  await choose(editor, editor.button('Find it…'), video);
  for (const frame of [9, 2]) {
    await editor.fill('Current frame', frame);
    await expect.poll(() => frameShown(editor)).toBe(frame);
  }

  await openDialog(editor, 'Playblast');
  await editor.field('Long side').selectOption({ label: '640 pixels' });
  const blast = scratch.file('blast', readFileSync(await download(editor)));
  const greys = execFileSync('ffmpeg', [
    '-v',
    'error',
    '-i',
    blast,
    ...'-s 64x36 -pix_fmt gray -f rawvideo -'.split(' '),
  ]);
  for (let frame = 0; frame < COUNT; frame++) {
    const picture = [...greys.subarray(frame * 64 * 36, (frame + 1) * 64 * 36)];
    const covered = (from, to) =>
      picture.filter((grey, i) => i % 64 >= from && i % 64 < to && Math.abs(grey - greyOf(frame)) > 7).length;
    expect(covered(0, 28), `people left of the wall in frame ${frame}`).toBeGreaterThan(30);
    expect(covered(36, 64), `the plate alone behind the wall in frame ${frame}`).toBe(0);
  }
});

test('a camera is matched to a still by lines, and keyed by typing', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await page.getByRole('tab', { name: 'Shot' }).click();
  await choose(editor, editor.button('Choose a plate…'), footage()[0]);
  await editor.messages.getByRole('button', { name: 'Match by lines' }).click();
  await editor.drag(editor.button('Upright, end'), [0, -10]);
  const heightOf = async () => (await editor.scene()).cameras[0].position[1];
  const height = await heightOf();
  await editor.fill('Known height', 3.5);
  expect(await heightOf()).toBeCloseTo(2 * height, 3);
  await editor.button('Done').click();

  await editor.button('Type its values').click();
  await editor.button('Set a key here').click();
  await editor.fill('Current frame', 48);
  await editor.fill('Roll', 10);
  await editor.fill('Focal length', 80);
  const { cameras, shot } = await editor.scene();
  expect(cameras[0].keys).toMatchObject([{ time: 0 }, { time: 2, roll: 10, focalLength: 80 }]);
  expect(Buffer.from(shot.plate.data, 'base64')).toEqual(readFileSync(scratch.file('sh010.1001.png')));
});
