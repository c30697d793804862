import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WALKER } from '../src/character/walker/walker.ts';
import { loadCharacter } from '../src/import/character/character.ts';
import { JOINT_ROLES } from '../src/scene/schema/look.ts';
import { characterOf, dataOf, EAST, follow, gaitFigures, steadily, worstSlide } from './gait-figures.ts';
import { madeCapture } from './made-capture.ts';
import { asGlb, madeCharacter } from './made-character.ts';
import { madeRig, NAMINGS } from './made-rig.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';

const rigged = async (options, fields) => characterOf(await asGlb(madeRig(options)), fields);
const range = (values) => Math.max(...values) - Math.min(...values);
const QUARTER = Math.PI / 2;

/** The furthest that a vertex of a rig made from the walker is from the walker's own, through a walk and a run. */
function unlikeWalker(character) {
  const gaps = [1.3, 3.5].flatMap((speed) => {
    const [own, walker] = [character, WALKER].map((each) => steadily(each, speed, { parts: each.body(0) }));
    return [20, 27, 33].flatMap((frame) => {
      const wanted = walker.skin(frame);
      return own.skin(frame).map((point, i) => point.distanceTo(wanted[i]));
    });
  });
  return gaps.reduce((most, gap) => Math.max(most, gap));
}

describe('a rig with no clips walks as the walker that it was made from', () => {
  test.each(Object.keys(NAMINGS))('with the names of %s', async (kind) => {
    const names = NAMINGS[kind];
    const character = await rigged({ names, raised: 1.43, twist: 2, helpers: true });
    const found = (role) => character.rig.joints[character.standing.match[role]]?.name;
    const limbs = JOINT_ROLES.filter((role) => /^(Hips|Head|Left|Right)/.test(role));
    expect(limbs.map(found)).toEqual(limbs.map((role) => names[JOINT_ROLES.indexOf(role)]));
    expect(unlikeWalker(character)).toBeLessThan(0.06);
  });

  test("whatever its pose, unit, axes and joints' axes, and with feet that hang from the root", async () => {
    const options = fc.record({
      names: fc.constantFrom(NAMINGS.Unreal, NAMINGS['no names']),
      raised: fc.constantFrom(0, 0.7, 1.43),
      twist: fc.constantFrom(0, 3),
      axes: fc.constantFrom(
        [0, 0, 0],
        [0, Math.PI, 0],
        [0, 0.6, 0],
        [QUARTER, 0, 0],
        [-QUARTER, QUARTER, 0],
        [0, 0, QUARTER],
      ),
      unit: fc.constantFrom(0.01, 1, 39.37),
      helpers: fc.boolean(),
      looseFeet: fc.boolean(),
    });
    const walksAlike = async (each) => unlikeWalker(await rigged(each)) < 0.06;
    await fc.assert(fc.asyncProperty(options, walksAlike), { seed: 14, numRuns: 25, endOnFailure: true });
  });

  test('and a wrong joint can be corrected', async () => {
    const names = NAMINGS.Unreal;
    const character = await rigged(
      { names, helpers: true },
      { joints: { LeftForeArm: 'upperarm_l_twist', Neck: null } },
    );
    const { match } = character.standing;
    expect([character.rig.joints[match.LeftForeArm].name, match.Neck]).toEqual(['upperarm_l_twist', undefined]);
  });
});

describe('feet stay on their prints', () => {
  const stairs = (x) => 0.17 * Math.max(0, Math.floor((x - 1) / 0.3));
  const onGround = (ground, speed) => [
    { seconds: 6, speed: () => speed, yaw: EAST, floor: (time) => ground(speed * time) },
    ground,
  ];
  const byClips = async () =>
    characterOf(
      await asGlb(
        madeCharacter({
          clips: [
            ['Idle', 0],
            ['Walk', 1.1],
            ['Run', 4.5],
          ],
        }),
      ),
    );
  const bodies = {
    'by rules': () => rigged({ names: NAMINGS.Biped, raised: 0.7, looseFeet: true }),
    'by clips': byClips,
  };
  const shots = {
    'through start, walk, run, turn and stop': [TOUR],
    'up a slope': onGround((x) => 0.25 * x, 1.1),
    'down a slope': onGround((x) => -0.25 * x, 1.1),
    'up stairs': onGround(stairs, 0.7),
    'down stairs': onGround((x) => -stairs(x), 0.7),
  };
  test.each(Object.keys(bodies).flatMap((body) => Object.keys(shots).map((shot) => [body, shot])))(
    '%s, %s',
    async (body, shot) => {
      const [[script, ground], character] = [shots[shot], await bodies[body]()];
      const { take } = scriptedTake(script);
      const walker = follow(character, take, take.tracks[0], { parts: character.body(0), underfoot: ground });
      const { slide, sink, contacts } = worstSlide(walker, take.frameCount - 1, ground);
      expect(contacts).toBeGreaterThan(200);
      expect(slide).toBeLessThan(0.02);
      expect(sink).toBeLessThan(0.02);
    },
  );
});

