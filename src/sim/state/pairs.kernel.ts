import { Ints } from './arrays.kernel';

// Two numbers at a time, in the lanes of a SIMD register. Each lane is rounded just as a number alone would be. A comparison
// gives a mask, whose lanes are all ones or all zeros.

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function dot(ax: v128, az: v128, bx: v128, bz: v128): v128 {
  return plus(times(ax, bx), times(az, bz));
}

/** How far b leads to the right of a. */
export function cross(ax: v128, az: v128, bx: v128, bz: v128): v128 {
  return minus(times(bz, ax), times(bx, az));
}

export function isBelow(a: v128, b: v128): v128 {
  return f64x2.lt(a, b);
}

export function isAbove(a: v128, b: v128): v128 {
  return f64x2.gt(a, b);
}

export function and(a: v128, b: v128): v128 {
  return v128.and(a, b);
}

export function or(a: v128, b: v128): v128 {
  return v128.or(a, b);
}

export function unless(a: v128, mask: v128): v128 {
  return v128.andnot(a, mask);
}

/** The first lanes of two pairs, and their second ones. */
export function firsts(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}

/** Adds two pairs to a pair of sums, the first lanes before the second, as a loop over single numbers would. */
export function addedTo(sums: v128, a: v128, b: v128): v128 {
  return plus(plus(sums, firsts(a, b)), seconds(a, b));
}

/** Adds to a list of `count` those of two numbers whose lanes are set, without a branch, and gives the new count. */
export function keep(list: Ints, count: i32, mask: v128, first: i32, second: i32): i32 {
  const bits = i64x2.bitmask(mask);
  list[count] = first;
  list[count + (bits & 1)] = second;
  return count + (bits & 1) + (bits >> 1);
}

/** The mask of entries n and n + 1 that come before `end`, as the first does. */
export function lanesBefore(n: i32, end: i32): v128 {
  return i32x4.lt_s(i32x4(0, 0, 1, 1), i32x4.splat(end - n));
}
