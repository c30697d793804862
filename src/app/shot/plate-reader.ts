import { fromBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Plate } from '../../scene/schema/camera.ts';
import type { Size } from '../state/pixels.ts';
import { numberIn } from './plate-files.ts';

/** Gives a plate's frames, which count from 0. Ask for one at a time, and close each when it is done with. */
export interface PlateReader {
  read(frame: number): Promise<ImageBitmap>;
  close(): void;
}

/** With `size`, it is shrunk to that. */
export async function decodePicture(file: Blob, name: string, size?: Size): Promise<ImageBitmap> {
  if (!/\.avif$/i.test(name))
    (await import('../../import/picture.ts')).checkPicture(new Uint8Array(await file.arrayBuffer()));
  const resizing = size && { resizeWidth: size.width, resizeHeight: size.height, resizeQuality: 'high' as const };
  return createImageBitmap(file, resizing).catch(() => {
    throw new InputError(`${name} is damaged, or has been moved`);
  });
}

/** The plate's own size, or less if its longer side would pass `longest` pixels. */
export function shrunk({ size: [width, height] }: Plate, longest: number): Size {
  const share = Math.min(1, longest / Math.max(width, height));
  return { width: Math.max(1, Math.round(share * width)), height: Math.max(1, Math.round(share * height)) };
}

/** `files` are the plate's, in order; a still that the scene holds needs none. A gap in a sequence holds the frame before it. */
export async function openPlate(plate: Plate, files: readonly File[], size: Size): Promise<PlateReader> {
  if (plate.kind === 'video') return (await import('./video.ts')).openVideo(files[0], size);
  const [first] = plate.frames ?? [0];
  const numbers = files.map(({ name }) => numberIn(name)?.number ?? 0);
  function read(frame: number): Promise<ImageBitmap> {
    if (plate.data !== undefined)
      return decodePicture(new Blob([fromBase64(plate.data, 'shot.plate.data')]), plate.file, size);
    const file =
      files[
        Math.max(
          0,
          numbers.findLastIndex((number) => number <= first + frame),
        )
      ];
    return decodePicture(file, file.name, size);
  }
  return { read, close() {} };
}
