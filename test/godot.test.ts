import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Box3, Vector3 } from 'three';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadCrowd } from '../src/player/index.ts';
import { crossingAt, expectRoots, HOSTILE_NAME, RATES, rezipped, STAGED, shot, spoilt, written } from './delivered.ts';
import { CROSSING } from './exported.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { playedSkin } from './played-skin.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';
import { skippedWithout } from './shared.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());
const secondsOf = ({ take, frames }) => frames.map((frame) => frame / take.fps);

/** Pixels across the side view, which is 3 m square. */
const SIZE = 300;

function silhouette(picture, middle) {
  const pixels = execFileSync('ffmpeg', ['-v', 'error', '-i', picture, '-pix_fmt', 'rgba', '-f', 'rawvideo', '-']);
  const [box, sum] = [new Box3(), [0, 0, 0]];
  for (let n = 0; n < SIZE * SIZE; n++) {
    if (pixels[4 * n + 3] < 128) continue;
    box.expandByPoint(
      new Vector3(middle + (3 * ((n % SIZE) + 0.5)) / SIZE - 1.5, 2.7 - (3 * (Math.floor(n / SIZE) + 0.5)) / SIZE, 0),
    );
    for (const channel of sum.keys()) sum[channel] += pixels[4 * n + channel];
  }
  return { box, sum };
}

describe.skipIf(skippedWithout('Godot', isInstalled('Godot')))('Godot', () => {
  const shots = RATES.map(crossingAt);
  const staged = { ...shot(STAGED), frames: [12, 36] };
  const named = {
    ...shot({ name: HOSTILE_NAME, duration: 1, crowds: [{ ...CROSSING.crowds[0], name: HOSTILE_NAME }] }),
    frames: [9],
  };
  beforeAll(async () => {
    for (const [n, from] of shots.entries()) {
      scratch.file(`rate${n}.crowd`, await written(from, 'crowd', { heroes: 1 }));
      scratch.file(`rate${n}.glb`, await written(from, 'glb', { rootsOnly: n > 0 }));
    }
    scratch.file(
      'named.crowd',
      rezipped(await written(named, 'crowd'), () => {}, { '../escaped.txt': Buffer.from('out') }),
    );
    scratch.file('staged.crowd', await written(staged, 'crowd'));
    expect(await scratch.godotImport()).not.toMatch(/ERROR/);
  }, 120_000);

  test('a .crowd in a project, and a .glb beside the add-on, have everyone within 1 cm and 1° at any rate', async () => {
    const cases = [
      ...shots.flatMap((from, n) => ['crowd', 'glb'].map((kind) => [from, `rate${n}.${kind}`])),
      [named, 'named.crowd'],
    ];
    const results = await scratch.godot(
      cases.map(([from, file]) => ({ scene: `res://${file}`, seconds: secondsOf(from) })),
    );
    for (const [n, [from]] of cases.entries()) expectRoots(from, results[n].moments);
    expect(existsSync(scratch.file('x/../../escaped.txt'))).toBe(false);
  });

  test('plays movers and seats beside the people', async () => {
    const [{ moments }] = await scratch.godot([{ scene: 'res://staged.crowd', seconds: secondsOf(staged) }]);
    expectRoots(
      { ...staged, take: { ...staged.take, tracks: [...staged.take.tracks, ...staged.take.things] } },
      moments,
    );
  });

  test('says what is wrong with a spoilt file, and keeps its last import', async () => {
    const cases = spoilt(await written(shots[0], 'crowd'));
    scratch.file('rate0.crowd', cases[0][0]);
    expect(await scratch.godotImport()).toMatch(
      /Could not import res:\/\/rate0.crowd: .*cut short.*last import is kept/,
    );
    const jobs = cases.map(([bytes]) => ({ file: scratch.file('.bad', bytes), seconds: [] }));
    const [kept, ...refused] = await scratch.godot([
      { scene: 'res://rate0.crowd', seconds: secondsOf(shots[0]) },
      ...jobs,
    ]);
    expect(refused).toEqual(cases.map(([, words]) => ({ error: expect.stringMatching(words) })));
    expectRoots(shots[0], kept.moments);
  });

  test('draws the poses and colours that the three.js player has, in as many calls for many as for few', async () => {
    const crowd = (color) => ({ look: { palette: [color] } });
    const tours = [
      [0, '#ff0000'],
      [1, '#0000ff'],
    ].map(([heroes, color]) => written(scriptedTake(TOUR, { crowd: crowd(color) }), 'crowd', { heroes }));
    const views = [];
    for (const bytes of await Promise.all(tours)) {
      const player = await loadCrowd(bytes);
      for (const seconds of [0.5, 1.4, 3.01, 7.33]) {
        player.update(seconds);
        const job = {
          file: scratch.file('.seen', bytes),
          seconds: [seconds],
          side: player.placeOf('walk.0', seconds).x,
          picture: scratch.file('.view'),
        };
        views.push({ job, wanted: new Box3().setFromArray(playedSkin(player).flat()) });
      }
    }
    // Past a loop's last frame. At 2 frames a second, one who was held there would be far behind.
    const round = Array.from({ length: 21 }, (_, n) => [2 * Math.cos(0.314 * n), 2 * Math.sin(0.314 * n)]);
    const walker = { name: 'walk', count: 1, main: round, width: 0, ...crowd('#0000ff') };
    const looped = await written(shot({ fps: 2, crowds: [walker], shot: { loop: 9 } }), 'crowd');
    const player = await loadCrowd(looped);
    player.update(8.9);
    views.push({
      job: {
        file: scratch.file('.seen', looped),
        seconds: [8.9],
        side: player.placeOf('walk.0', 8.9).x,
        picture: scratch.file('.view'),
      },
      wanted: new Box3().setFromArray(playedSkin(player).flat()),
    });
    const crowds = [20, 600].map(async (count) => {
      const bytes = await written(scriptedTake({ ...TOUR, seconds: 1 }, { count }), 'crowd');
      return { file: scratch.file('.seen', bytes), seconds: [0], side: 0, picture: scratch.file('.view') };
    });
    const results = await scratch.godot(
      [...views.map(({ job }) => job), ...(await Promise.all(crowds))],
      `${SIZE}x${SIZE}`,
    );
    for (const [n, { job, wanted }] of views.entries()) {
      const { box, sum } = silhouette(`${job.picture}-0.png`, job.side);
      for (const end of ['min', 'max'])
        for (const axis of 'xy') expect(Math.abs(box[end][axis] - wanted[end][axis]), `view ${n}`).toBeLessThan(0.025);
      expect(sum[0] > sum[2]).toBe(n < 4);
    }
    expect(results.slice(-2).map(({ moments }) => moments[0].drawCalls)).toEqual([1, 1]);
  });
});
