import type { Camera } from '../../scene/schema/camera.ts';
import { sensorOf, shotCamera } from '../../take/camera.ts';
import { firstNumber } from '../../take/numbering.ts';
import { cameraKeys } from '../camera-keys.ts';
import type { ExportJob } from '../job.ts';
import { fine, prim, quoted, timeSamples, tuple } from './text.ts';

/** A lens is measured in tenths of the stage's unit, which is the metre. */
const PER_MILLIMETRE = 0.01;

const lensValue = (millimetres: number): number => Number((millimetres * PER_MILLIMETRE).toFixed(7));

export function cameraPrim(job: ExportJob, camera: Camera, name: string): string {
  const { frames, position, rotation, focalLength, zoom } = cameraKeys(job, camera);
  const times = frames.map((frame) => frame + firstNumber(job.scene, job.take));
  const orient = (key: number): string =>
    tuple([3, 0, 1, 2].map((part) => Number(rotation[4 * key + part].toFixed(7))));
  return prim(
    `def Camera "${name}"`,
    [],
    [
      `custom string crowdsketch:name = ${quoted(camera.name)}`,
      `custom bool crowdsketch:isShot = ${Number(camera === shotCamera(job.scene))}`,
      'float2 clippingRange = (0.1, 10000)',
      zoom
        ? `float focalLength.${timeSamples(times, (key) => lensValue(zoom[key]))}`
        : `float focalLength = ${lensValue(focalLength)}`,
      `float horizontalAperture = ${lensValue(sensorOf(camera))}`,
      `float verticalAperture = ${lensValue(sensorOf(camera) / camera.aspect)}`,
      `double3 xformOp:translate.${timeSamples(times, (key) => tuple(position.slice(3 * key, 3 * key + 3).map(fine)))}`,
      `quatf xformOp:orient${camera.keys ? `.${timeSamples(times, orient)}` : ` = ${orient(0)}`}`,
      'uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:orient"]',
    ],
  );
}
