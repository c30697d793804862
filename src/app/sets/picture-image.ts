import { create } from 'zustand';
import { fromBase64 } from '../../scene/base64.ts';
import type { PictureEntry } from '../../scene/schema/set.ts';
import { complainOf } from '../state/notices.ts';

/** Pixels. A larger picture is shown smaller, since few graphics cards take more. */
const LONGEST_SIDE = 4096;

/** The scene's picture, once it is decoded. */
export const usePictureImage = create<{ data?: string; image?: ImageBitmap }>(() => ({}));

let wanted: string | undefined;

async function decode(data: string): Promise<void> {
  const bytes = fromBase64(data, 'picture.data');
  (await import('../../import/picture.ts')).checkPicture(bytes);
  const whole = await createImageBitmap(new Blob([bytes]));
  const shrink = Math.min(1, LONGEST_SIDE / Math.max(whole.width, whole.height));
  const [resizeWidth, resizeHeight] = [whole.width, whole.height].map((pixels) => Math.ceil(pixels * shrink));
  const image = await createImageBitmap(whole, { resizeWidth, resizeHeight, resizeQuality: 'high' });
  whole.close();
  if (data === wanted) usePictureImage.setState({ data, image });
}

/** The picture's image if it is shown and ready. If it is not yet, `usePictureImage` changes when it is. */
export function shownImage(picture: PictureEntry | undefined): ImageBitmap | undefined {
  if (!picture || picture.hidden) return undefined;
  if (picture.data !== wanted) {
    wanted = picture.data;
    decode(picture.data).catch((error) => complainOf('Could not show the picture', error));
  }
  const { data, image } = usePictureImage.getState();
  return data === picture.data ? image : undefined;
}
