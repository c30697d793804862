// The built-in actions. Each gives one moment of its cycle, in one of `STYLES` ways, for our walker's body. All are choices.
import { cos, sin, TAU } from '../../geometry/portable.ts';
import { lerp, square } from '../../geometry/scalar.ts';
import type { Gesture } from '../../scene/schema/stage.ts';
import type { Reach, Triple } from './arms.ts';

/** Radians and metres. Yaws and rolls are toward the leading hand. */
export interface Attitude {
  lead?: Reach;
  other?: Reach;
  /** Forward, round and sideways. */
  chest?: Triple;
  head?: Triple;
  /** By which the knees let the pelvis down, and by which it goes back. */
  dip?: number;
  back?: number;
}

type Acting = (style: number, beat: number) => Attitude;

/** From -1 to 1, so many times in a cycle. */
const wave = (beat: number, times: number, late = 0): number => sin(TAU * (times * beat - late));

/** From 0 to 1: a trait that each style has more or less of. */
const trait = (style: number, nth: number): number => ((style + 1) * [0.618, 0.382, 0.755, 0.276][nth] + nth / 3) % 1;

const overhead = (out: number, up: number, forward: number): Reach => ({
  wrist: [out, up, forward],
  elbow: [1, -0.3, 0.35],
  palm: [-0.4, 0, 1],
});
const beforeChest = (out: number, up: number, forward: number, palm: Triple = [-1, 0, 0], curl = 0): Reach => ({
  wrist: [out, up, forward],
  elbow: [0.45, -1, -0.35],
  palm,
  curl,
});
export const ON_HIP: Reach = { wrist: [0.2, -0.35, 0.01], elbow: [1, 0, -0.45], palm: [-1, -0.3, 0], curl: -0.3 };

const cheer: Acting = (style, beat) => {
  const [pump, late] = [wave(beat, 2), wave(beat, 2, 0.5 * +(style % 4 === 2))];
  const [wide, high] = [lerp(0.22, 0.42, trait(style, 0)), lerp(0.36, 0.45, trait(style, 1))];
  const body = {
    chest: [-0.1 - 0.03 * pump, 0, 0],
    head: [-0.12 - 0.1 * trait(style, 2), 0, 0],
    dip: 0.022 * (1 - pump),
  } as const;
  if (style % 4 === 1) {
    const sway = 0.12 * wave(beat, 1);
    const swaying = { chest: [-0.08, 0, 0.6 * sway], dip: 0.012 * (1 - pump) } as const;
    return { ...body, ...swaying, lead: overhead(wide + sway, 0.47, 0.1), other: overhead(wide - sway, 0.47, 0.1) };
  }
  const lead = overhead(wide, high + 0.07 * pump, 0.13 + 0.03 * pump);
  if (style === 7) return { ...body, lead, other: beforeChest(0.22, -0.02 + 0.04 * pump, 0.22) };
  return { ...body, lead, other: overhead(wide, high - 0.03 + 0.07 * late, 0.13 + 0.03 * late) };
};

const clap: Acting = (style, beat) => {
  // Hands meet sharply, and linger apart.
  const open = Math.abs(sin(Math.PI * 3 * beat)) * lerp(0.06, 0.11, trait(style, 0));
  if (style === 4) {
    const high = { ...overhead(0.035 + 1.3 * open, 0.42, 0.18), palm: [-1, 0, 0] as const, curl: -0.3 };
    return { lead: high, other: high, head: [-0.1, 0, 0], chest: [-0.05, 0, 0] };
  }
  const [up, forward] = [lerp(-0.2, -0.05, trait(style, 1)), lerp(0.22, 0.29, trait(style, 2))];
  return {
    lead: beforeChest(0.045 + 1.2 * open, up + 0.3 * open, forward, [-1, -0.2, 0], -0.35),
    other: beforeChest(0.045 + 0.7 * open, up - 0.015, forward, [-1, 0.2, 0], -0.35),
    chest: [0.02 + 0.1 * open, 0, 0],
    head: [0.03 * wave(beat, 1), 0, 0.1 * (trait(style, 3) - 0.5)],
  };
};

