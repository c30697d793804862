/** A body's chest depth, as a share of its shoulder width. */
export const DEPTH_SHARE = 0.55;

/** How far apart two bodies are, along the axis that parts them best. */
export interface Separation {
  /** Metres; negative where they overlap. */
  gap: number;
  /** The unit axis, from the first body toward the second. */
  x: number;
  z: number;
}

/** Bodies as rectangles: half the shoulder width, and the unit direction faced. */
export interface Rectangles {
  radius: Float64Array;
  facingX: Float64Array;
  facingZ: Float64Array;
}

function tryAxis(out: Separation, axisX: number, axisZ: number, dx: number, dz: number, extent: number): void {
  const apart = dx * axisX + dz * axisZ;
  const gap = Math.abs(apart) - extent;
  if (gap <= out.gap) return;
  out.gap = gap;
  out.x = apart < 0 ? -axisX : axisX;
  out.z = apart < 0 ? -axisZ : axisZ;
}

/** By separating axes, which also find a cross-shaped overlap. Body j lies (dx, dz) from body i. */
export function separate(
  bodies: Rectangles,
  i: number,
  j: number,
  dx: number,
  dz: number,
  out: Separation,
): Separation {
  const { radius, facingX, facingZ } = bodies;
  const aligned = Math.abs(facingX[i] * facingX[j] + facingZ[i] * facingZ[j]);
  const crossed = Math.abs(facingX[i] * facingZ[j] - facingZ[i] * facingX[j]);
  const otherDepth = DEPTH_SHARE * aligned + crossed;
  const otherWidth = DEPTH_SHARE * crossed + aligned;
  out.gap = -Infinity;
  tryAxis(out, facingX[i], facingZ[i], dx, dz, DEPTH_SHARE * radius[i] + otherDepth * radius[j]);
  tryAxis(out, -facingZ[i], facingX[i], dx, dz, radius[i] + otherWidth * radius[j]);
  tryAxis(out, facingX[j], facingZ[j], dx, dz, DEPTH_SHARE * radius[j] + otherDepth * radius[i]);
  tryAxis(out, -facingZ[j], facingX[j], dx, dz, radius[j] + otherWidth * radius[i]);
  return out;
}
