import { atan2, length, wrapAngle } from '../geometry/portable.ts';
import { draw, namedStream } from '../geometry/random.ts';
import { clamp, ramp, smoothRamp } from '../geometry/scalar.ts';
import { newPlacement, samplePlacement } from './sample.ts';
import type { Take, Track } from './take.ts';

const bySlot = new WeakMap<Take, Map<number, Track>>();

/** Those of the take whom a person walks with. */
export function companionsOf(take: Take, track: Track): Track[] {
  if (!track.party) return [];
  const tracks = bySlot.get(take) ?? new Map(take.tracks.map((one) => [one.slot, one]));
  bySlot.set(take, tracks);
  const { first, size } = track.party;
  return Array.from({ length: size }, (_, n) => (first + n === track.slot ? undefined : tracks.get(first + n))).filter(
    (other) => other !== undefined,
  );
}

/** Seconds in which a person glances once at most, that a glance lasts at least and at most, and that the head takes to turn. */
const [SPELL, SHORTEST, LONGEST, TURN] = [4.5, 1.2, 2.8, 0.45];
/** The share of spells that have a glance. */
const TALKATIVE = 0.75;
/** Radians that a head turns at most, and from which a companion is too far behind to look at. */
const [WIDEST, BEHIND] = [1.05, 2.2];
/** Metres within which companions talk, and m/s at which they have no breath for it. */
const [EARSHOT, RUNNING] = [2.5, 3];

const [own, other] = [newPlacement(), newPlacement()];

/** Gives, for any frame, the radians to the left by which a person's head is turned toward a companion. */
export function companionGaze(take: Take, track: Track): (frame: number) => number {
  const companions = companionsOf(take, track);
  if (companions.length === 0) return () => 0;
  const stream = namedStream(track.stream, 'glances');
  return (frame) => {
    const spells = ((frame + take.startFrame) / take.fps - track.shift) / SPELL + draw(stream, -1);
    const spell = Math.floor(spells);
    const luck = (purpose: number): number => draw(stream, 4 * spell + purpose);
    const seconds = SHORTEST + luck(0) * (LONGEST - SHORTEST);
    const since = (spells - spell) * SPELL - luck(1) * (SPELL - seconds);
    if (since <= 0 || since >= seconds || luck(2) > TALKATIVE) return 0;
    const companion = companions[Math.floor(luck(3) * companions.length)];
    samplePlacement(take, track, frame, own);
    samplePlacement(take, companion, frame, other);
    const [dx, dz] = [other.x - own.x, other.z - own.z];
    const bearing = wrapAngle(atan2(dx, dz) - own.yaw);
    const share =
      smoothRamp(Math.min(since, seconds - since), 0, TURN) *
      ramp(Math.abs(bearing), BEHIND + 0.6, BEHIND) *
      ramp(length(dx, dz), EARSHOT + 1, EARSHOT) *
      ramp(own.speed, RUNNING + 1, RUNNING);
    return share * clamp(bearing, -WIDEST, WIDEST);
  };
}
