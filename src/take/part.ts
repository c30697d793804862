import { InputError } from '../scene/input-error.ts';
import type { Take, Track } from './take.ts';

export interface Selection {
  /** The first and last frame, both included. A last frame past the take's end means the end. */
  frames?: readonly [number, number];
  /** Crowd names. */
  crowds?: readonly string[];
}

/** A part of a take, itself a take whose frames count from 0. */
export function selectPart(take: Take, { frames = [0, Infinity], crowds }: Selection): Take {
  const [from] = frames;
  const to = Math.min(frames[1], take.frameCount - 1);
  if (from < 0 || from > to) {
    throw new InputError(`frames ${from} to ${frames[1]} are not in the take, which has 0 to ${take.frameCount - 1}`);
  }
  const within = (all: Track[]): Track[] =>
    all
      .filter((track) => (!crowds || crowds.includes(track.crowd)) && track.first <= to && track.last >= from)
      .map((track) => ({
        ...track,
        first: Math.max(track.first, from) - from,
        last: Math.min(track.last, to) - from,
        arrival: track.arrival === undefined ? undefined : track.arrival - from / take.fps,
      }));
  const tracks = within(take.tracks);
  const ids = new Set(tracks.map((track) => track.id));
  const collisions = take.collisions
    .filter(({ frame, hitter, hit }) => from <= frame && frame <= to && (ids.has(hitter) || ids.has(hit)))
    .map((collision) => ({ ...collision, frame: collision.frame - from }));
  return {
    ...take,
    frameCount: to - from + 1,
    startFrame: take.startFrame + from,
    tracks,
    hiddenTracks: [],
    things: within(take.things),
    collisions,
  };
}
