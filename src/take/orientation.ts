import { Matrix4, Quaternion, Vector3 } from 'three';
import { atan2, cos, DEGREE, sin } from '../geometry/portable.ts';
import type { Camera } from '../scene/schema/camera.ts';

// A scene gives a camera an aim and a roll, and other programs a rotation. Unturned, it looks along -Z with +Y up.

export type Aimed = Pick<Camera, 'position' | 'target' | 'roll'>;

const UP = new Vector3(0, 1, 0);

export function rotationOf({ position, target, roll = 0 }: Aimed): Quaternion {
  const aim = new Matrix4().lookAt(new Vector3(...position), new Vector3(...target), UP);
  const level = new Quaternion().setFromRotationMatrix(aim).normalize();
  return roll === 0 ? level : level.multiply(new Quaternion(0, 0, sin((roll * DEGREE) / 2), cos((roll * DEGREE) / 2)));
}

/** A hundredth of a millimetre, which at the nearest aim is a thousandth of a pixel. */
const fine = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;

/** Aims at the point `distance` metres ahead. Of the rolls that fit, it gives the nearest to `near` degrees. */
export function aimedBy(place: Vector3, rotation: Quaternion, distance: number, near = 0): Required<Aimed> {
  const ahead = new Vector3(0, 0, -distance).applyQuaternion(rotation).add(place);
  const [position, target] = [place, ahead].map((point) => point.toArray().map(fine) as Aimed['position']);
  const { z, w } = rotationOf({ position, target }).invert().multiply(rotation);
  const roll = (2 * atan2(z, w)) / DEGREE;
  return { position, target, roll: fine(roll + 360 * Math.round((near - roll) / 360)) };
}
