// Where the heads of those who watch are turned. The simulation has turned the feet of those who stand.
import { atan2, length, wrapAngle } from '../geometry/portable.ts';
import { clamp, lerp, ramp, smoothRamp } from '../geometry/scalar.ts';
import { Vector } from '../geometry/vector.ts';
import { focusAmong, lateness, MOST_WATCHED } from '../sketch/attention.ts';
import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take } from './take.ts';
import type { Track } from './track.ts';

/** Radians that head and chest turn together at most, and from which a thing is too far behind to look at. */
export const WIDEST_GAZE = 1.4;
const BEHIND = 2;
/** Seconds between looks at what is watched. Gazes are blended between them. */
export const LOOK_SECONDS = 0.5;
/** Metres between which a mover comes to draw the eyes of those who were told to watch nothing. */
const [NOTICED, NEAR] = [9, 5];

/** For each name and look, the places of what is watched, as x and z in turn. */
const looks = new WeakMap<Take, Map<string, { tracks: Track[]; places: Float64Array[] }>>();
const [own, other] = [newPlacement(), newPlacement()];
const focus = new Vector();

function placesAt(take: Take, name: string, look: number): Float64Array {
  const byName = looks.get(take) ?? new Map();
  looks.set(take, byName);
  if (!byName.has(name)) {
    const people = take.tracks
      .concat(take.hiddenTracks)
      .filter(({ crowd, role }) => crowd === name && role === 'walker');
    byName.set(name, { tracks: people.concat(take.things.filter(({ id }) => id === name)), places: [] });
  }
  const { tracks, places }: { tracks: Track[]; places: Float64Array[] } = byName.get(name);
  if (!places[look]) {
    const frame = Math.min(look * LOOK_SECONDS * take.fps, take.frameCount - 1);
    const present = tracks.filter((track) => existsAt(track, frame));
    const some = present.filter((_, n) => n % Math.ceil(present.length / MOST_WATCHED) === 0);
    places[look] = Float64Array.from(some.flatMap((track) => [samplePlacement(take, track, frame, other).x, other.z]));
  }
  return places[look];
}

/** The gaze toward the `focus` of one who is at `own`. */
function towardFocus(): number {
  const bearing = wrapAngle(atan2(focus.x - own.x, focus.z - own.z) - own.yaw);
  return clamp(bearing, -WIDEST_GAZE, WIDEST_GAZE) * smoothRamp(Math.abs(bearing), Math.PI - 0.15, BEHIND);
}

function toward(places: Float64Array): number {
  return focusAmong(places, places.length / 2, own.x, own.z, focus) ? towardFocus() : 0;
}

/** Gives, for any frame of a whole take, the radians to the left by which a person looks at what its crowd watches. */
export function watchGaze(take: Take, track: Track): ((frame: number) => number) | undefined {
  const watch = track.direction?.watch;
  if (!watch) return undefined;
  const late = lateness(track.stream);
  return (frame) => {
    samplePlacement(take, track, frame, own);
    if (typeof watch !== 'string') {
      [focus.x, focus.z] = watch;
      return towardFocus();
    }
    const exact = Math.max(0, frame / take.fps - late) / LOOK_SECONDS;
    const look = Math.floor(exact);
    return lerp(toward(placesAt(take, watch, look)), toward(placesAt(take, watch, look + 1)), exact - look);
  };
}

/** The same toward the movers that pass close by. */
export function moverGaze(take: Take, track: Track): ((frame: number) => number) | undefined {
  const movers = take.things.filter(({ role }) => role === 'mover');
  if (movers.length === 0) return undefined;
  const late = lateness(track.stream) * take.fps;
  return (frame) => {
    samplePlacement(take, track, frame, own);
    let [sum, total] = [0, 0];
    for (const mover of movers) {
      const presence = ramp(Math.min(frame - late - mover.first, mover.last - frame + late), 0, take.fps / 2);
      if (presence === 0) continue;
      samplePlacement(take, mover, frame - late, other);
      const weight = presence * smoothRamp(length(other.x - own.x, other.z - own.z), NOTICED, NEAR);
      [focus.x, focus.z] = [other.x, other.z];
      sum += weight * towardFocus();
      total += weight;
    }
    return sum / Math.max(1, total);
  };
}
