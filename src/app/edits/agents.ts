import { clamp } from '../../geometry/scalar.ts';
import { agentId } from '../../scene/cast.ts';
import type { AgentEdit } from '../../scene/schema/agent-edit.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { personOf } from '../../take/loop/rounds.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, editCrowd } from '../state/document.ts';
import { currentFrame } from '../state/playback.ts';
import type { Selection } from '../state/selection.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { guideOfTrack, trackIdOf } from './teams.ts';

export type AgentSelection = Extract<Selection, { kind: 'agent' }>;

export const selectionOfTrack = (track: Track): Selection | undefined =>
  track.role === 'walker'
    ? { kind: 'agent', crowd: track.crowd, index: personOf(track), ...(track.looping && { double: track.index }) }
    : guideOfTrack(currentScene(), track);

export function trackOf(take: Take | undefined, selection: Selection | undefined): Track | undefined {
  if (selection?.kind !== 'agent' && selection?.kind !== 'guide') return undefined;
  const id =
    selection.kind === 'agent'
      ? agentId(selection.crowd, selection.double ?? selection.index)
      : trackIdOf(currentScene(), selection);
  const matches = (track: Track): boolean => track.id === id;
  return take?.tracks.find(matches) ?? take?.hiddenTracks.find(matches);
}

export function placeAt(take: Take, track: Track, frame: number): Point {
  const { x, z } = samplePlacement(take, track, frame, newPlacement());
  return [x, z];
}

const MOST_TRAIL_POINTS = 600;

/** An agent's whole path, with its edits. */
export function trailOf(take: Take, track: Track): Point[] {
  const count = clamp(track.last - track.first + 1, 2, MOST_TRAIL_POINTS);
  return Array.from({ length: count }, (_, i) =>
    placeAt(take, track, track.first + ((track.last - track.first) * i) / (count - 1)),
  );
}

/** An edit that no longer changes anything is dropped from the scene. */
export function editAgent(
  label: string,
  { crowd: name, index }: AgentSelection,
  change: (edit: AgentEdit) => void,
): void {
  editCrowd(label, name, (crowd) => {
    if (!crowd.edits.some(({ agent }) => agent === index)) crowd.edits.push({ agent: index });
    const at = crowd.edits.findIndex(({ agent }) => agent === index);
    const edit = crowd.edits[at];
    change(edit);
    for (const field of ['hidden', 'shift', 'color', 'hero'] as const) if (!edit[field]) delete edit[field];
    if (!edit.nudges?.length) delete edit.nudges;
    if (Object.keys(edit).length === 1) crowd.edits.splice(at, 1);
  });
}

/** Seconds. A nudge this near the playhead is added to, not doubled. */
const SAME_MOMENT = 0.25;
const FALLOFF = 3;

/** Moves an agent at the playhead by `move` metres, easing in and out. */
export function nudgeAgent(agent: AgentSelection, move: Point): void {
  const track = trackOf(useBaked.getState().baked?.take, agent);
  editAgent('Nudge person', agent, (edit) => {
    const shift = track?.looping ? track.shift : (edit.shift ?? 0);
    const time = rounded(Math.max(0, currentFrame() / currentScene().fps - shift));
    edit.nudges ??= [];
    const near = edit.nudges.find((nudge) => Math.abs(nudge.time - time) < SAME_MOMENT);
    const [x, z] = near?.offset ?? [0, 0];
    const offset: Point = [rounded(x + move[0]), rounded(z + move[1])];
    if (near) near.offset = offset;
    else edit.nudges.push({ time, offset, falloff: FALLOFF });
  });
}
