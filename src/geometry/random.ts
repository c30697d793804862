import { lerp, smoothRamp } from './scalar.ts';

// Counter-based: a draw is a hash of its stream and its number, so no draw depends on any other.

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The stream that branches off `parent` at a whole number. */
export const substream = (parent: number, branch: number): number => scramble(scramble(parent + 0x632be5ab) ^ branch);

/** The stream that branches off `parent` at a name. */
export function namedStream(parent: number, name: string): number {
  let stream = substream(parent, name.length);
  for (let i = 0; i < name.length; i++) stream = substream(stream, name.charCodeAt(i));
  return stream;
}

/** The stream's nth number, from 0 up to 1. */
export const draw = (stream: number, nth: number): number => (substream(stream, nth) >>> 0) / 4294967296;

/** Smooth noise between -1 and 1 that takes a new value at each whole `time`. */
export function drift(stream: number, time: number): number {
  const whole = Math.floor(time);
  return 2 * lerp(draw(stream, whole), draw(stream, whole + 1), smoothRamp(time, whole, whole + 1)) - 1;
}
