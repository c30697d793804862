import { length } from '../../geometry/portable.ts';
import { lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { ahead, leftward, motionTime } from './motion.ts';

/** A blow: how hard it pushes the body forward and to its left. A hard one has a length of 1. */
export interface Push {
  forward: number;
  left: number;
}

export interface Bump extends Push {
  /** In the agent's `Motion`. */
  time: number;
}

/** Seconds. */
const RECOIL = 0.12;
const RECOVERY = 0.75;

function bumpFrom(take: Take, track: Track, size: number, { other, frame, force }: Meeting): Bump {
  const here = samplePlacement(take, track, frame, newPlacement());
  const there = samplePlacement(take, other, frame, newPlacement());
  const [x, z] = [here.x - there.x, here.z - there.z];
  const scale = force / Math.max(length(x, z), 1e-6);
  const time = motionTime(take, size, frame);
  return { time, forward: scale * ahead(x, z, here.yaw), left: scale * leftward(x, z, here.yaw) };
}

type Meeting = { other: Track; frame: number; force: number };
const meetingsByTake = new WeakMap<Take, Map<string, Meeting[]>>();

function indexMeetings(take: Take): Map<string, Meeting[]> {
  const meetings = new Map<string, Meeting[]>();
  const tracks = new Map(take.collisions.length > 0 ? take.tracks.map((track) => [track.id, track]) : []);
  const add = (id: string, otherId: string, frame: number, force: number): void => {
    const other = tracks.get(otherId);
    if (!meetings.has(id)) meetings.set(id, []);
    if (other) meetings.get(id)?.push({ other, frame, force });
  };
  for (const { hit, hitter, frame, strength } of take.collisions) {
    const force = lerp(0.5, 1, ramp(strength, 0.2, 2));
    add(hit, hitter, frame, force);
    add(hitter, hit, frame, 0.7 * force);
  }
  meetingsByTake.set(take, meetings);
  return meetings;
}

export function bumpsOf(take: Take, track: Track, size: number): Bump[] {
  const meetings = (meetingsByTake.get(take) ?? indexMeetings(take)).get(track.id) ?? [];
  return meetings.map((meeting) => bumpFrom(take, track, size, meeting));
}

/** The push that the body still shows at a time: a quick recoil and a slow recovery. Returns how startled it is, 0 to 1. */
export function feelBumps(bumps: readonly Bump[], time: number, out: Push): number {
  let startle = 0;
  out.forward = 0;
  out.left = 0;
  for (const bump of bumps) {
    const since = time - bump.time;
    if (since <= 0 || since >= RECOVERY) continue;
    const felt = smoothRamp(since, 0, RECOIL) * smoothRamp(since, RECOVERY, RECOIL);
    out.forward += felt * bump.forward;
    out.left += felt * bump.left;
    startle += felt * length(bump.forward, bump.left);
  }
  const excess = Math.max(1, startle);
  out.forward /= excess;
  out.left /= excess;
  return startle / excess;
}
