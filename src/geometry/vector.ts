/**
 * A place or a direction on the ground, to be written again and again. It is a class because plain objects of one shape share
 * their layout, and once any `{ x, z }` has held something else, each number stored in one is allocated.
 */
export class Vector {
  x = 0;
  z = 0;
}
