import { Matrix4 } from 'three';
import { POSE_WIDTH, type Rig } from '../rig.ts';

// Metres, for the standard height. The walker faces +Z, so its left is +X. At rest no joint is turned.

export const HIPS_HEIGHT = 0.96;
/** The hip joint, from the middle of the pelvis. */
export const HIP = { out: 0.088, down: 0.04 };
export const THIGH = 0.42;
export const SHIN = 0.425;
export const ANKLE_HEIGHT = 0.075;
/** From the ground under the ankle. */
export const FOOT = { heel: 0.055, ball: 0.135, ballHeight: 0.02, toe: 0.07 };

type Row = [name: string, parent: string, x: number, y: number, z: number];

const limbs = (side: string, out: number): Row[] => [
  [`${side}Shoulder`, 'Spine2', out * 0.03, 1.42, -0.012],
  [`${side}Arm`, `${side}Shoulder`, out * 0.178, 1.405, -0.012],
  [`${side}ForeArm`, `${side}Arm`, out * 0.218, 1.115, -0.012],
  [`${side}Hand`, `${side}ForeArm`, out * 0.246, 0.87, -0.012],
  [`${side}UpLeg`, 'Hips', out * HIP.out, HIPS_HEIGHT - HIP.down, 0],
  [`${side}Leg`, `${side}UpLeg`, out * HIP.out, ANKLE_HEIGHT + SHIN, 0],
  [`${side}Foot`, `${side}Leg`, out * HIP.out, ANKLE_HEIGHT, 0],
  [`${side}ToeBase`, `${side}Foot`, out * HIP.out, FOOT.ballHeight, FOOT.ball],
];

const ROWS: Row[] = [
  ['Hips', '', 0, HIPS_HEIGHT, 0],
  ['Spine', 'Hips', 0, 1.05, -0.01],
  ['Spine1', 'Spine', 0, 1.17, -0.01],
  ['Spine2', 'Spine1', 0, 1.29, -0.012],
  ['Neck', 'Spine2', 0, 1.48, -0.015],
  ['Head', 'Neck', 0, 1.565, -0.002],
  ...limbs('Left', 1),
  ...limbs('Right', -1),
];

const jointNamed = (name: string): number => ROWS.findIndex((row) => row[0] === name);

const side = (name: string, out: number) => ({
  name,
  /** The sign of x on this side. */
  out,
  shoulder: jointNamed(`${name}Shoulder`),
  arm: jointNamed(`${name}Arm`),
  foreArm: jointNamed(`${name}ForeArm`),
  hand: jointNamed(`${name}Hand`),
  upLeg: jointNamed(`${name}UpLeg`),
  leg: jointNamed(`${name}Leg`),
  foot: jointNamed(`${name}Foot`),
  toe: jointNamed(`${name}ToeBase`),
});

export const SIDES = [side('Left', 1), side('Right', -1)] as const;
export type Side = (typeof SIDES)[number];

export const [HIPS, SPINE, SPINE1, SPINE2, NECK, HEAD] = ROWS.keys();

function buildRig(): Rig {
  const rest = new Float32Array(ROWS.length * POSE_WIDTH);
  const joints = ROWS.map(([name, parentName, x, y, z], joint) => {
    const parent = jointNamed(parentName);
    const [, , parentX, parentY, parentZ] = ROWS[parent] ?? ['', '', 0, 0, 0];
    rest.set([x - parentX, y - parentY, z - parentZ, 0, 0, 0, 1, 1, 1, 1], joint * POSE_WIDTH);
    return { name, parent, inverseBind: new Matrix4().makeTranslation(-x, -y, -z) };
  });
  return { joints, rest };
}

export const WALKER_RIG = buildRig();
