import { length } from '../geometry/portable.ts';
import { InputError } from './input-error.ts';
import { checkLaps } from './laps.ts';
import { grouped, LIMITS } from './limits.ts';
import type { Camera, Plate } from './schema/camera.ts';
import { type Crowd, stands } from './schema/crowd.ts';
import { crowdsServed, type Guide } from './schema/guide.ts';
import { WALKER_NAME } from './schema/look.ts';
import type { Scene } from './schema/scene.ts';
import type { Stroke } from './schema/shapes.ts';
import { checkStage } from './stage-rules.ts';

/** Metres. A stroke that stays within this of where it began is a tap. */
const TAP_REACH = 0.25;

export function strokeLength(stroke: Stroke): number {
  let total = 0;
  for (let i = 1; i < stroke.length; i++) {
    total += length(stroke[i][0] - stroke[i - 1][0], stroke[i][1] - stroke[i - 1][1]);
  }
  return total;
}

export const isTap = (stroke: Stroke): boolean =>
  stroke.every(([x, z]) => length(x - stroke[0][0], z - stroke[0][1]) < TAP_REACH);

function checkLength(stroke: Stroke, field: string): void {
  const metres = strokeLength(stroke);
  if (metres <= LIMITS.routeMetres) return;
  throw new InputError(`${field} is ${grouped(metres)} m long, past the limit of ${LIMITS.routeMetres / 1000} km`);
}

function checkRoute(stroke: Stroke, field: string): void {
  if (isTap(stroke))
    throw new InputError(`${field} is a tap, not a route: it must reach at least ${TAP_REACH} m from its start`);
  checkLength(stroke, field);
}

function checkGuide({ crowds }: Scene, guide: Guide, field: string): void {
  const names = crowdsServed(guide);
  const unknown = names.find((name) => !crowds.some((crowd) => crowd.name === name));
  if (unknown !== undefined)
    throw new InputError(`${field} names the crowd ${JSON.stringify(unknown)}, which is not in crowds`);
  if (names[0] === names[1]) throw new InputError(`${field}.crowds must name two different crowds`);
  if (guide.kind === 'usher')
    for (const [i, route] of (guide.routes ?? []).entries()) checkRoute(route, `${field}.routes[${i}]`);
}

function checkCrowd(crowd: Crowd, field: string): void {
  if (!stands(crowd)) checkRoute(crowd.main, `${field}.main`);
  checkLaps(crowd, field);
  const { branches = [], closed = [] } = crowd;
  for (const [i, branch] of branches.entries()) checkRoute(branch, `${field}.branches[${i}]`);
  const beyond = closed.findIndex(({ route }) => route > branches.length);
  if (beyond >= 0)
    throw new InputError(`${field}.closed[${beyond}].route must be at most ${branches.length}, the last route`);
  for (const [i, stroke] of crowd.auxiliary.entries()) checkLength(stroke, `${field}.auxiliary[${i}]`);
  if (crowd.starts && crowd.starts.length !== crowd.count) {
    throw new InputError(`${field}.starts has ${crowd.starts.length} places, but count is ${crowd.count}`);
  }
  if (crowd.arriveAt !== undefined && crowd.arriveAt <= crowd.delay) {
    throw new InputError(`${field}.arriveAt (${crowd.arriveAt} s) must be later than delay (${crowd.delay} s)`);
  }
}

function checkCast({ characters }: Scene, { look }: Crowd, field: string): void {
  const unknown = look.characters?.find((name) => name !== WALKER_NAME && !characters.some((c) => c.name === name));
  if (unknown === undefined) return;
  throw new InputError(`${field}.look.characters names ${JSON.stringify(unknown)}, which is not in characters`);
}

function checkCamera({ keys = [] }: Camera, field: string): void {
  const early = keys.findIndex(({ time }, n) => n > 0 && time <= keys[n - 1].time);
  if (early > 0) throw new InputError(`${field}.keys[${early}].time must be later than that of the key before it`);
}

function checkPlate({ kind, frames }: Plate): void {
  if (kind !== 'still' && !frames) throw new InputError(`shot.plate.frames must be given for a ${kind}`);
  if (frames && frames[1] < frames[0]) throw new InputError('shot.plate.frames ends before it begins');
}

function checkUniqueNames(items: readonly { name: string }[], field: string): void {
  const seen = new Set<string>();
  for (const [i, { name }] of items.entries()) {
    if (seen.has(name)) throw new InputError(`${field}[${i}].name ${JSON.stringify(name)} is used twice`);
    seen.add(name);
  }
}

/** The rules that span several fields. */
export function checkConsistency(scene: Scene): void {
  checkUniqueNames(scene.crowds, 'crowds');
  if (scene.set && !scene.set.data && scene.set.file === undefined)
    throw new InputError('set.data is missing: a set needs its data, or a file');
  checkStage(scene);
  for (const [i, guide] of scene.guides.entries()) checkGuide(scene, guide, `guides[${i}]`);
  checkUniqueNames(scene.cameras, 'cameras');
  for (const [i, camera] of scene.cameras.entries()) checkCamera(camera, `cameras[${i}]`);
  if (scene.shot.plate) checkPlate(scene.shot.plate);
  checkUniqueNames(scene.characters, 'characters');
  for (const [i, crowd] of scene.crowds.entries()) {
    checkCrowd(crowd, `crowds[${i}]`);
    checkCast(scene, crowd, `crowds[${i}]`);
  }
}
