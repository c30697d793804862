import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { newPlacement, type Placement, samplePlacement } from '../../take/sample.ts';
import { trackOf } from '../edits/agents.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, useDocument } from '../state/document.ts';
import { frameIn } from '../state/playback.ts';
import { snappedAngle } from '../tools/gestures.ts';
import type { Handle } from '../tools/handles.ts';
import { aimUsher, pinUsher } from './team-edits.ts';
import { type GuideSelection, pinOf } from './teams.ts';

/** Pixels from a pin to the handle that aims it. */
const AIM_ARM = 44;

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

export function pinHandles(scene: Scene, guide: GuideSelection, metresPerPixel: number): Handle[] {
  const pin = pinOf(scene.guides[guide.team], guide.member);
  if (!pin) return [];
  const [x, z] = pin.place;
  const [yaw, arm] = [pin.yaw ?? placementNow(guide)?.yaw ?? 0, AIM_ARM * metresPerPixel];
  const drag = (to: Point, constrained: boolean): void => {
    const angle = Math.atan2(to[0] - x, to[1] - z);
    aimUsher(guide, constrained ? snappedAngle(angle) : angle);
  };
  return [{ kind: 'rotate', place: [x + arm * Math.sin(yaw), z + arm * Math.cos(yaw)], drag }];
}
