import { lerp } from '../../geometry/scalar.ts';
import type { Detail, Zone } from '../body.ts';
import { HEAD, HIP, HIPS, NECK, SIDES, type Side, SPINE, SPINE1, SPINE2 } from './skeleton.ts';

/**
 * An oval cross-section, in metres. `along` is its height, or for a shoe its z; `deep` is its middle on the remaining
 * axis. It is kept up to the detail `upTo`. `zone` colours from this ring on. `tilt` raises its front.
 */
export type Ring = [
  upTo: Detail,
  along: number,
  x: number,
  deep: number,
  halfWidth: number,
  halfDepth: number,
  zone?: Zone,
  tilt?: number,
];

/** A closed tube through rings that rise, or for a shoe that go from toe to heel. */
export interface Loft {
  rings: Ring[];
  lying?: boolean;
  /** Corners of a ring, for each detail. 0 leaves the loft out. */
  corners: [number, number, number];
  /** 0 for ovals; more for rounded boxes. */
  boxiness: number;
  /** The first ring's joint. */
  joint: number;
  /** Where along the loft each further joint takes over, and over what distance to either side. */
  handovers: [joint: number, along: number, blend: number][];
}

function trunk(build: number, figure: number): Loft {
  const girth = 1 + 0.07 * build;
  const belly = 1 + 0.15 * build;
  const hips = girth * lerp(1, 1.06, figure);
  const waist = belly * lerp(1, 0.88, figure);
  const chest = girth * lerp(1, 0.9, figure);
  const bust = 0.011 * figure;
  return {
    corners: [14, 8, 4],
    boxiness: 0.22,
    joint: HIPS,
    handovers: [
      [SPINE, 1.05, 0.06],
      [SPINE1, 1.17, 0.06],
      [SPINE2, 1.29, 0.06],
      [NECK, 1.49, 0.025],
      [HEAD, 1.565, 0.03],
    ],
    rings: [
      [2, 0.825, 0, -0.008, 0.06, 0.05, 'legs'],
      [0, 0.865, 0, -0.012, 0.135 * hips, 0.092 * hips],
      [1, 0.92, 0, -0.012, 0.156 * hips, 0.104 * hips],
      [2, 0.975, 0, -0.006, 0.152 * hips, 0.1 * hips, 'top'],
      [0, 0.97, 0, -0.005, 0.16 * hips, 0.108 * hips, 'top'],
      [0, 1.03, 0, 0.008 * build, 0.076 * (hips + waist), 0.102 * belly],
      [1, 1.11, 0, 0.004 + 0.01 * build, 0.14 * waist, 0.1 * waist],
      [0, 1.22, 0, 0.005 + 0.005 * build + bust / 2, 0.149 * chest, 0.107 * girth],
      [1, 1.3, 0, 0.003 + bust, 0.162 * chest, 0.114 * girth + bust / 2],
      [0, 1.375, 0, -0.005 + bust / 2, 0.172 * lerp(1, 0.95, figure), 0.1 * girth],
      [2, 1.432, 0, -0.014, 0.182 * lerp(1, 0.97, figure), 0.07 * chest],
      [0, 1.464, 0, -0.016, 0.118, 0.061],
      [2, 1.488, 0, -0.012, 0.056 * chest, 0.056 * chest, 'skin', -0.012],
      [0, 1.51, 0, -0.009, 0.046 * chest, 0.048 * chest],
      [2, 1.59, 0, 0, 0.045 * chest, 0.048 * chest],
    ],
  };
}

function headLofts(figure: number): Loft[] {
  const rigid = { boxiness: 0.08, joint: HEAD, handovers: [] };
  // Without the figure, the tied hair shrinks away inside the skull.
  const tied = (y: number, z: number, radius: number): Ring => {
    const half = lerp(0.25, 1, figure) * radius;
    return [1, lerp(1.66, y, lerp(0.25, 1, figure)), 0, lerp(0.25, 1, figure) * z, half, half, 'hair'];
  };
  const face: Ring[] = [
    [2, 1.524, 0, 0.052, 0.028, 0.028, 'skin'],
    [0, 1.545, 0, 0.033, 0.053, 0.058],
    [2, 1.585, 0, 0.016, 0.067, 0.081],
    [1, 1.635, 0, 0.008, 0.075, 0.091],
    [0, 1.68, 0, 0.006, 0.074, 0.092],
    [2, 1.7, 0, 0.004, 0.062, 0.078],
  ];
  const hair: Ring[] = [
    [0, 1.645, 0, 0.004, 0.068, 0.085, 'hair', 0.057],
    [2, 1.644, 0, 0.002, 0.082, 0.1, 'hair', 0.058],
    [0, 1.68, 0, 0, 0.084, 0.103, 'hair', 0.036],
    [2, 1.717, 0, 0.001, 0.071, 0.088, 'hair', 0.017],
    [1, 1.741, 0, 0.002, 0.046, 0.057, 'hair', 0.006],
    [0, 1.75, 0, 0.002, 0.018, 0.022],
  ];
  const nose: Ring[] = [
    [0, 1.596, 0, 0.094, 0.012, 0.008, 'skin'],
    [0, 1.605, 0, 0.097, 0.017, 0.019],
    [0, 1.652, 0, 0.093, 0.007, 0.007],
  ];
  const tail = [
    tied(1.53, -0.112, 0.01),
    tied(1.59, -0.122, 0.03),
    tied(1.65, -0.12, 0.036),
    tied(1.695, -0.095, 0.02),
  ];
  return [
    { ...rigid, corners: [12, 6, 4], rings: face },
    { ...rigid, corners: [12, 6, 4], rings: hair },
    { ...rigid, corners: [4, 0, 0], rings: nose },
    { ...rigid, corners: [6, 4, 0], rings: tail },
  ];
}

