import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { setOf, sheet, slab, stairs } from './made-set.ts';
import { dice } from './random-scenes.ts';
import { line, wall } from './watch.ts';

// A scene about 50 m long with some of everything, and edits to it, each a pure function of a seed.

const YARD = setOf([slab([-30, 75], [-35, 35], 0), sheet([20, 9], [30, 9], [0, 3])].join('\n'));
/** Steps up to a deck, with the ground going on under it. */
const DECK = setOf(
  [slab([-30, 75], [-35, 35], 0), stairs(18, [-6, 6], 16), slab([22.8, 70], [-6, 6], 2.72)].join('\n'),
);

const spot = ({ between }) => [between(4, 56), between(-9, 9)];

function obstacle(luck) {
  const [x, z] = spot(luck);
  const to = () => [x + luck.between(-5, 5), z + luck.between(-7, 7)];
  return luck.oneOf({ kind: 'circle', center: [x, z], radius: luck.between(0.2, 2) }, wall([x, z], to(), to()));
}

function stop({ between, oneOf }) {
  const [x, from] = [between(5, 45), oneOf(0, between(0, 25))];
  return { line: line(x, -8, x + between(-3, 3), 8), closed: [[from, from + between(1, 20)]] };
}

function mover(luck, nth) {
  const [x, from] = [luck.between(5, 55), luck.between(0, 25)];
  const path = [-20, -8, 4, 20].map((z, n) => [x + luck.between(-4, 4), z, from + 3 * n]);
  return { name: `car ${nth}`, path, scare: luck.oneOf(0, 0, 3) };
}

const cue = ({ between, oneOf }) => ({
  action: oneOf('cower', 'sit', 'clap'),
  at: between(0, 30),
  for: between(1, 4),
  share: oneOf(1, 0.4),
});

const walkers = ({ between, whole, oneOf }, name, main) => ({
  name,
  main,
  count: whole(1, 20),
  width: between(1, 6),
  pace: oneOf(1.35, 1.35, between(1, 3.5)),
  arrival: oneOf('leave', 'stop'),
  entry: oneOf('group', 'group', 'group', 'stream', 'fill'),
  delay: oneOf(0, 0, between(0, 10)),
  slowing: oneOf(0, 1),
  independence: oneOf(0, 1),
  companions: oneOf(0, 0.4),
  ...oneOf({}, {}, {}, {}, { arriveAt: 45 }, { waits: [{ along: 0.2, for: 2 }] }, { inStep: true }),
});

export function sceneToEdit(seed) {
  const luck = dice(seed);
  const { between, whole, oneOf } = luck;
  const some = (make, most) => Array.from({ length: whole(0, most) }, (_, n) => make(luck, n));
  const crowds = [
    walkers(luck, 'east', [
      [0, 0],
      [25, oneOf(0, between(-4, 4))],
      [50, 0],
    ]),
  ];
  const other = oneOf('none', 'none', 'crossing', 'marshals', 'fork', 'standing', 'locked');
  const guides = [];
  const movers = some(mover, 1);
  if (['crossing', 'marshals', 'locked'].includes(other)) crowds.push(walkers(luck, 'north', line(10, -12, 10, 18)));
  if (other === 'marshals') guides.push({ kind: 'marshal', crowds: ['east', 'north'] });
  if (other === 'fork') {
    Object.assign(crowds[0], { branches: [line(12, 0, 45, 20)], closed: [{ route: 1, from: between(0, 12) }] });
    guides.push(...oneOf([], [{ kind: 'usher', crowd: 'east' }]));
  }
  if (other === 'standing')
    crowds.push({ name: 'onlookers', count: 12, area: [...line(12, 1, 20, 1), ...line(20, 7, 12, 7)], watch: 'east' });
  const scene = createScene({
    seed,
    crowds: crowds.map((crowd) => ({ ...crowd, cues: some(cue, 1) })),
    guides,
    movers,
    obstacles: some(obstacle, 4),
    stops: some(stop, 1),
    avoidance: oneOf('orca', 'orca', 'force', 'contact'),
    lookAhead: oneOf(false, false, true),
    duration: oneOf(undefined, between(20, 45)),
    preroll: oneOf(undefined, undefined, between(0, 5)),
    set: oneOf(undefined, undefined, undefined, undefined, YARD, DECK),
  });
  if (other === 'locked') scene.crowds[1].locked = lockCrowd(scene, bake(scene), 'north');
  return scene;
}

const EDITS = {
  'add an obstacle': (scene, luck) => scene.obstacles.push(obstacle(luck)),
  'move an obstacle': ({ obstacles }, luck) => obstacles.splice(luck.whole(0, obstacles.length), 1, obstacle(luck)),
  'remove an obstacle': ({ obstacles }, luck) => obstacles.splice(luck.whole(0, obstacles.length - 1), 1),
  'add a stop': (scene, luck) => scene.stops.push(stop(luck)),
  'close a stop again': ({ stops }, luck) => stops.at(-1)?.closed.push(stop(luck).closed[0]),
  'remove a stop': ({ stops }) => stops.shift(),
  'add a mover': (scene, luck, nth) => scene.movers.push(mover(luck, nth + 2)),
  'send a mover elsewhere': ({ movers }, luck) =>
    movers
      .at(-1)
      ?.path.at(-1)
      .splice(0, 2, ...spot(luck)),
  'remove a mover': ({ movers }) => movers.shift(),
  'add a cue': ({ crowds }, luck) => luck.oneOf(...crowds).cues.push(cue(luck)),
  'remove a cue': ({ crowds }, luck) => luck.oneOf(...crowds).cues.shift(),
  'change the duration': (scene, { between, oneOf }) =>
    Object.assign(scene, { duration: oneOf(undefined, between(5, 60)) }),
};

/** The scene after its nth edit, and what that was. */
export function edited(scene, seed, nth) {
  const luck = dice(1000 * seed + nth + 1);
  const edit = luck.oneOf(...Object.keys(EDITS));
  const changed = structuredClone(scene);
  EDITS[edit](changed, luck, nth);
  return { edit, scene: createScene(changed) };
}
