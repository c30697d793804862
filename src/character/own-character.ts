import { Box3, Vector3 } from 'three';
import { InputError } from '../scene/input-error.ts';
import type { CharacterEntry } from '../scene/schema/look.ts';
import { STANDARD_HEIGHT } from '../sim/stride.ts';
import { fleshOf } from './anatomy/flesh.ts';
import { spareWeapons } from './anatomy/held.ts';
import { type Standing, standingOf, turned } from './anatomy/standing.ts';
import type { Character } from './character.ts';
import type { Findings } from './clips/findings.ts';
import type { Model } from './clips/model.ts';
import { type MotionFile, type Moves, movesOf } from './clips/moves.ts';
import { allProbes, probePoints } from './clips/probes.ts';
import { walking } from './gait/performer.ts';
import { personOf } from './gait/person.ts';
import { ownBody } from './own-body.ts';
import { withCarrier } from './props/carrier.ts';
import { allChannels, CHANNELS, type Channel, channelStart, type Pose, type Rig } from './rig.ts';

/** A character from the user's files, with all that was found in them. */
export interface OwnCharacter extends Character {
  findings: Findings & Pick<Moves, 'forward'>;
  /** A person's joints; an animal has none. */
  standing: Standing | undefined;
  /** As it was read; and with the clips of its motion, but without its hidden meshes. */
  file: Model;
  model: Model;
  /** The names of the meshes that are left out. */
  hidden: string[];
  /** How tall it is in the file's units. `height` is more for one that is smaller than people. */
  fileHeight: number;
  /** Metres among people of the standard height, for one that does not take a person's height. */
  size?: { height: number; length: number; radius: number };
  /** What the user should be told of it, each a sentence. */
  notices: string[];
}

/** An animal taller than this in its file is taken to be in centimetres. */
const TALLEST_ANIMAL = 12;
const FILE_UNITS = [1, 0.01, 0.001];

function movingChannels(rig: Rig, poses: readonly Pose[], height: number, always: readonly Channel[]): Channel[] {
  return allChannels(rig).filter((channel) => {
    if (always.some(({ joint, path }) => joint === channel.joint && path === channel.path)) return true;
    const start = channelStart(channel);
    const slack = channel.path === 'translation' ? 1e-4 * height : 1e-4;
    const rest = rig.rest.subarray(start, start + CHANNELS[channel.path].width);
    return poses.some((pose) => rest.some((value, i) => Math.abs(pose[start + i] - value) > slack));
  });
}

function sizeOf(entry: CharacterEntry, isAnimal: boolean, fileHeight: number, extent: Vector3): OwnCharacter['size'] {
  const own = FILE_UNITS.map((unit) => unit * fileHeight).find((metres) => metres <= TALLEST_ANIMAL);
  const keepsOwn = isAnimal && entry.height === undefined && own !== undefined && own >= 0.01;
  const height = entry.size === undefined && keepsOwn ? own : entry.size;
  if (!height) return undefined;
  const { x: width, z: length } = extent.clone().multiplyScalar(height / fileHeight);
  return { height, length, radius: Math.round(100 * Math.max(0.05, (width + length) / 4)) / 100 };
}

const quoted = (names: readonly string[]): string =>
  names
    .slice(0, 6)
    .map((name) => JSON.stringify(name))
    .join(', ') + (names.length > 6 ? ` and ${names.length - 6} more` : '');

function noticesOf({ missingPictures = [] }: Model, spare: readonly string[], size: OwnCharacter['size']): string[] {
  const metres = (value: number): string => `${value.toFixed(value < 1 ? 2 : 1)} m`;
  return [
    missingPictures.length > 0 &&
      `It goes without the textures ${quoted(missingPictures)}, which are missing or cannot be read.`,
    spare.length > 0 && `What is stacked in its hands is hidden: ${quoted(spare)}.`,
    size &&
      `It is ${metres(size.height)} tall and ${metres(size.length)} long, which suits a body radius of ${metres(size.radius)}.`,
  ].filter((notice) => typeof notice === 'string');
}

/** What needs no finding in a body of our own. */
type Known = { standing: Standing; body: Character['body'] };

/** A character from its model and the files of motion that go with it. */
export function ownCharacter(
  file: Model,
  motions: readonly MotionFile[],
  entry: CharacterEntry,
  known?: Known,
): OwnCharacter {
  const found = known?.standing ?? standingOf(file, entry);
  // A figure that is said to face across its own shoulders is not what we took it for.
  const askew =
    found && entry.forward !== undefined && Math.abs(((entry.forward - found.forward + 900) % 180) - 90) < 30;
  const spare = found && entry.hide === undefined ? spareWeapons(file, found) : [];
  const hidden = entry.hide ?? spare;
  const parts = hidden.length > 0 ? file.parts.filter((part) => !hidden.includes(part.name)) : file.parts;
  if (parts.length === 0) throw new InputError('all of its meshes are hidden');
  const rest = found ? turned(file.rig.rest, found.upright) : file.rig.rest;
  const shown = { ...file, parts, rig: { joints: file.rig.joints, rest } };
  const standing = found && !askew ? { ...found, flesh: fleshOf(shown, found.flesh.pose) } : undefined;
  const person = standing && personOf(shown, standing);
  const moves = movesOf(shown, motions, entry, person, standing?.forward);

  const stood = rest.slice();
  walking(moves.gaits, 1).steadyPose(0, 0, stood);
  const bounds = new Box3().setFromPoints(probePoints(shown, allProbes(shown), stood));
  const fileHeight = entry.height ?? bounds.max.y;
  if (!(fileHeight > 0 && Number.isFinite(fileHeight) && stood.every(Number.isFinite)))
    throw new InputError('its mesh has no height');
  const extent = bounds.getSize(new Vector3());
  const size = sizeOf(
    entry,
    !person && (moves.gaits[0].stepping.soles.length > 2 || extent.z > 0.9 * extent.y),
    fileHeight,
    extent,
  );
  const height = size ? (fileHeight * STANDARD_HEIGHT) / size.height : fileHeight;
  const rig = { joints: file.rig.joints, rest: stood };

  const legs = (moves.unit * STANDARD_HEIGHT) / height;
  const character: OwnCharacter = {
    name: entry.name,
    rig,
    height,
    body: known?.body ?? ownBody(file, hidden, entry.tint ?? []),
    channels: movingChannels(rig, moves.poses, fileHeight, moves.driven),
    ...walking(moves.gaits, legs),
    clips: moves.model.clips.map(({ name }) => name),
    findings: { ...moves.findings, forward: moves.forward },
    standing,
    file,
    model: moves.model,
    hidden,
    fileHeight,
    size,
    notices: noticesOf(file, spare, size),
  };
  return person ? withCarrier(character, shown, person, moves.gaits[0], legs) : character;
}
