import { type PlacedMesh, placedMesh } from '../../ground/mesh.ts';
import { remembered } from '../../ground/remembered.ts';
import { decodeTracks, type ReferenceTrack, referencePlace } from '../../import/reference.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { PictureEntry, ReferenceEntry, SetEntry } from '../../scene/schema/set.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { complainOf } from './notices.ts';

// What the views take from a scene's imports. One that is damaged is said so once, and is then left out.

function orComplain<Value>(what: string, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    setTimeout(() => complainOf(`Could not show ${what}`, error));
    return undefined;
  }
}

const meshes = remembered<PlacedMesh | undefined>(1);
const tracks = remembered<ReferenceTrack[] | undefined>(1);

/** The set, shown or not, if it can be read. One that is still in its file is asked for elsewhere. */
export function usableSet({ set }: Scene): { set: SetEntry; mesh: PlacedMesh } | undefined {
  const mesh = set?.data ? meshes([set], () => orComplain('the set', () => placedMesh(set))) : undefined;
  return set && mesh && { set, mesh };
}

export const shownSet = (scene: Scene): ReturnType<typeof usableSet> =>
  scene.set?.hidden ? undefined : usableSet(scene);

export const shownTracks = (reference: ReferenceEntry | undefined): ReferenceTrack[] =>
  (reference &&
    !reference.hidden &&
    tracks([reference.data], () => orComplain('the recording', () => decodeTracks(reference.data)))) ||
  [];

export function trackLine(track: ReferenceTrack, [x, z]: Point): Point[] {
  return Array.from({ length: track.length / 3 }, (_, i) => [x + track[3 * i + 1], z + track[3 * i + 2]]);
}

function pictureCorners({ center, size, yaw }: PictureEntry): Point[] {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => Math.abs(wave((yaw * Math.PI) / 180)));
  const reach = [cos * size[0] + sin * size[1], sin * size[0] + cos * size[1]];
  return [-0.5, 0.5].map((share) => [center[0] + share * reach[0], center[1] + share * reach[1]]);
}

/** Places that together span all that the scene's imports show. */
export function importedPlaces(scene: Scene): Point[] {
  const { picture, reference } = scene;
  const mesh = shownSet(scene)?.mesh;
  return [
    ...(mesh ? [mesh.min, mesh.max].map(([x, , z]): Point => [x, z]) : []),
    ...(picture && !picture.hidden ? pictureCorners(picture) : []),
    ...(reference ? shownTracks(reference).flatMap((track) => trackLine(track, reference.offset)) : []),
  ];
}

/** Where the recorded people are at a time of the take, in seconds. */
export function recordedPlaces(reference: ReferenceEntry | undefined, time: number): Point[] {
  if (!reference) return [];
  return shownTracks(reference).flatMap((track) => {
    const place = referencePlace(track, time - reference.shift);
    return place ? [[place[0] + reference.offset[0], place[1] + reference.offset[1]] as Point] : [];
  });
}
