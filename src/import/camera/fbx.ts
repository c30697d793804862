import { Matrix4, Vector3 } from 'three';
import { DEGREE } from '../../geometry/portable.ts';
import { InputError } from '../../scene/input-error.ts';
import { type Animated, FbxObjects } from './fbx-objects.ts';
import { childOf, type FbxNode, propertyOf, readFbxNodes } from './fbx-records.ts';
import { checkFrameCount, eulerTurn, type Tracked, tangent } from './tracked.ts';

const ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'];
const [NTSC, FILM_NTSC] = [30000 / 1001, 24000 / 1001];
/** By FBX's number for each. The rest are custom, or say nothing. */
const RATES = [0, 120, 100, 60, 50, 48, 30, 30, NTSC, NTSC, 25, 24, 1000, FILM_NTSC, 0, 96, 72, 2 * NTSC, 4 * NTSC];
const MILLIMETRES_PER_INCH = 25.4;
/** What gives the lens, by its `ApertureMode`; and how the film fits the picture, by its `GateFit`. */
const [BY_BOTH_ANGLES, BY_WIDTH_ANGLE, BY_HEIGHT_ANGLE, BY_FOCAL_LENGTH] = [0, 1, 2, 3];
const FITS_HEIGHT = 1;
/** An FBX camera looks along +X. */
const TO_OUR_CAMERA = new Matrix4().makeRotationFromQuaternion(eulerTurn([0, -90, 0], 'Y'));

interface Moving<Value> {
  times: number[];
  at(seconds: number): Value;
}

const shifted = (by: readonly number[], sign = 1): Matrix4 =>
  new Matrix4().makeTranslation(new Vector3().fromArray(by).multiplyScalar(sign));
const turned = (degrees: readonly number[], order = 'XYZ'): Matrix4 =>
  new Matrix4().makeRotationFromQuaternion(eulerTurn(degrees, order));

/** A model within its parent, with the pivots and the fixed turns that Maya and 3ds Max give it. */
function localOf(objects: FbxObjects, model: FbxNode): Moving<Matrix4> {
  const fixed = (name: string): number[] => propertyOf(model, name) ?? [0, 0, 0];
  const [place, turn] = ['Lcl Translation', 'Lcl Rotation'].map((name) => objects.animated(model, name, [0, 0, 0]));
  const size = objects.animated(model, 'Lcl Scaling', [1, 1, 1]);
  const order = ORDERS[fixed('RotationOrder')[0]] ?? ORDERS[0];
  const before = shifted(fixed('RotationOffset'))
    .multiply(shifted(fixed('RotationPivot')))
    .multiply(turned(fixed('PreRotation')));
  const between = turned(fixed('PostRotation'))
    .invert()
    .multiply(shifted(fixed('RotationPivot'), -1))
    .multiply(shifted(fixed('ScalingOffset')))
    .multiply(shifted(fixed('ScalingPivot')));
  const after = shifted(fixed('ScalingPivot'), -1);
  return {
    times: [place, turn, size].flatMap(({ times }) => times),
    at: (time) =>
      shifted(place.at(time))
        .multiply(before)
        .multiply(turned(turn.at(time), order))
        .multiply(between)
        .scale(new Vector3().fromArray(size.at(time)))
        .multiply(after),
  };
}

function worldOf(objects: FbxObjects, model: FbxNode): Moving<Matrix4> {
  const lineage: FbxNode[] = [];
  for (let it: FbxNode | undefined = model; it; it = objects.parentModel(it)) {
    if (lineage.includes(it)) throw new InputError('the file is damaged (a model is its own parent)');
    lineage.unshift(it);
  }
  const locals = lineage.map((it) => localOf(objects, it));
  return {
    times: locals.flatMap(({ times }) => times),
    at: (time) => locals.reduce((matrix, local) => matrix.multiply(local.at(time)), new Matrix4()),
  };
}

/** A camera with a target looks at that, whatever its own rotation. */
function viewOf(objects: FbxObjects, model: FbxNode, lens: FbxNode, up: Vector3): Moving<Matrix4> {
  const own = worldOf(objects, model);
  const [target, above] = ['LookAtProperty', 'UpVectorProperty'].map((name) =>
    objects
      .linked(model, 'Model', name)
      .map((it) => worldOf(objects, it))
      .at(0),
  );
  if (!target) return { times: own.times, at: (time) => own.at(time).multiply(TO_OUR_CAMERA) };
  const roll = objects.animated(lens, 'Roll', [0]);
  return {
    times: [own, target, above, roll].flatMap((it) => it?.times ?? []),
    at(time) {
      const placeOf = (it: Moving<Matrix4>): Vector3 => new Vector3().setFromMatrixPosition(it.at(time));
      const eye = placeOf(own);
      const aim = new Matrix4().lookAt(eye, placeOf(target), above ? placeOf(above).sub(eye) : up);
      return aim.multiply(turned([0, 0, -roll.at(time)[0]])).setPosition(eye);
    },
  };
}