test.each([0.6, 1.35, 2.2, 4])('no knee snaps straight, or jerks, at %d m/s', (speed) => {
  const { joints } = steadily(WALKER, speed);
  const bends = Array.from({ length: 96 }, (_, half) => {
    const [hip, knee, ankle] = joints(24 + half / 2).slice(JOINT_ROLES.indexOf('LeftUpLeg'));
    return (knee.clone().sub(hip).angleTo(ankle.sub(knee)) * 180) / Math.PI;
  });
  expect(Math.min(...bends)).toBeGreaterThan(speed > 3 ? 20 : 7);
  expect(Math.max(...bends.slice(2).map((bend, i) => Math.abs(bend + bends[i] - 2 * bends[i + 1])))).toBeLessThan(20);
});

describe('motion from another file', () => {
  const clipOf = async (name, options) => ({ name, data: await dataOf(madeCapture(options), 'motion') });
  const swingOf = (character) => {
    const { joints } = steadily(character, 1.3);
    const [hips, hand] = ['Hips', 'LeftHand'].map((role) => character.standing.match[role]);
    return range(
      Array.from({ length: 30 }, (_, frame) => joints(24 + frame)).map((places) => places[hand].x - places[hips].x),
    );
  };

  test.each([
    ['that goes along +Z', {}],
    ['that goes aslant, at 120 frames a second', { yaw: 140, fps: 120 }],
    ['with a position for every joint', { places: true }],
  ])('is cut to a cycle and played on another skeleton, from a capture %s', async (_, options) => {
    const clips = [await clipOf('take 7', { speed: 1.4, ...options })];
    const character = await rigged({ names: NAMINGS.Rigify, raised: 1.43, twist: 2, unit: 100 }, { clips });
    expect(character.findings.walk.name).toBe('take 7');
    expect(character.findings.walkSpeed / 140).toBeCloseTo(1, 1);
    expect(gaitFigures(character, 1.3)).toMatchObject({ slip: expect.closeTo(0, 2), breadth: expect.closeTo(0.55, 1) });
  });

  test('gives our walker its own manner, and its roles by how fast it goes', async () => {
    const [brisk, heavy] = [await clipOf('a', { speed: 1.3, gait: 1 }), await clipOf('b', { speed: 1.3, gait: 3 })];
    const [one, other] = await Promise.all([brisk, heavy].map((clip) => loadCharacter({ name: 'Ann', clips: [clip] })));
    expect(swingOf(one)).toBeGreaterThan(1.5 * swingOf(other));
    const clips = [await clipOf('c', { speed: 4 }), brisk, heavy, await clipOf('waiting', { speed: 0 })];
    const all = await loadCharacter({ name: 'Ann', clips });
    expect([all.findings.idle.name, all.gaits, all.findings.run.name]).toEqual(['waiting', ['a', 'b'], 'c']);
    const { take } = scriptedTake({ seconds: 0.1, speed: () => 1, yaw: EAST }, { count: 60 });
    expect(take.tracks.filter((track) => all.perform(take, track).gait === 1).length).toBeCloseTo(30, -1.3);
    expect((await loadCharacter({ name: 'Ann', clips, walk: 'b' })).gaits).toEqual(['b']);
  });

  test('that fits no person is refused by name', async () => {
    const worm =
      'HIERARCHY\nROOT worm\n{\nOFFSET 0 0 0\nCHANNELS 1 Xrotation\n}\nMOTION\nFrames: 2\nFrame Time: 1\n0\n9\n';
    const clips = [{ name: 'wriggle', data: await dataOf(worm, 'motion') }];
    await expect(rigged({ names: NAMINGS.Biped }, { clips })).rejects.toThrow(
      /"wriggle" does not fit it: its skeleton is no person's/,
    );
  });
});

test("the walker's people have ways of their own", () => {
  const { take } = scriptedTake(
    { seconds: 3, speed: () => 1.35, yaw: EAST },
    { count: 40, crowd: { look: { heights: [1.75, 1.75] } } },
  );
  const people = take.tracks.map((track) => {
    const { joints, gait } = follow(WALKER, take, track);
    const frames = Array.from({ length: 30 }, (_, frame) => joints(24 + frame));
    const bends = frames.map((at) => at[8].clone().sub(at[7]).angleTo(at[9].clone().sub(at[8])));
    return { gait, elbow: (range(bends) * 180) / Math.PI, rise: range(frames.map(([hips]) => hips.y)) };
  });
  expect(new Set(people.map(({ gait }) => gait)).size).toBe(4);
  // The captured walks' elbows go through 23° to 57°.
  expect(Math.min(...people.map(({ elbow }) => elbow))).toBeLessThan(23);
  expect(Math.max(...people.map(({ elbow }) => elbow))).toBeGreaterThan(45);
  expect(Math.min(...people.map(({ rise }) => rise))).toBeGreaterThan(0.045);
});
