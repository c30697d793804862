import type { Point } from '../../scene/schema/shapes.ts';
import { newPlacement, type Placement, samplePlacement } from '../../take/sample.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, useDocument } from '../state/document.ts';
import { frameIn } from '../state/playback.ts';
import { trackOf } from './agents.ts';
import { pinUsher } from './guides.ts';
import { type GuideSelection, pinOf } from './teams.ts';

export function placementNow(guide: GuideSelection): Placement | undefined {
  const take = useBaked.getState().baked?.take;
  const track = trackOf(take, guide);
  return take && track && samplePlacement(take, track, frameIn(take), newPlacement());
}

/** Gives what moves an usher from where it is now, and pins it there. Marshals cannot be moved. */
export function usherMover(guide: GuideSelection): ((move: Point) => void) | undefined {
  const team = (useDocument.getState().drag?.scene ?? currentScene()).guides[guide.team];
  const now = placementNow(guide);
  const from = pinOf(team, guide.member)?.place ?? (now && [now.x, now.z]);
  return team.kind === 'usher' && from ? ([x, z]) => pinUsher(guide, [from[0] + x, from[1] + z]) : undefined;
}
