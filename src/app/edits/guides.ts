import type { Marshals, Ushers } from '../../scene/schema/guide.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { edit } from '../state/document.ts';
import { playFrom } from '../state/playback.ts';
import { rounded, roundedPoint } from '../strokes/line-geometry.ts';
import { removeThings } from '../things/things.ts';
import { type GuideSelection, pinOf } from './teams.ts';

export function addUshers(crowd: string): void {
  if (edit('Add ushers', ({ guides }) => guides.push({ kind: 'usher', crowd, count: 3, pins: [] }))) playFrom(0);
}

export function addMarshals(crowds: Marshals['crowds']): void {
  if (edit('Add marshals', ({ guides }) => guides.push({ kind: 'marshal', crowds, frequency: 'auto' }))) playFrom(0);
}

export const removeTeam = (team: number): boolean =>
  edit('Remove guides', (scene) => removeThings(scene, [{ kind: 'guide', team }]));

export const setRhythm = (team: number, frequency: Marshals['frequency']): boolean =>
  edit('Set rhythm', ({ guides }) => Object.assign(guides[team], { frequency }));

function editUshers(label: string, index: number, change: (team: Ushers) => void): void {
  edit(label, ({ guides }) => {
    const team = guides[index];
    if (team?.kind === 'usher') change(team);
  });
}

export function setUsherCount(index: number, count: number): void {
  editUshers('Count ushers', index, (team) => {
    team.count = count;
    team.pins = team.pins.filter(({ usher }) => usher < count);
  });
}

export function pinUsher({ team: index, member = 0 }: GuideSelection, at: Point): void {
  editUshers('Pin usher', index, (team) => {
    const [pin, place] = [pinOf(team, member), roundedPoint(at)];
    if (pin) pin.place = place;
    else team.pins.push({ usher: member, place });
  });
}

/** Undefined lets a pinned usher find for itself which way to point. */
export function aimUsher({ team: index, member }: GuideSelection, yaw: number | undefined): void {
  editUshers('Aim usher', index, (team) => {
    const pin = pinOf(team, member);
    if (pin && yaw !== undefined) pin.yaw = rounded(yaw);
    else delete pin?.yaw;
  });
}

export function unpinUsher({ team: index, member }: GuideSelection): void {
  editUshers('Unpin usher', index, (team) => {
    team.pins = team.pins.filter(({ usher }) => usher !== member);
  });
}
