import type { Point } from '../../scene/schema/shapes.ts';
import type { Warning } from '../../sim/state/events.ts';
import { describePlace } from '../../sim/warnings.ts';
import type { Take } from '../take.ts';
import type { Following, Worst } from './following.ts';
import type { Overlap, Overlaps } from './overlaps.ts';

/** Something worth a look, with the frame and place to look at. */
export interface Finding {
  kind:
    | Warning['kind']
    | 'overlap'
    | 'edit-overlap'
    | 'outside-band'
    | 'slow'
    | 'unfinished'
    | 'struck'
    | 'late-cue'
    | 'fall'
    | 'through'
    | 'no-floor';
  severity: 'warning' | 'note';
  message: string;
  frame: number;
  place?: Point;
  agents: string[];
}

/** Of each kind of overlap, the deepest few are listed. */
const MOST_LISTED = { simulated: 5, edited: 20 };
/** Metres of overlap that spoil a close-up. */
const DEEP = 0.12;
/** Shares of the time in the band, and of the drawn speed, under which a crowd has not done as drawn. */
const MOSTLY_INSIDE = 0.9;
const NEARLY_AS_FAST = 0.8;

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const whereabouts = ({ frame, place, agents }: Worst) => ({ frame, place, agents });

export const warningFindings = ({ warnings, fps, frameCount }: Take): Finding[] =>
  warnings.map(({ kind, message, time, place, agents = [] }) => {
    const frame = Math.min(Math.round(time * fps), frameCount - 1);
    return { kind, severity: 'warning', message, frame, place, agents };
  });

function overlapFinding(overlap: Overlap): Finding {
  const { amount, agents, place, isEdited } = overlap;
  const what = `${agents.join(' and ')} overlap by ${Math.round(100 * amount)} cm at ${describePlace(place)}`;
  return {
    kind: isEdited ? 'edit-overlap' : 'overlap',
    severity: isEdited || amount > DEEP ? 'warning' : 'note',
    message: `${what}${isEdited ? ', because of an edit' : ''}.`,
    ...whereabouts(overlap),
  };
}

export function overlapFindings({ pairs }: Overlaps): Finding[] {
  const deepestFirst = [...pairs.values()].sort((a, b) => b.amount - a.amount);
  const edited = deepestFirst.filter(({ isEdited }) => isEdited).slice(0, MOST_LISTED.edited);
  const simulated = deepestFirst.filter(({ isEdited }) => !isEdited).slice(0, MOST_LISTED.simulated);
  return [...edited, ...simulated].map(overlapFinding);
}

export function followingFindings(name: string, following: Following): Finding[] {
  const { samples, inside, speed, drawnSpeed, farthest, slowest } = following;
  const findings: Finding[] = [];
  if (farthest && inside < MOSTLY_INSIDE * samples) {
    const message = `"${name}" is outside its band ${percent(1 - inside / samples)} of the time, by up to ${farthest.amount.toFixed(1)} m.`;
    findings.push({ kind: 'outside-band', severity: 'note', message, ...whereabouts(farthest) });
  }
  if (slowest && speed < NEARLY_AS_FAST * drawnSpeed) {
    const message = `"${name}" makes ${percent(speed / drawnSpeed)} of the drawn speed; it is slowest near ${describePlace(slowest.place)}.`;
    findings.push({ kind: 'slow', severity: 'note', message, ...whereabouts(slowest) });
  }
  return findings;
}

export function unfinishedFindings(take: Take, name: string, missing: number): Finding[] {
  const isExplained = take.warnings.some(({ crowd, agents }) => crowd === name && agents);
  if (missing <= 0 || isExplained) return [];
  const message = `${missing} of "${name}" have not arrived when the take ends.`;
  return [{ kind: 'unfinished', severity: 'note', message, frame: take.frameCount - 1, agents: [] }];
}
