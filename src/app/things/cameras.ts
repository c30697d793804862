import type { Camera } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { freeName, type Kind, type Selected } from './kind.ts';

export const cameraNamed = (scene: Scene, name: string | undefined): Camera | undefined =>
  scene.cameras.find((camera) => camera.name === name);

export const cameras: Kind<Selected<'camera'>> = {
  all: (scene) => scene.cameras.map(({ name }) => ({ kind: 'camera', name })),

  surviving: (scene, it) => cameraNamed(scene, it.name) && it,

  /** Where it stands. What it aims at is no part of it, or a marquee round a crowd would take the camera too. */
  lines(scene, it) {
    const camera = cameraNamed(scene, it.name);
    return camera ? [[[camera.position[0], camera.position[2]]]] : [];
  },

  transform(draft, _, it, mapping) {
    const camera = cameraNamed(draft, it.name);
    for (const place of camera ? [camera.position, camera.target] : [])
      [place[0], place[2]] = mapping.place<Point>([place[0], place[2]]);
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
