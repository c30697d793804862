// Typed arrays as the kernel sees them: an address in the heap, with no length and no check.

@unmanaged
export class Floats {
  @inline
  @operator('[]')
  at(n: i32): f64 {
    return load<f64>(changetype<usize>(this) + (n << 3));
  }

  @inline
  @operator('[]=')
  put(n: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (n << 3), value);
  }

  /** Entries n and n + 1. */
  @inline
  twoFrom(n: i32): v128 {
    return v128.load(changetype<usize>(this) + (n << 3));
  }

  /** Any two entries. */
  @inline
  two(first: i32, second: i32): v128 {
    const start = changetype<usize>(this);
    return v128.load64_lane(start + (second << 3), v128.load64_zero(start + (first << 3)), 1);
  }

  /** One entry in both lanes. */
  @inline
  twice(n: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + (n << 3));
  }

  @inline
  putTwo(n: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (n << 3), values);
  }
}

@unmanaged
export class Ints {
  @inline
  @operator('[]')
  at(n: i32): i32 {
    return load<i32>(changetype<usize>(this) + (n << 2));
  }

  @inline
  @operator('[]=')
  put(n: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (n << 2), value);
  }
}
