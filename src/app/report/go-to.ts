import type { Point } from '../../scene/schema/shapes.ts';
import { placeAt, selectionOfTrack } from '../edits/agents.ts';
import { useBaked } from '../state/baked.ts';
import { select, useDocument } from '../state/document.ts';
import { lookAtPlace } from '../state/orbit.ts';
import { centrePlan } from '../state/plan-window.ts';
import { seek, usePlayback } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';

export interface Moment {
  frame: number;
  place?: Point;
  /** Agent ids. The first is selected. */
  agents?: readonly string[];
}

// The mark has served once playback or the scene moves on.
const unmark = (): void => useWorkspace.setState({ spot: undefined });
usePlayback.subscribe(({ playing }, before) => playing && !before.playing && unmark());
useDocument.subscribe(({ scene, drag }, before) => scene !== before.scene && !drag && unmark());

/** Stops at a moment's frame, with its place marked in the middle of both views. */
export function goTo({ frame, place, agents }: Moment): void {
  const take = useBaked.getState().baked?.take;
  const track = take?.tracks.find(({ id }) => id === agents?.[0]);
  const spot = place ?? (take && track && placeAt(take, track, frame));
  seek(frame);
  if (track) select(selectionOfTrack(track));
  useWorkspace.setState({ spot });
  if (!spot) return;
  centrePlan(spot);
  lookAtPlace(spot);
}