const waveHand: Acting = (style, beat) => {
  const height = trait(style, 1);
  const swing = wave(beat, 2);
  const lead: Reach = {
    wrist: [
      0.36 + lerp(0.06, 0.12, height) * swing,
      lerp(0.12, 0.42, height) - 0.02 * square(swing),
      lerp(0.2, 0.12, height),
    ],
    elbow: [0.8, -1, 0.2],
    palm: [-0.15, 0, 1],
  };
  return {
    lead,
    other: style === 5 ? { ...lead, wrist: [lead.wrist[0], lead.wrist[1] - 0.04, lead.wrist[2]] } : undefined,
    chest: [-0.03, 0, -0.07 * height + 0.012 * swing],
    head: [-0.05, 0, 0.06],
  };
};

const point: Acting = (style, beat) => {
  const jab = square((1 + wave(beat, style % 2 ? 2 : 1)) / 2);
  const wrist = [lerp(0.12, 0.24, trait(style, 0)), lerp(0, 0.2, trait(style, 1)), 0.53 - 0.07 * jab] as const;
  return {
    lead: { wrist, elbow: [0.6, -1, 0], palm: [-0.6, -1, 0] },
    other: style % 4 === 3 ? ON_HIP : undefined,
    chest: [0.03, -0.16, 0],
    head: [-0.05, 0.16 + 0.12 * wave(beat, 1, 0.3) * trait(style, 2), 0],
  };
};

const talk: Acting = (style, beat) => {
  const hand = (late: number, lively: number): Reach => {
    const stress = lively * (0.55 + 0.45 * wave(beat, 1, late));
    const out = 0.19 + 0.07 * stress * wave(beat, 2, late + trait(style, 0));
    const up = -0.3 + stress * (0.11 + 0.04 * wave(beat, 4 + (style % 2), late));
    return beforeChest(out, up, 0.22 + 0.06 * stress, [-0.8, 0.4 + stress, 0], -0.1);
  };
  return {
    lead: hand(trait(style, 1), 1),
    other: style % 3 === 0 ? undefined : hand(trait(style, 1) + 0.3, lerp(0.4, 1, trait(style, 2))),
    chest: [0.025 * wave(beat, 2), 0.05 * wave(beat, 1, 0.2), 0],
    head: [0.05 * wave(beat, 4, 0.1) * wave(beat, 1), 0.08 * wave(beat, 1, 0.6), 0.06 * wave(beat, 2, 0.4)],
  };
};

/** Some listen, and some read. */
const phone: Acting = (style, beat) => {
  if (style % 2 === 0) {
    return {
      lead: {
        wrist: [0.105, 0.115, 0.085],
        elbow: [0.35 + 0.5 * trait(style, 0), -1, 0.6],
        palm: [-1, 0, 0],
        curl: -0.1,
      },
      other: style === 2 ? ON_HIP : undefined,
      head: [0.08 + 0.04 * wave(beat, 3) * wave(beat, 1), 0.05 * wave(beat, 1), 0.12],
    };
  }
  const up = lerp(-0.2, -0.1, trait(style, 1));
  return {
    lead: beforeChest(0.06, up + 0.004 * wave(beat, 6), 0.25, [-0.5, 0.8, -0.4]),
    other: style % 4 === 1 ? beforeChest(0.07, up - 0.01, 0.24, [-0.5, 0.8, -0.4]) : undefined,
    chest: [0.07, 0, 0],
    head: [0.5 + 0.02 * wave(beat, 1), 0, 0],
  };
};

