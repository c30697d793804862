import type { PictureFile } from '../codecs/pictures.ts';

/** What every reader of sets is told, and tells. */
export interface Reading {
  /** For a bake, which needs no textures. */
  isBare?: boolean;
  /** Hears the share of the work that is done. */
  onProgress?(share: number): void;
  /** Gathers the names of the files that the set names and had to do without. */
  missing?: Set<string>;
}

/** Each file that is a picture, as a PNG or a JPEG, by its bytes. The others are noted as missing. */
export async function showablePictures(
  files: readonly { name: string; bytes: Uint8Array }[],
  { missing }: Reading,
): Promise<Map<Uint8Array, PictureFile>> {
  const pictures = new Map<Uint8Array, PictureFile>();
  if (files.length === 0) return pictures;
  const { asPngOrJpeg, checkPixels } = await import('../codecs/pictures.ts');
  checkPixels(
    files.map(({ bytes }) => bytes),
    'set',
  );
  for (const { name, bytes } of files) {
    const picture = bytes.length > 0 ? await asPngOrJpeg(new Uint8Array(bytes)) : undefined;
    if (picture) pictures.set(bytes, picture);
    else missing?.add(name.slice(0, 200));
  }
  return pictures;
}
