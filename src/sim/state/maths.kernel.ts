// As in geometry/, to the last bit. WebAssembly's own min and max mind NaN and -0, and take several times as long as these.

export function lower(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function higher(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function clamp(value: f64, low: f64, high: f64): f64 {
  return higher(lower(value, high), low);
}

export function lerp(from: f64, to: f64, share: f64): f64 {
  return from + (to - from) * share;
}

export function ramp(value: f64, from: f64, to: f64): f64 {
  return clamp((value - from) / (to - from), 0, 1);
}

export function square(value: f64): f64 {
  return value * value;
}

export function length(x: f64, z: f64): f64 {
  return sqrt(x * x + z * z);
}
