import { ImageUtils } from '@gltf-transform/core';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import { InputError } from '../scene/input-error.ts';
import { checkFileSize, limitsOf } from './limits.ts';

EXTTextureWebP.register();

function sizeOf(bytes: Uint8Array): number[] | null {
  try {
    return ImageUtils.getSize(bytes, ImageUtils.getMimeType(bytes) ?? '');
  } catch {
    return null;
  }
}

/** Refuses, from its header alone, a picture that would take too much memory to decode. */
export function checkPicture(bytes: Uint8Array): void {
  checkFileSize('picture', bytes.length);
  const size = sizeOf(bytes);
  if (!size) throw new InputError('it is not a PNG, JPEG or WebP picture');
  limitsOf('picture')((size[0] * size[1]) / 1e6, 'million pixels');
}
