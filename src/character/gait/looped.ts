// In a loop a person's first frame must follow the last frame of the track that leads into it. Place and phase already do.
import { lerp, smoothRamp } from '../../geometry/scalar.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import type { Performer } from '../character.ts';
import { blendPose, type Pose } from '../rig.ts';

/** Seconds at the start of a loop in which glances, breath and footing pass from how the loop ended to their own. */
const HANDOVER = 1;
/** Of an idle's cycle. A loop that holds less than this of it holds none, rather than all of it at a rush. */
const LEAST_IDLE = 0.3;

const bySlot = new WeakMap<Take, Map<number, Track>>();

function leaderOf(take: Take, { looping, first }: Track): Track | undefined {
  if (looping?.follows === undefined || first > 0) return undefined;
  const tracks = bySlot.get(take) ?? new Map(take.tracks.concat(take.hiddenTracks).map((track) => [track.slot, track]));
  bySlot.set(take, tracks);
  return tracks.get(looping.follows);
}

type Phase = (frame: number) => number;

/** Legs of another length count their own cycles from the take's phase. This brings them back to it as the loop ends. */
export function closedPhase(take: Take, track: Track, phaseAt: Phase): Phase {
  const { frameCount } = take;
  if (!track.looping || track.last < frameCount - 1) return phaseAt;
  let perFrame: number | undefined;
  return (frame) => {
    if (perFrame === undefined) {
      const owed = samplePlacement(take, track, frameCount, newPlacement()).phase - phaseAt(frameCount);
      perFrame = (owed - Math.round(owed)) / (frameCount - track.first);
    }
    return phaseAt(frame) + perFrame * (frame - track.first);
  };
}

/** A track's performer, from what would play it and any other if there were no loop. */
export function looped(take: Take, track: Track, plain: (track: Track) => Performer): Performer {
  const own = plain(track);
  if (!track.looping) return own;
  const { frameCount } = take;
  const idled = own.idlePhase(frameCount) - own.idlePhase(0);
  const owed = (idled < LEAST_IDLE ? 0 : Math.max(1, Math.round(idled))) - idled;
  const idlePhase = (frame: number): number => own.idlePhase(frame) + (owed * frame) / frameCount;
  const leader = leaderOf(take, track);
  if (!leader) return { ...own, idlePhase };

  const frames = Math.min(HANDOVER * take.fps, frameCount / 2);
  let ending: Performer | undefined;
  let other: Pose | undefined;
  const before = (): Performer => {
    ending ??= plain(leader);
    return ending;
  };
  const { watching } = own;
  return {
    ...own,
    idlePhase,
    pose(frame, out) {
      own.pose(frame, out);
      if (frame >= frames) return;
      other ??= out.slice();
      before().pose(frame + frameCount, other);
      blendPose(out, other, smoothRamp(frame, frames, 0));
    },
    skipTo: (frame, most) =>
      Math.max(own.skipTo?.(frame, most) ?? 0, frame < frames ? (before().skipTo?.(frame + frameCount, most) ?? 0) : 0),
    watching: watching && ((frame) => lerp(watching(frame), watching(frameCount), smoothRamp(frame, frames, 0))),
  };
}
