import { z } from 'zod';
import { fromBase64, toBase64 } from '../scene/base64.ts';
import { InputError } from '../scene/input-error.ts';

const share = z.number().min(0).max(1);

/** How a material is shown. Its colour is each triangle's own, which multiplies the picture. */
const finish = z.object({
  /** Its number among the look's pictures. */
  picture: z.int().min(0).optional(),
  /** glTF's codes. */
  wrap: z.tuple([z.number(), z.number()]).optional(),
  /** Its pixels are not blended, as in a palette. */
  isCrisp: z.boolean().optional(),
  /** Under 1, or with `isBlended`, what is behind shows through. With a `cutoff`, pixels less opaque than that are holes. */
  opacity: share.optional(),
  isBlended: z.boolean().optional(),
  cutoff: share.optional(),
  isTwoSided: z.boolean().optional(),
  /** The light that it gives, in linear red, green and blue, and the picture that multiplies that. */
  glow: z.tuple([share, share, share]).optional(),
  glowPicture: z.int().min(0).optional(),
});

const header = z.object({
  finishes: z.array(finish).min(1),
  pictures: z.array(z.object({ mediaType: z.enum(['image/png', 'image/jpeg']), length: z.int().min(0) })),
  triangles: z.int().min(0),
});

export type Finish = z.output<typeof finish>;

/** A set's materials and textures. No bake reads them. */
export interface Look {
  finishes: Finish[];
  pictures: { bytes: Uint8Array<ArrayBuffer>; mediaType: string }[];
  /** Each triangle's finish. */
  finishOf: Uint16Array;
  /** u and v of each corner of each triangle, with v running down the picture. Empty if there are no pictures. */
  uvs: Float32Array;
}

/** A set's `data` is its triangles in base64, and then, if it has a look, this and the look in base64. */
export const LOOK_MARK = '.';

export function withoutLook(data: string): string {
  const mark = data.indexOf(LOOK_MARK);
  return mark < 0 ? data : data.slice(0, mark);
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

// The stored form: the header's length as uint32, the header as JSON padded to four bytes, the uvs, the finishes, the pictures.
export function encodeLook({ finishes, pictures, finishOf, uvs }: Look): string {
  const listed = pictures.map(({ bytes, mediaType }) => ({ mediaType, length: bytes.length }));
  const text = JSON.stringify({ finishes, pictures: listed, triangles: finishOf.length });
  const head = new TextEncoder().encode(text.padEnd(4 * Math.ceil(text.length / 4)));
  const parts = [Uint32Array.of(head.length), head, uvs, finishOf, ...pictures.map(({ bytes }) => bytes)].map(bytesOf);
  const all = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return toBase64(all);
}

function readLook({ buffer }: Uint8Array<ArrayBuffer>, triangles: number): Look | undefined {
  let at = 4 + new Uint32Array(buffer, 0, 1)[0];
  const head = header.parse(JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, at - 4))));
  const uvs = new Float32Array(buffer, at, head.pictures.length > 0 ? 6 * triangles : 0);
  const finishOf = new Uint16Array(buffer, at + uvs.byteLength, triangles);
  at += uvs.byteLength + finishOf.byteLength;
  const pictures = head.pictures.map(({ mediaType, length }) => {
    at += length;
    return { mediaType, bytes: new Uint8Array(buffer, at - length, length) };
  });
  const isWhole = head.triangles === triangles && finishOf.every((n) => n < head.finishes.length);
  return isWhole ? { finishes: head.finishes, pictures, finishOf, uvs } : undefined;
}

/** The look in a set's `data`, if it has one. */
export function decodeLook(data: string, triangles: number): Look | undefined {
  const mark = data.indexOf(LOOK_MARK);
  if (mark < 0) return undefined;
  let look: Look | undefined;
  try {
    look = readLook(fromBase64(data.slice(mark + 1), 'set.data'), triangles);
  } catch {
    look = undefined;
  }
  if (look) return look;
  throw new InputError('its textures are damaged: import the set again');
}
