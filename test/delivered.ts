// Shots that every format must deliver, and what must hold of them in any tool.
import { buffer } from 'node:stream/consumers';
import { unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { bake, exportTake } from '../src/index.ts';
import { createScene } from '../src/scene/parse.ts';
import { CROSSING, missBy } from './exported.ts';
import { keyed, scriptedTake, TOUR } from './scripted-take.ts';

export const RATES = [24, 23.976, 30, 29.97];

export const written = ({ scene, take }, format, request) => buffer(exportTake(scene, take, format, request));

export function shot(fields) {
  const scene = createScene(fields);
  return { scene, take: bake(scene) };
}

export const CAMERA = { name: 'Near', position: [9, 1.7, 8], target: [4, 1, 1], focalLength: 50, aspect: 2 };

/** People who stand, turn, enter, run and leave, and the frames at which to look for them. */
export function crossingAt(fps) {
  const cameras = [{ ...CAMERA, name: 'Follows', follow: 'walk' }, CAMERA];
  const crossing = shot({ ...CROSSING, fps, cameras, shot: { camera: 'Near' } });
  const { tracks, frameCount } = crossing.take;
  const { first, last } = tracks.at(-1);
  const some = Array.from({ length: 12 }, (_, n) => Math.floor((n * (frameCount - 1)) / 11));
  return { ...crossing, frames: [...some, first - 1, first, last, last + 1] };
}

/** One who goes evenly along x for eight seconds. */
export const lone = (speed) => scriptedTake({ seconds: 8, speed: () => speed, yaw: () => Math.PI / 2 });

/** One who starts, climbs a slope, runs, turns and stops. */
export const tour = () => scriptedTake({ ...TOUR, seconds: 15, floor: keyed([2.5, 0], [4.5, 0.4]) });
export const TOUR_FRAMES = Array.from({ length: 360 }, (_, frame) => frame);

/** `moments` has, for each frame, the `people` who are shown, by id. */
export function expectRoots({ take, frames }, moments) {
  for (const [n, frame] of frames.entries()) {
    const present = take.tracks.filter(({ first, last }) => first <= frame && frame <= last);
    expect(Object.keys(moments[n].people).sort(), `frame ${frame}`).toEqual(present.map(({ id }) => id).sort());
    for (const track of present) {
      const { position, yaw } = moments[n].people[track.id];
      const { metres, degrees } = missBy(take, track, frame, position, yaw);
      expect(metres, `${track.id} at frame ${frame} of ${take.fps}`).toBeLessThan(0.01);
      expect(degrees, `${track.id} at frame ${frame} of ${take.fps}`).toBeLessThan(1);
    }
  }
}

/** `found` has a camera's `position`, the way that it `looks`, and its `focalLength` on a gate of 36 mm. */
export function expectCamera(found) {
  const way = CAMERA.target.map((value, axis) => value - CAMERA.position[axis]);
  const near = (values) => values.map((value) => expect.closeTo(value, 3));
  expect(found).toMatchObject({
    position: near(CAMERA.position),
    looks: near(way.map((value) => value / Math.hypot(...way))),
    focalLength: expect.closeTo(50, 1),
  });
}

/**
 * From the `skin` of one who walks along x, on each frame: how far the stillest point on the ground moves over how far the
 * body does, how much the feet's spread changes, and how far the soles go under the ground.
 */
export function expectWalking(moments) {
  const skins = moments.map(({ skin }) => skin);
  const floors = skins.map((skin) => Math.min(...skin.map(([, y]) => y)));
  const slips = skins.slice(1).flatMap((after, frame) => {
    const [before, floor] = [skins[frame], Math.max(floors[frame], floors[frame + 1])];
    const moves = after.flatMap(([x, y, z], i) =>
      Math.max(y, before[i][1]) < floor + 0.01 ? Math.hypot(x - before[i][0], z - before[i][2]) : [],
    );
    return floor < 0.03 && moves.length > 0 ? Math.min(...moves) : [];
  });
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const range = (values) => Math.max(...values) - Math.min(...values);
  const step = (mean(skins.at(-1).map(([x]) => x)) - mean(skins[0].map(([x]) => x))) / (skins.length - 1);
  expect(mean(slips) / step, 'slip').toBeLessThan(0.05);
  expect(
    range(skins.map((skin, n) => range(skin.flatMap(([x, y]) => (y < floors[n] + 0.2 ? x : []))))),
    'stride',
  ).toBeGreaterThan(0.4);
  expect(Math.min(...floors), 'sink').toBeGreaterThan(-0.02);
}
export const WALKING_FRAMES = Array.from({ length: 48 }, (_, n) => 96 + n);

/** A pop is a jolt: a vertex that is far from where its last step would have taken it. None may be much worse than a hero's. The worst is 5 cm, in the swinging foot as a walk becomes a run. */
export function expectNoPops(moments, heroMoments) {
  const jolts = (list) =>
    list
      .slice(2)
      .map(({ skin }, n) =>
        Math.max(
          ...skin.map((place, i) =>
            Math.hypot(...place.map((value, axis) => value - 2 * list[n + 1].skin[i][axis] + list[n].skin[i][axis])),
          ),
        ),
      );
  const hero = jolts(heroMoments);
  const excess = jolts(moments).map((jolt, n) => jolt - Math.max(...hero.slice(Math.max(0, n - 12), n + 13)));
  expect(Math.max(...excess), `frame ${excess.indexOf(Math.max(...excess)) + 1}`).toBeLessThan(0.06);
}

/** A package with its keyframes changed, or with other files in it. */
export function rezipped(bytes, change, more = {}) {
  const files = unzipSync(bytes);
  const keyframes = JSON.parse(Buffer.from(files['keyframes.json']).toString());
  change(keyframes);
  return Buffer.from(zipSync({ ...more, ...files, 'keyframes.json': Buffer.from(JSON.stringify(keyframes)), ...more }));
}

/** Files that no reader may take, each with what its message must say. */
export function spoilt(bytes) {
  const cast = unzipSync(bytes)['cast.glb'];
  const flipped = Buffer.from(bytes);
  flipped[400] ^= 0x10;
  const changed = (change) => rezipped(bytes, change);
  return [
    [bytes.subarray(0, bytes.length >> 1), /cut short/],
    [Buffer.alloc(0), /cut short|not a crowd package/],
    [flipped, /damaged/],
    [Buffer.from(zipSync({ 'notes.txt': Buffer.from('no crowd') })), /not a crowd package/],
    [
      changed((keyframes) => Object.assign(keyframes, { packageVersion: 2, agents: [{ cycle: 'new' }] })),
      /newer Crowdsketch/,
    ],
    [changed((keyframes) => Object.assign(keyframes, { version: 2 })), /newer Crowdsketch/],
    [changed(({ agents }) => agents[1].yaw.pop()), /damaged/],
    [changed(({ agents }) => agents[1].frames.reverse()), /damaged/],
    [changed(({ agents }) => agents[1].level.fill(99)), /damaged/],
    [changed(({ agents }) => Object.assign(agents[2], { outfit: 99 })), /damaged/],
    [changed(({ agents }) => Object.assign(agents[2], { hero: 999 })), /damaged/],
    [changed(({ characters }) => characters[0].bodies[0].meshes.fill(99)), /damaged/],
    [changed((keyframes) => delete keyframes.outfits), /damaged/],
    [rezipped(bytes, () => {}, { 'cast.glb': cast.subarray(0, cast.length >> 1) }), /cut short/],
  ];
}

export const HOSTILE_NAME = '../a"b\\c @x@ <d> {e} %s\' :: 群衆 🙂';

/** Three on a bench wave, from 1 s on, while a car comes and turns a corner. */
export const STAGED = {
  duration: 4,
  crowds: [
    {
      name: 'row',
      count: 3,
      rows: [
        [
          [-1.5, 0],
          [1.5, 0],
        ],
      ],
      seated: true,
      cues: [{ action: 'wave', at: 1, for: 4 }],
    },
  ],
  movers: [
    {
      name: 'car',
      path: [
        [-8, 5, 1],
        [0, 5, 2],
        [0, 13, 3],
      ],
    },
  ],
};
