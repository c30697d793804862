import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { skippedWithout } from '../test/shared.ts';
import { expect, sceneOf, test, walk } from './editor.ts';
import { bakedByCommand, download, openDialog } from './export-driver.ts';

const across = [
  [0, -6],
  [0, 6],
];
const scene = sceneOf({
  duration: 4,
  crowds: [walk({ count: 4 }), walk({ name: 'cross', count: 3, main: across })],
  cameras: [{ name: 'Near', position: [-8, 1.6, 6], target: [-12, 1, 0], aspect: 2, follow: 'walk' }],
  shot: { camera: 'Near', range: [10, 60] },
});

test('each format is of about the size shown, and is the same bytes as the command gives', async ({ editor }, info) => {
  await editor.start({ scene: { ...scene, name: 'shot' } });
  const scenePath = info.outputPath('shot.json');
  writeFileSync(scenePath, JSON.stringify(await editor.scene()));
  const formats = {
    crowd: 'Crowd package',
    fbx: /^FBX/,
    json: 'Keyframe JSON',
    glb: /^glTF/,
    usda: 'USD text',
    usdz: 'USD package',
    csv: 'CSV',
  };
  for (const [extension, label] of Object.entries(formats)) {
    const dialog = await openDialog(editor, label);
    await expect(editor.field('First frame')).toHaveValue('10');
    await editor.fill('Last frame', 50);
    await dialog.getByLabel('cross').uncheck();
    await expect(dialog.getByRole('status')).toContainText(new RegExp(`4 people, 41 frames.*${extension}`));
    const [, shown] = /about ([\d.]+) kB/.exec(await dialog.getByRole('status').innerText());
    const file = readFileSync(await download(editor));
    const flags = ['--frames', '10-50', '--crowd', 'walk'];
    expect(file.equals(bakedByCommand(scenePath, info.outputPath(`out.${extension}`), flags)), extension).toBe(true);
    expect(Math.abs((1000 * shown) / file.length - 1), extension).toBeLessThan(0.25);
  }
});

test('a playblast has one moving picture for each frame, in the shape of the camera', async ({ editor }) => {
  test.skip(skippedWithout('ffmpeg', spawnSync('ffmpeg', ['-version']).status === 0));
  await editor.start({ scene: { ...scene, fps: 30, shot: { camera: 'Near', range: [60, 71] } } });
  await openDialog(editor, 'Playblast');
  await editor.field('Long side').selectOption({ label: '640 pixels' });
  const video = await download(editor);
  const probe = ['-v', 'error', '-count_frames', '-show_streams', '-of', 'json', video];
  const [stream] = JSON.parse(execFileSync('ffprobe', probe, { encoding: 'utf8' })).streams;
  expect(stream).toMatchObject({ width: 640, height: 320, nb_read_frames: '12', r_frame_rate: '30/1' });
  const greys = execFileSync('ffmpeg', [
    '-v',
    'error',
    '-i',
    video,
    '-s',
    '160x80',
    '-pix_fmt',
    'gray',
    '-f',
    'rawvideo',
    '-',
  ]);
  for (let frame = 1; frame < 12; frame++) {
    const picture = greys.subarray(frame * 12_800, (frame + 1) * 12_800);
    const changed = picture.filter((grey, i) => Math.abs(grey - greys[(frame - 1) * 12_800 + i]) > 12);
    expect(changed.length).toBeGreaterThan(10);
  }
});

test('a long export shows its progress, and can be cancelled', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ duration: 600, crowds: [walk()] }) });
  const downloads = [];
  page.on('download', (file) => downloads.push(file));
  const dialog = await openDialog(editor, 'Playblast');
  await editor.field('Long side').selectOption({ label: '640 pixels' });
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  await expect.poll(() => dialog.getByLabel('Exporting').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(dialog.getByRole('button', { name: 'Export', exact: true })).toBeEnabled();
  expect(downloads).toEqual([]);
});
