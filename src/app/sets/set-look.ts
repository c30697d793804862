import { decodeLook, type Look } from '../../ground/look.ts';
import type { SetEntry } from '../../scene/schema/set.ts';
import { complainOf } from '../state/notices.ts';
import { usePictureImage } from './picture-image.ts';

/** Pixels: the longest side of a texture, and all of a set's together. Larger ones are shown smaller. */
const [LONGEST_SIDE, MOST_PIXELS] = [4096, 100e6];

/** A look with its pictures decoded. One that is damaged is left out. */
export interface ShownLook extends Look {
  images: (ImageBitmap | undefined)[];
}

export async function decodePictures(look: Look): Promise<ShownLook> {
  const images: ShownLook['images'] = [];
  const longest = Math.min(LONGEST_SIDE, Math.sqrt(MOST_PIXELS / look.pictures.length));
  const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
  for (const { bytes } of look.pictures) {
    const whole = await createImageBitmap(new Blob([bytes]), options).catch(() => undefined);
    const shrink = whole ? longest / Math.max(whole.width, whole.height) : 1;
    if (!whole || shrink >= 1) {
      images.push(whole);
      continue;
    }
    const [resizeWidth, resizeHeight] = [whole.width, whole.height].map((pixels) => Math.ceil(pixels * shrink));
    images.push(await createImageBitmap(whole, { ...options, resizeWidth, resizeHeight, resizeQuality: 'high' }));
    whole.close();
  }
  return { ...look, images };
}

let wanted: { data: string; look?: ShownLook } | undefined;

async function decode(own: NonNullable<typeof wanted>, triangles: number): Promise<void> {
  const look = decodeLook(own.data, triangles);
  if (!look) return;
  if (look.pictures.length > 0) {
    const { checkPixels } = await import('../../import/codecs/pictures.ts');
    checkPixels(
      look.pictures.map(({ bytes }) => bytes),
      'set',
    );
  }
  own.look = await decodePictures(look);
  if (own === wanted) usePictureImage.setState({});
}

/** The set's materials, if it has any and they are ready. If they are not yet, `usePictureImage` changes when they are. */
export function shownLook({ data }: SetEntry, triangles: number): ShownLook | undefined {
  if (data !== wanted?.data) {
    wanted = { data };
    decode(wanted, triangles).catch((error) => complainOf('The set is shown plain', error));
  }
  return wanted.look;
}
