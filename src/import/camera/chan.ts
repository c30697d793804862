import { Matrix4, Vector3 } from 'three';
import { DEGREE } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { InputError } from '../../scene/input-error.ts';
import { decodeText } from '../../scene/text.ts';
import { ROTATION_ORDERS } from './rotation-orders.ts';
import { checkFrameCount, eulerTurn, type Tracked, tangent } from './tracked.ts';

/** What a .chan does not say of itself. */
export interface ChanSettings {
  order: (typeof ROTATION_ORDERS)[number];
  /** What the eighth column is. */
  lens: 'angle' | 'focalLength';
  /** Millimetres across, and the frame's width over its height. */
  sensor: number;
  aspect: number;
  /** Millimetres, for a file with no eighth column. */
  focalLength: number;
}

/** For each frame: its number, the place, the three angles in degrees, and perhaps the lens. */
export type ChanRows = number[][];

function rowOf(line: string, number: number): number[] {
  // A comma is a decimal sign where something else parts the columns.
  const cells = /\d[ \t;]+[-+.\d]/.test(line) ? line.replace(/(\d),(\d)/g, '$1.$2').split(/[\s;]+/) : line.split(',');
  const row = cells
    .map((cell) => cell.trim().replace('\u2212', '-'))
    .filter(Boolean)
    .map(Number);
  if (row.length >= 7 && row.length <= 8 && row.every(Number.isFinite)) return row;
  throw new InputError(`line ${number} is not a frame, three places, three angles and perhaps a field of view`);
}

/** Frames that the file leaves out are filled in evenly. */
export function readChanRows(bytes: Uint8Array): ChanRows {
  const rows: ChanRows = [];
  for (const [n, text] of decodeText(bytes)
    .text.split(/\r\n?|\n/)
    .entries()) {
    const line = text.replace(/(#|\/\/).*|\p{Cc}$/u, '').trim();
    if (!line || (rows.length === 0 && /^"?frame\b/i.test(line))) continue;
    const [row, before] = [rowOf(line, n + 1), rows.at(-1)];
    if (!Number.isInteger(row[0])) throw new InputError(`line ${n + 1} does not begin with a whole frame`);
    if (before && (row[0] <= before[0] || row.length !== before.length))
      throw new InputError(`line ${n + 1} must have a later frame than the one before it, and as many columns`);
    checkFrameCount(row[0] - (rows[0] ?? row)[0] + 1);
    for (let frame = (before ?? row)[0] + 1; before && frame < row[0]; frame++) {
      const share = (frame - before[0]) / (row[0] - before[0]);
      const near = (i: number): number => (i >= 4 && i < 7 ? 360 * Math.round((before[i] - row[i]) / 360) : 0);
      rows.push(row.map((value, i) => (i === 0 ? frame : lerp(before[i], value + near(i), share))));
    }
    rows.push(row);
  }
  if (rows.length === 0) throw new InputError('the file is empty');
  return rows;
}

/** The mean sine of the horizon's tilt. */
function tiltOf(rows: ChanRows, order: string): number {
  const some = rows.filter((_, n) => n % Math.ceil(rows.length / 50) === 0);
  const tilts = some.map((row) => Math.abs(new Vector3(1, 0, 0).applyQuaternion(eulerTurn(row.slice(4), order)).y));
  return tilts.reduce((sum, tilt) => sum + tilt) / tilts.length;
}

/** Cameras are held about level. So Nuke's order is taken, unless it tilts the horizon and another plainly does not. */
export function likelyOrder(rows: ChanRows): ChanSettings['order'] {
  const own = tiltOf(rows, ROTATION_ORDERS[0]);
  return (
    (own > 0.03 && ROTATION_ORDERS.find((order) => tiltOf(rows, order) < own / (order === 'XYZ' ? 2 : 4))) ||
    ROTATION_ORDERS[0]
  );
}

export function chanCamera(name: string, rows: ChanRows, settings: ChanSettings): Tracked {
  const { order, lens, sensor, aspect } = settings;
  function focalLengthOf(value: number | undefined): number {
    if (value === undefined) return settings.focalLength;
    if (value <= 0 || (lens === 'angle' && value >= 180))
      throw new InputError(
        `its last column holds ${value}, which is no ${lens === 'angle' ? 'field of view' : 'focal length'}`,
      );
    return lens === 'angle' ? sensor / aspect / 2 / tangent((value * DEGREE) / 2) : value;
  }
  const frames = rows.map((row) => ({
    matrix: new Matrix4()
      .makeRotationFromQuaternion(eulerTurn(row.slice(4), order))
      .setPosition(row[1], row[2], row[3]),
    focalLength: focalLengthOf(row[7]),
  }));
  const caution = rows[0].length < 8 ? 'it has no lens, so give its focal length' : undefined;
  return { name, first: rows[0][0], frames, sensor, aspect, unit: 1, up: 'Y', caution };
}
