import type { Camera } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { freeName, type Kind, type Selected } from './kind.ts';

export const cameraNamed = (scene: Scene, name: string | undefined): Camera | undefined =>
  scene.cameras.find((camera) => camera.name === name);

type Place = Camera['position'];

/** A copy in which the camera and each of its keys stand and aim elsewhere. With `mirrors`, they roll the other way. */
export function withPlaces(camera: Camera, move: (place: Place) => Place, mirrors = false): Camera {
  const moved = <Posed extends Pick<Camera, 'position' | 'target' | 'roll'>>(posed: Posed): Posed => ({
    ...posed,
    position: move(posed.position),
    target: move(posed.target),
    ...(mirrors && posed.roll && { roll: -posed.roll }),
  });
  return { ...moved(camera), ...(camera.keys && { keys: camera.keys.map(moved) }) };
}

export const cameras: Kind<Selected<'camera'>> = {
  all: (scene) => scene.cameras.map(({ name }) => ({ kind: 'camera', name })),

  surviving: (scene, it) => cameraNamed(scene, it.name) && it,

  /** Where it stands, or its path. What it aims at is no part of it, or a marquee round a crowd would take the camera too. */
  lines(scene, it) {
    const camera = cameraNamed(scene, it.name);
    return camera ? [(camera.keys ?? [camera]).map(({ position: [x, , z] }): Point => [x, z])] : [];
  },

  /** Heights grow with the rest, so that a track of the wrong scale can be put right and still fit its plate. */
  transform(draft, source, it, mapping) {
    const at = source.cameras.findIndex(({ name }) => name === it.name);
    const move = ([x, y, z]: Place): Place => mapping.place<Point>([x, z]).toSpliced(1, 0, mapping.length(y)) as Place;
    draft.cameras[at] = withPlaces(source.cameras[at], move, mapping.mirrors);
  },

  copy(clip, source, them) {
    clip.cameras = source.cameras.filter(({ name }) => them.some((it) => it.name === name));
  },

  paste: (scene, clip, renamed) =>
    clip.cameras.map(({ follow: followed, ...camera }) => {
      const taken = scene.cameras.map(({ name }) => name);
      const name = freeName(camera.name, taken);
      const follow = renamed.get(followed ?? '') ?? scene.crowds.find((crowd) => crowd.name === followed)?.name;
      scene.cameras.push({ ...camera, name, ...(follow && { follow }) });
      return { kind: 'camera', name };
    }),

  remove(draft, them) {
    const isGone = (name: string | undefined): boolean => them.some((it) => it.name === name);
    draft.cameras = draft.cameras.filter(({ name }) => !isGone(name));
    if (isGone(draft.shot.camera)) delete draft.shot.camera;
  },
};