function lensOf(objects: FbxObjects, lens: FbxNode, isBlenders: boolean) {
  const number = (name: string, unset: number): number => propertyOf(lens, name)?.[0] ?? unset;
  const width = MILLIMETRES_PER_INCH * number('FilmWidth', 0.816) * number('FilmSqueezeRatio', 1);
  const height = MILLIMETRES_PER_INCH * number('FilmHeight', 0.612);
  const [across, down] = [number('AspectWidth', 320), number('AspectHeight', 200)];
  // 320 by 200 is what a program leaves there when it has no picture in mind.
  const aspect = (across === 320 && down === 200) || !(across > 0 && down > 0) ? width / height : across / down;
  // Blender lays its sensor's width along the picture's longer side.
  const sensor = isBlenders
    ? width * Math.min(1, aspect)
    : number('GateFit', 0) === FITS_HEIGHT
      ? height * aspect
      : width;
  const mode = number('ApertureMode', BY_HEIGHT_ANGLE);
  const angleName = mode === BY_BOTH_ANGLES ? 'FieldOfViewX' : 'FieldOfView';
  const [focal, angle]: Animated[] = ['FocalLength', angleName].map((name) => objects.animated(lens, name, [0]));
  const isByAngle = angle.times.length > 0 || mode !== BY_FOCAL_LENGTH;
  const hasAngle = angle.at(0)[0] > 0;
  const usesAngle = hasAngle && focal.times.length === 0 && (isByAngle || !(focal.at(0)[0] > 0));
  const side = [BY_BOTH_ANGLES, BY_WIDTH_ANGLE, BY_FOCAL_LENGTH].includes(mode) ? width : height;
  const isShifted = ['FilmOffsetX', 'FilmOffsetY'].some((name) => Math.abs(number(name, 0)) > 1e-6);
  return {
    sensor,
    aspect,
    caution: isShifted ? 'its film back is shifted, which is left out' : undefined,
    times: (usesAngle ? angle : focal).times,
    at: (time: number): number =>
      usesAngle ? side / 2 / tangent((angle.at(time)[0] * DEGREE) / 2) : focal.at(time)[0] || 35,
  };
}

function camerasIn(file: FbxNode, assumedFps: number, wanted: 'cameras' | 'moving'): Tracked[] {
  const objects = new FbxObjects(file);
  const setting = (name: string, unset: number): number =>
    propertyOf(childOf(file, 'GlobalSettings'), name)?.[0] ?? unset;
  const custom = setting('CustomFrameRate', -1);
  const fps = RATES[setting('TimeMode', 0)] || (custom >= 1 && custom <= 240 ? Number(custom.toFixed(3)) : undefined);
  const [right, up, front] = ['Coord', 'Up', 'Front'].map((name, unset) =>
    new Vector3().setComponent(setting(`${name}Axis`, unset), setting(`${name}AxisSign`, 1)),
  );
  const toOurAxes = new Matrix4().makeBasis(right, up, front).transpose();
  const isBlenders = /Blender/.test(String(childOf(childOf(file, 'FBXHeaderExtension'), 'Creator')?.values[0]));
  return objects.all.flatMap((model): Tracked[] => {
    const [attribute] =
      model.name === 'Model' && model.values[2] === 'Camera' ? objects.linked(model, 'NodeAttribute') : [];
    const moves = (): boolean =>
      model.name === 'Model' && objects.animated(model, 'Lcl Translation', [0, 0, 0]).times.length > 0;
    const isCamera = attribute && propertyOf(attribute, 'CameraProjectionType')?.[0] !== 1;
    if (wanted === 'cameras' ? !isCamera : attribute || !moves()) return [];
    const view = attribute ? viewOf(objects, model, attribute, up) : worldOf(objects, model);
    const { times: zoomTimes, at: focalLengthAt, ...lens } = lensOf(objects, attribute ?? model, isBlenders);
    const [times, rate] = [[...view.times, ...zoomTimes], fps ?? assumedFps];
    const [first, last] = [Math.min, Math.max].map((pick) =>
      times.length > 0 ? Math.round(rate * times.reduce((a, b) => pick(a, b))) : 0,
    );
    checkFrameCount(last - first + 1);
    const frames = Array.from({ length: last - first + 1 }, (_, n) => (first + n) / rate).map((time) => ({
      matrix: view.at(time).premultiply(toOurAxes),
      focalLength: focalLengthAt(time),
    }));
    const name = String(model.values[1]).replace(/^Model::|\0.*$/gs, '');
    return [{ name, fps, first, frames, ...lens, unit: setting('UnitScaleFactor', 1) / 100, up: 'Y' }];
  });
}

/** The perspective cameras of a binary or a text FBX, or else its models that move; and whether it has a skin, as a character does. */
export function readFbxCameras(
  bytes: Uint8Array,
  assumedFps: number,
  wanted: 'cameras' | 'moving' = 'cameras',
): { cameras: Tracked[]; hasSkin: boolean } {
  try {
    const file = readFbxNodes(bytes);
    const hasSkin = !!childOf(file, 'Objects')?.children.some(
      ({ values }) => values[2] === 'Skin' || values[2] === 'LimbNode',
    );
    return { cameras: camerasIn(file, assumedFps, wanted), hasSkin };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the file is damaged: export it again');
  }
}
