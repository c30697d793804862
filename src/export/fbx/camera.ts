import { Quaternion } from 'three';
import { atan2, DEGREE } from '../../geometry/portable.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import { sensorOf, verticalFieldOfView } from '../../take/camera.ts';
import type { CameraKeys } from '../camera-keys.ts';
import { type Animation, TRANSFORMS } from './animation.ts';
import { double, type FbxRecord } from './binary.ts';
import { type Angles, eulerAngles } from './euler.ts';
import { CENTIMETRES, choice, number, type Objects, properties, property, SCENE_ROOT, vector } from './objects.ts';

const MILLIMETRES_PER_INCH = 25.4;
/** An FBX camera looks along +X. */
const TO_FBX_CAMERA = new Quaternion(0, Math.SQRT1_2, 0, Math.SQRT1_2);
const [BY_FOCAL_LENGTH, FITS_WIDTH] = [3, 2];

function lensOf(camera: Camera): FbxRecord {
  const real = (name: string, value: number): FbxRecord => property(name, 'double', 'Number', '', double(value));
  const angle = (name: string, degrees: number): FbxRecord => property(name, name, '', 'A', double(degrees));
  const across = (2 * atan2(sensorOf(camera) / 2, camera.focalLength)) / DEGREE;
  return properties(
    real('FilmWidth', sensorOf(camera) / MILLIMETRES_PER_INCH),
    real('FilmHeight', sensorOf(camera) / MILLIMETRES_PER_INCH / camera.aspect),
    real('FilmAspectRatio', camera.aspect),
    real('AspectWidth', 1920),
    real('AspectHeight', 1920 / camera.aspect),
    choice('ApertureMode', BY_FOCAL_LENGTH),
    choice('GateFit', FITS_WIDTH),
    number('FocalLength', camera.focalLength),
    angle('FieldOfView', across),
    angle('FieldOfViewX', across),
    angle('FieldOfViewY', verticalFieldOfView(camera)),
    real('NearPlane', 0.1 * CENTIMETRES),
    real('FarPlane', 10_000 * CENTIMETRES),
  );
}

export function addCamera(objects: Objects, animation: Animation, camera: Camera, keys: CameraKeys): void {
  const { frames, position, rotation, focalLength, zoom } = keys;
  const place = position.map((metres) => CENTIMETRES * metres);
  const aims: Angles[] = [];
  for (const key of frames.keys())
    aims.push(eulerAngles(new Quaternion().fromArray(rotation, 4 * key).multiply(TO_FBX_CAMERA), aims.at(-1)));
  const own = [vector(TRANSFORMS.translation, place.slice(0, 3)), vector(TRANSFORMS.rotation, aims[0])];
  const model = objects.addModel(camera.name, 'Camera', SCENE_ROOT, own);
  const lens = objects.add('NodeAttribute', camera.name, 'Camera', [
    lensOf({ ...camera, focalLength }),
    ['TypeFlags', ['Camera']],
    ['GeometryVersion', [124]],
  ]);
  objects.link(lens, model);
  if (frames.length === 1) return;
  const timeline = animation.timeline(frames);
  const along = (axis: number): number[] => frames.map((_, key) => place[3 * key + axis]);
  animation.animate(model, TRANSFORMS.translation, place.slice(0, 3), timeline, along);
  if (camera.keys)
    animation.animate(model, TRANSFORMS.rotation, aims[0], timeline, (axis) => aims.map((aim) => aim[axis]));
  if (zoom) animation.animate(lens, 'FocalLength', [focalLength], timeline, () => zoom);
}