const cower: Acting = (style, beat) => {
  const [low, shiver] = [trait(style, 1), 0.008 * wave(beat, 5) + 0.015 * wave(beat, 1)];
  const cover = (up: number): Reach => ({
    wrist: [0.09, up, 0.17],
    elbow: [0.35, -0.6, 1],
    palm: [-0.6, -0.2, -1],
    curl: 0.5,
  });
  return {
    lead: cover(0.25),
    other: cover(style % 2 ? 0.22 : 0.1),
    chest: [lerp(0.65, 0.95, low) + shiver, 0.5 * (trait(style, 0) - 0.5), 0],
    head: [0.45, 0.3 * (trait(style, 2) - 0.5), 0],
    dip: lerp(0.22, 0.42, low) + shiver / 2,
    back: lerp(0.13, 0.22, low),
  };
};

export const ACTING: Record<Gesture | 'cower', Acting> = { cheer, clap, wave: waveHand, point, talk, phone, cower };

const BEHIND: Reach = { wrist: [0.07, -0.44, -0.16], elbow: [1, 0, -0.6], palm: [0, 0, -1] };
const IN_FRONT: Reach = { wrist: [0.06, -0.44, 0.17], elbow: [1, 0, -0.4], palm: [-0.3, 0, -1], curl: 0.1 };
const folded = (up: number, forward: number): Reach => ({
  wrist: [-0.05, up, forward],
  elbow: [1, -1.1, 0.25],
  palm: [0, 0, -1],
  curl: 0.45,
});
const POCKET: Reach = { wrist: [0.175, -0.46, 0.07], elbow: [0.7, 0, -1], palm: [-0.6, 0, -1], curl: 0.25 };

/** For each style, the hands of one who stands at ease. */
export const AT_EASE: readonly Attitude[] = [
  {},
  { lead: folded(-0.2, 0.19), other: folded(-0.26, 0.165) },
  { lead: POCKET, other: POCKET },
  {},
  { lead: BEHIND, other: BEHIND },
  { lead: ON_HIP },
  { lead: IN_FRONT, other: IN_FRONT },
  { other: POCKET },
];

const onThigh = (out: number, up: number, forward: number): Reach => ({
  wrist: [out, up, forward],
  elbow: [0.6, -0.3, -1],
  palm: [-0.2, -1, 0],
  curl: -0.1,
});
const seated = (pitch: number, lead: Reach, other = lead): Attitude => ({
  lead,
  other,
  chest: [pitch, 0, 0],
  head: [-0.85 * pitch, 0, 0],
});
const ON_KNEES: Reach = { wrist: [0.06, -0.36, 0.25], elbow: [0.7, -0.6, -0.7], palm: [-1, 0, 0] };

/** For each style, one who sits on a seat; and on the ground, with arms round the knees. */
export const SEATED: readonly Attitude[] = [
  seated(0.05, onThigh(0.13, -0.37, 0.23)),
  seated(-0.06, folded(-0.2, 0.19), folded(-0.26, 0.165)),
  seated(0.5, ON_KNEES),
  seated(0.1, onThigh(0.05, -0.37, 0.18)),
  seated(0.22, onThigh(0.13, -0.36, 0.27), onThigh(0.12, -0.37, 0.16)),
  seated(-0.03, onThigh(0.14, -0.37, 0.17), onThigh(0.04, -0.36, 0.19)),
  seated(0.42, ON_KNEES, onThigh(0.13, -0.37, 0.2)),
  seated(0.14, onThigh(0.12, -0.36, 0.28)),
];
export const onGround = (style: number): Attitude =>
  seated(lerp(0.2, 0.4, trait(style, 0)), {
    wrist: [lerp(0.06, 0.15, trait(style, 1)), 0.02 - 0.08 * trait(style, 2), 0.46],
    elbow: [1, -0.5, 0],
    palm: [-0.5, -1, -0.3],
    curl: 0.4,
  });

/** What one at rest does through a cycle: slow noise from -1 to 1, for the nth of its small movements. */
export const fidget = (style: number, beat: number, nth: number): number =>
  0.6 * cos(TAU * ((1 + (nth & 1)) * beat + trait(style, nth))) +
  0.4 * wave(beat, 3 + ((style + nth) % 2), trait(style + nth, 0));