function armLofts(side: Side, build: number, figure: number): Loft[] {
  const { out } = side;
  const girth = (1 + 0.1 * build) * lerp(1, 0.88, figure);
  const ring = (upTo: Detail, y: number, x: number, across: number, deep: number, zone?: Zone): Ring => [
    upTo,
    y,
    out * x,
    -0.012,
    across * girth,
    deep * girth,
    zone,
  ];
  const arm: Loft = {
    corners: [8, 4, 3],
    boxiness: 0,
    joint: side.hand,
    handovers: [
      [side.foreArm, 0.87, 0.02],
      [side.arm, 1.115, 0.04],
      [side.shoulder, 1.445, 0.04],
    ],
    rings: [
      ring(2, 0.712, 0.238, 0.011, 0.022, 'skin'),
      ring(0, 0.745, 0.249, 0.017, 0.036),
      ring(1, 0.8, 0.251, 0.021, 0.042),
      ring(0, 0.862, 0.246, 0.02, 0.026),
      ring(0, 0.897, 0.243, 0.021, 0.026, 'sleeves'),
      ring(2, 0.895, 0.243, 0.031, 0.034, 'sleeves'),
      ring(0, 1.04, 0.227, 0.041, 0.044),
      ring(0, 1.085, 0.222, 0.041, 0.043),
      ring(2, 1.115, 0.218, 0.04, 0.044),
      ring(0, 1.15, 0.213, 0.042, 0.045),
      ring(0, 1.27, 0.197, 0.047, 0.053),
      ring(1, 1.365, 0.181, 0.051, 0.057),
      ring(2, 1.41, 0.17, 0.048, 0.053),
      ring(1, 1.44, 0.15, 0.034, 0.04),
    ],
  };
  const thumb: Ring[] = [
    [0, 0.775, out * 0.234, 0.036, 0.008, 0.008, 'skin'],
    [0, 0.812, out * 0.238, 0.03, 0.012, 0.013],
    [0, 0.855, out * 0.244, 0.002, 0.012, 0.014],
  ];
  return [arm, { corners: [5, 0, 0], boxiness: 0, joint: side.hand, handovers: [], rings: thumb }];
}

function legLofts(side: Side, build: number, figure: number): Loft[] {
  const x = side.out * HIP.out;
  const girth = 1 + 0.08 * build;
  const thigh = girth * lerp(1, 1.04, figure);
  const leg: Loft = {
    corners: [10, 5, 3],
    boxiness: 0,
    joint: side.leg,
    handovers: [
      [side.upLeg, 0.5, 0.055],
      [HIPS, 0.92, 0.08],
    ],
    rings: [
      [2, 0.07, x, 0, 0.036, 0.04, 'legs'],
      [0, 0.15, x, -0.002, 0.039, 0.043],
      [1, 0.36, x, -0.01, 0.053 * girth, 0.06 * girth],
      [0, 0.455, x, -0.002, 0.052 * girth, 0.056 * girth],
      [2, 0.5, x, 0.003, 0.054 * girth, 0.061 * girth],
      [0, 0.55, x, 0.003, 0.058 * girth, 0.062 * girth],
      [0, 0.7, x, 0.004, 0.073 * thigh, 0.08 * thigh],
      [2, 0.82, x * 0.97, 0, 0.081 * thigh, 0.089 * thigh],
      [0, 0.9, x * 0.92, -0.008, 0.081 * thigh, 0.09 * thigh],
      [2, 0.97, x * 0.8, -0.006, 0.066 * thigh, 0.075 * thigh],
    ],
  };
  const sole = (upTo: Detail, z: number, halfWidth: number, height: number, lift = 0): Ring => [
    upTo,
    z,
    x,
    lift + height / 2,
    halfWidth,
    height / 2,
    'shoes',
  ];
  const shoe: Loft = {
    lying: true,
    corners: [8, 4, 4],
    boxiness: 0.55,
    joint: side.toe,
    handovers: [[side.foot, 0.135, -0.025]],
    rings: [
      sole(2, 0.205, 0.024, 0.024, 0.005),
      sole(0, 0.182, 0.04, 0.04),
      sole(1, 0.135, 0.047, 0.052),
      sole(0, 0.075, 0.043, 0.072),
      sole(1, 0.025, 0.04, 0.098),
      sole(0, -0.04, 0.037, 0.094),
      sole(2, -0.06, 0.026, 0.068, 0.003),
    ],
  };
  return [leg, shoe];
}

/** The walker's shape, for an outfit's build and figure. */
export const walkerLofts = (build: number, figure: number): Loft[] => [
  trunk(build, figure),
  ...headLofts(figure),
  ...SIDES.flatMap((side) => [...armLofts(side, build, figure), ...legLofts(side, build, figure)]),
];
