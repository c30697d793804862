// Engines round Math.sin and its kin differently, and a crowd amplifies the last bit. These use only + - * / and
// sqrt, which IEEE 754 fixes exactly. They are good to about 1e-12.

export const TAU = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

export const length = (x: number, z: number): number => Math.sqrt(x * x + z * z);

/** The same direction, between -π and π. */
export const wrapAngle = (angle: number): number => angle - TAU * Math.floor(angle / TAU + 0.5);

export function sin(angle: number): number {
  let x = wrapAngle(angle);
  if (x > Math.PI / 2) x = Math.PI - x;
  else if (x < -Math.PI / 2) x = -Math.PI - x;
  const q = x * x;
  const tail = 1 / 362880 + q * (-1 / 39916800 + q * (1 / 6227020800 + q * (-1 / 1307674368000 + q / 355687428096000)));
  return x * (1 + q * (-1 / 6 + q * (1 / 120 + q * (-1 / 5040 + q * tail))));
}

export const cos = (angle: number): number => sin(angle + Math.PI / 2);

const ROOT_3 = Math.sqrt(3);

/** For 0 ≤ x ≤ 1. Turning back by 30° keeps the series' argument under tan 15°. */
function atanOfUnit(x: number): number {
  const turned = x > 2 - ROOT_3;
  const t = turned ? (x * ROOT_3 - 1) / (x + ROOT_3) : x;
  const q = t * t;
  const tail = 1 / 9 + q * (-1 / 11 + q * (1 / 13 + q * (-1 / 15 + q / 17)));
  return (turned ? Math.PI / 6 : 0) + t * (1 + q * (-1 / 3 + q * (1 / 5 + q * (-1 / 7 + q * tail))));
}

export function atan2(y: number, x: number): number {
  const up = Math.abs(y);
  const along = Math.abs(x);
  if (up === 0 && along === 0) return 0;
  const acute = up > along ? Math.PI / 2 - atanOfUnit(along / up) : atanOfUnit(up / along);
  const angle = x < 0 ? Math.PI - acute : acute;
  return y < 0 ? -angle : angle;
}

export function exp(x: number): number {
  if (x < -700) return 0;
  if (x > 700) return Infinity;
  let doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * Math.LN2;
  let result = 1;
  for (let n = 11; n > 0; n--) result = 1 + (result * rest) / n;
  let factor = doublings < 0 ? 0.5 : 2;
  for (doublings = Math.abs(doublings); doublings > 0; doublings >>= 1, factor *= factor) {
    if (doublings & 1) result *= factor;
  }
  return result;
}
