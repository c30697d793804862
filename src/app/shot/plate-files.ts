import { InputError } from '../../scene/input-error.ts';
import type { Plate } from '../../scene/schema/camera.ts';

// Which files make a plate, and which of them belongs to a frame.

export const PICTURE_FILES = ['.png', '.jpg', '.jpeg', '.webp', '.avif'];
export const VIDEO_FILES = ['.mp4', '.mov', '.m4v', '.webm', '.mkv'];
/** What plates come in, and browsers do not show. */
const UNREAD = /\.(exr|dpx|tiff?|cin|tga|mxf|avi)$/i;

const endsIn = (endings: readonly string[]) => (file: File) =>
  endings.some((ending) => file.name.toLowerCase().endsWith(ending));

export const isVideo = endsIn(VIDEO_FILES);

/** A name's last number, and the name with # for each of its digits. */
export function numberIn(name: string): { number: number; pattern: string } | undefined {
  const [, before, digits, after] = /^(.*?)(\d{1,7})(\D*\.\w+)$/.exec(name) ?? [];
  return digits ? { number: Number(digits), pattern: `${before}${'#'.repeat(digits.length)}${after}` } : undefined;
}

/** Numbers that are not padded differ in length. */
const unpadded = (name: string): string | undefined => numberIn(name)?.pattern.replace(/#+/, '#');

/** The most pictures that differ only in their number, in its order. */
export function sequenceAmong(files: readonly File[]): File[] {
  const runs = new Map<string | undefined, File[]>();
  for (const file of files.filter(endsIn(PICTURE_FILES))) {
    const key = unpadded(file.name) ?? file.name;
    if (!runs.get(key)?.push(file)) runs.set(key, [file]);
  }
  const [longest = []] = [...runs.values()].sort((a, b) => b.length - a.length);
  return longest.sort((a, b) => (numberIn(a.name)?.number ?? 0) - (numberIn(b.name)?.number ?? 0));
}

/** Whether files that were dropped with no word are footage: a video, or numbered pictures and nothing else. */
export const isFootage = (files: readonly File[]): boolean =>
  files.some(isVideo) ||
  files.some(({ name }) => /\.(exr|dpx|mxf)$/i.test(name)) ||
  (files.length > 1 && sequenceAmong(files).length > 0.9 * files.length);

/** The files of a plate among those given. */
export function plateAmong(files: readonly File[]): File[] {
  const video = files.find(isVideo);
  const found = video ? [video] : sequenceAmong(files);
  if (found.length > 0) return found;
  const unread = files.find(({ name }) => UNREAD.test(name));
  const advice = 'PNG, JPEG, WebP or AVIF pictures, or an MP4, MOV or WebM video';
  throw new InputError(
    unread
      ? `a browser cannot show ${UNREAD.exec(unread.name)?.[0]}: write a proxy as ${advice}`
      : `it must be ${advice}`,
  );
}

export const frameCountOf = ({ frames: [first, last] = [0, 0] }: Plate): number => last - first + 1;

/** Which of a plate's frames, from 0, a frame of the take shows. */
export const plateFrameAt = (plate: Plate, frame: number): number =>
  Math.min(Math.max(0, Math.floor(frame) - (plate.start ?? 0)), frameCountOf(plate) - 1);

/** Equal for plates of the same files. */
export const plateKey = ({ file, size, frames, bytes }: Plate): string => JSON.stringify([file, size, frames, bytes]);
