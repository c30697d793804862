import { ImageUtils } from '@gltf-transform/core';
import { EXTTextureWebP, KHRTextureBasisu } from '@gltf-transform/extensions';
import { limitsOf, type ModelKind } from '../limits.ts';

EXTTextureWebP.register();
KHRTextureBasisu.register();

/** Red, green, blue and alpha, from the top row down. */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

export interface PictureFile {
  bytes: Uint8Array<ArrayBuffer>;
  mediaType: string;
}

/** Pixels. A smaller picture may be a palette, whose cells a JPEG would blur. */
const SMALLEST_JPEG = 1024 * 1024;
const TGA_KINDS = [1, 2, 3, 9, 10, 11];

/** A TGA file has no signature. */
const isTga = (bytes: Uint8Array): boolean => bytes.length > 18 && bytes[1] <= 1 && TGA_KINDS.includes(bytes[2]);

const DECODERS: Record<string, (bytes: Uint8Array) => Promise<Pixels>> = {
  'image/webp': async (bytes) => (await import('./webp.ts')).decodeWebp(bytes),
  'image/ktx2': async (bytes) => (await import('./ktx2.ts')).decodeKtx2(bytes),
  async 'image/tga'(bytes) {
    const { TGALoader } = await import('three/addons/loaders/TGALoader.js');
    return new TGALoader().parse(new Uint8Array(bytes).buffer) as unknown as Pixels;
  },
};

function headerOf(bytes: Uint8Array): { mediaType: string; pixels: number } | undefined {
  try {
    const mediaType = ImageUtils.getMimeType(bytes);
    const [width, height] = (mediaType && ImageUtils.getSize(bytes, mediaType)) || [0, 0];
    if (mediaType) return { mediaType, pixels: width * height };
  } catch {
    return undefined;
  }
  if (!isTga(bytes)) return undefined;
  return { mediaType: 'image/tga', pixels: (bytes[12] + 256 * bytes[13]) * (bytes[14] + 256 * bytes[15]) };
}

/** Refuses, from their headers alone, a file's pictures if they would take too much memory to decode. */
export function checkPixels(pictures: readonly Uint8Array[], kind: ModelKind = 'character'): void {
  const pixels = pictures.reduce((sum, bytes) => sum + (headerOf(bytes)?.pixels ?? 0), 0);
  limitsOf(kind)(pixels / 1e6, 'million pixels of textures');
}

function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return false;
  return true;
}

/** A picture as the PNG or JPEG that every other tool reads; undefined if it is damaged or of an unknown kind. */
export async function asPngOrJpeg(bytes: Uint8Array<ArrayBuffer>): Promise<PictureFile | undefined> {
  const mediaType = headerOf(bytes)?.mediaType ?? '';
  if (mediaType === 'image/png' || mediaType === 'image/jpeg') return { bytes, mediaType };
  const pixels = await DECODERS[mediaType]?.(bytes).catch(() => undefined);
  if (!pixels) return undefined;
  const { data, width, height } = pixels;
  if (width * height >= SMALLEST_JPEG && isOpaque(pixels)) {
    return { bytes: (await import('./jpeg.ts')).encodeJpeg({ data, width, height }), mediaType: 'image/jpeg' };
  }
  const { encode } = await import('fast-png');
  return { bytes: new Uint8Array(encode({ data, width, height })), mediaType: 'image/png' };
}
