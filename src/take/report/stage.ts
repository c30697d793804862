// What the report has to say of movers and cues.

import { cos, sin } from '../../geometry/portable.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { NEVER } from '../../sim/state/agents.ts';
import { OTHER_FLOOR } from '../../sim/state/neighbours.ts';
import { describePlace, nameSome } from '../../sim/warnings.ts';
import { existsAt, newPlacement, samplePlacement } from '../sample.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Take, Track } from '../take.ts';
import type { Finding } from './findings.ts';
import type { Worst } from './following.ts';
import { VISIBLE_DEPTH } from './overlaps.ts';

const at = newPlacement();

/** Finds those whom a mover runs into: sitters, the locked, and those who had no time or room to leave. */
export class Struck {
  readonly byMover = new Map<Track, Omit<Worst, 'agents' | 'amount'> & { agents: Set<string> }>();

  constructor(private readonly take: Take) {}

  add({ frame, x, y, z }: Snapshot): void {
    const { take, byMover } = this;
    for (const track of take.things) {
      if (track.role !== 'mover' || !track.path || !existsAt(track, frame)) continue;
      const { length, width } = track.path.mover;
      samplePlacement(take, track, frame, at);
      const [aheadX, aheadZ] = [sin(at.yaw), cos(at.yaw)];
      for (let i = 0; i < x.length; i++) {
        const body = take.tracks[i].radius / 2 - VISIBLE_DEPTH;
        const isInside =
          Math.abs((x[i] - at.x) * aheadX + (z[i] - at.z) * aheadZ) < length / 2 + body &&
          Math.abs((z[i] - at.z) * aheadX - (x[i] - at.x) * aheadZ) < width / 2 + body;
        if (!isInside || Math.abs(y[i] - at.y) > OTHER_FLOOR) continue;
        if (!byMover.has(track)) byMover.set(track, { frame, place: [x[i], z[i]], agents: new Set() });
        byMover.get(track)?.agents.add(take.tracks[i].id);
      }
    }
  }
}

export function stageFindings({ crowds }: Scene, { frameCount, fps }: Take, { byMover }: Struck): Finding[] {
  const struck = [...byMover].map(([{ id }, { frame, place, agents }]): Finding => {
    const message =
      `"${id}" runs into ${nameSome([...agents])}, first at ${describePlace(place)}: ` +
      'give it more room, slow it, or let it begin further off.';
    return { kind: 'struck', severity: 'warning', message, frame, place, agents: [...agents] };
  });
  const late = crowds.flatMap(({ name, cues = [], hidden }) =>
    cues.flatMap(({ action, at: seconds }): Finding[] => {
      const message = `"${name}" is cued to ${action} at ${seconds} s, after the take has ended.`;
      const finding: Finding = { kind: 'late-cue', severity: 'note', message, frame: frameCount - 1, agents: [] };
      return !hidden && seconds * fps >= frameCount ? [finding] : [];
    }),
  );
  return [...struck, ...late];
}

/** How many of a crowd are never seen and yet are not missed: gone in the pre-roll, or left out for want of room. */
export function unseenArrivals({ crowds }: Scene, { recording }: Take, name: string): number {
  const index = crowds.findIndex((crowd) => crowd.name === name);
  const first = crowds.slice(0, index).reduce((sum, { count }) => sum + count, 0);
  const entered = recording.entered.subarray(first, first + crowds[index].count);
  return entered.filter((step, n) => step === NEVER && recording.arrived[first + n] !== NEVER).length;
}
