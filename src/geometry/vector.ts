/**
 * A place or a direction on the ground, to be written again and again. It is a class because plain objects of one shape share
 * their layout, and once any `{ x, z }` has held something else, each number stored in one is allocated.
 */
export class Vector {
  x = 0;
  z = 0;
}

/** The same with a height. */
export class Place {
  x = 0;
  y = 0;
  z = 0;

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }
}
