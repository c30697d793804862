import { Quaternion } from 'three';
import { length } from '../../geometry/portable.ts';
import { draw, namedStream } from '../../geometry/random.ts';
import { InputError } from '../../scene/input-error.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { type Character, standardSpeed } from '../character.ts';
import { CHANNELS, type Channel, type ChannelPath, channelStart, type Pose } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import { type Bump, bumpsOf, feelBumps, type Push } from '../walker/flinch.ts';
import { motionTime } from '../walker/motion.ts';
import { type Cycle, makeCycle, standingCycle } from './cycle.ts';
import { type Findings, findingsOf } from './findings.ts';
import { Mixer } from './mixer.ts';
import type { Model } from './model.ts';
import { odometer } from './odometer.ts';
import { topLevel } from './probes.ts';
import { simplified } from './simplify.ts';

export interface ClipCharacter extends Character {
  findings: Findings;
  clipNames: string[];
  partNames: string[];
}

/** Seconds to either side over which the speed that blends the clips is taken. */
const WINDOW = 0.15;
const before = newPlacement();
const after = newPlacement();

function smoothedSpeed(take: Take, track: Track, frame: number): number {
  const from = Math.max(frame - WINDOW * take.fps, track.first);
  const to = Math.min(frame + WINDOW * take.fps, track.last);
  samplePlacement(take, track, from, before);
  samplePlacement(take, track, to, after);
  return to > from ? (length(after.x - before.x, after.z - before.z) * take.fps) / (to - from) : after.speed;
}

const push: Push = { forward: 0, left: 0 };
const tilt = new Quaternion();
const facing = new Quaternion();

/** With no spine that we know of, a character flinches by tipping over its feet. */
function reel({ forward, left }: Push, pose: Pose): void {
  setAngles(tilt, 0.16 * forward, 0, -0.13 * left)
    .multiply(facing.fromArray(pose, 3))
    .toArray(pose, 3);
}

function movingChannels(poses: readonly Pose[], joints: number, height: number): Channel[] {
  const paths = Object.keys(CHANNELS) as ChannelPath[];
  const all = Array.from({ length: joints }, (_, joint) => paths.map((path) => ({ joint, path }))).flat();
  return all.filter((channel) => {
    if (channel.joint === 0 && channel.path === 'rotation') return true;
    const start = channelStart(channel);
    const slack = channel.path === 'translation' ? 1e-4 * height : 1e-4;
    const rest = poses[0].subarray(start, start + CHANNELS[channel.path].width);
    return poses.some((pose) => rest.some((value, i) => Math.abs(pose[start + i] - value) > slack));
  });
}

/** A character who walks by its own clips, blended by speed and driven by distance. */
export function clipCharacter(model: Model, entry: CharacterEntry): ClipCharacter {
  const findings = findingsOf(model, entry);
  const walk = makeCycle(model, findings.walk, findings.forward);
  const run = findings.run && makeCycle(model, findings.run, findings.forward);
  const idle: Cycle = findings.idle
    ? { ...makeCycle(model, findings.idle, findings.forward), cycles: 1 }
    : standingCycle(model, walk);
  const rest = idle.poses[0];
  const parts = model.parts.filter((part) => !entry.hide?.includes(part.name));
  if (parts.length === 0) throw new InputError('all of its meshes are hidden');
  const height = entry.height ?? topLevel({ ...model, parts }, rest);
  if (!(height > 0 && Number.isFinite(height))) throw new InputError('its mesh has no height');

  const mixer = new Mixer(model, { idle, walk, run }, findings, height);

  return {
    name: entry.name,
    findings,
    clipNames: model.clips.map((clip) => clip.name),
    partNames: [...new Set(model.parts.map((part) => part.name))],
    rig: { joints: model.rig.joints, rest },
    height,
    body: (detail) => simplified(parts, detail),
    channels: movingChannels([...idle.poses, ...walk.poses, ...(run?.poses ?? [])], model.rig.joints.length, height),
    perform(take, track) {
      const scale = track.height / height;
      const phase = odometer(take, track, (speed) => scale * mixer.stride(standardSpeed(speed, track.height)));
      const idleStart = draw(namedStream(track.stream, 'idle'), 0);
      const idlePhase = (frame: number): number => idleStart + (frame + take.startFrame) / take.fps / idle.seconds;
      let bumps: Bump[] | undefined;
      const pose = (frame: number, out: Pose): void => {
        mixer.pose(standardSpeed(smoothedSpeed(take, track, frame), track.height), phase(frame), idlePhase(frame), out);
        bumps ??= bumpsOf(take, track);
        if (feelBumps(bumps, motionTime(take, track, frame), push) > 0) reel(push, out);
      };
      return { pose, phase, idlePhase };
    },
    steadySpeeds: mixer.speeds,
    steadyPose: (speed, phase, out) => mixer.pose(speed, phase, speed === 0 ? phase : 0, out),
  };
}
