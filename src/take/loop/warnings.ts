import { length, wrapAngle } from '../../geometry/portable.ts';
import { ramp } from '../../geometry/scalar.ts';
import { type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { STEP } from '../../sim/clock.ts';
import type { Staging } from '../../sim/staging/staging.ts';
import type { Warning } from '../../sim/state/events.ts';
import { CHANNELS } from '../../sim/state/samples.ts';
import { type Body, findMeetings } from './meetings.ts';
import { isFlowing, type Part } from './plan.ts';
import { X, Z } from './walk.ts';
import { within } from './within.ts';

/** Metres and radians by which a mover may be off its start at the end. */
const [SAME_PLACE, SAME_HEADING] = [0.05, 0.1];
/** Metres: two who are left this far inside each other are seen to be. */
const SEEN_OVERLAP = 0.15;

function jumps(path: MoverPath, seconds: number): boolean {
  const { from, to } = path;
  if (to <= 0 || from >= seconds || (from >= 0 && to <= seconds + 1e-6)) return false;
  const [first, last] = [0, seconds].map((time) => moverAt(path, time, newMoverPose()));
  const isBack = length(last.x - first.x, last.z - first.z) < SAME_PLACE;
  return !(from <= 0 && to >= seconds && isBack && Math.abs(wrapAngle(last.yaw - first.yaw)) < SAME_HEADING);
}

/** What cannot loop, and why. */
export function planWarnings({ movers }: Staging, parts: ReadonlyMap<Crowd, Part>, seconds: number): Warning[] {
  const ofCrowds = [...parts].flatMap(([{ name }, part]): Warning[] => {
    const message = part.kind === 'once' ? `"${name}" cannot loop: ${part.reason}.` : isFlowing(part) && part.caveat;
    return message ? [{ kind: 'loop', message, crowd: name, time: 0 }] : [];
  });
  const ofMovers = movers
    .filter((path) => jumps(path, seconds))
    .map(({ mover: { name } }): Warning => {
      const message = `"${name}" cannot loop: it is under way when the loop comes round. Keep its path between 0 and ${+seconds.toFixed(2)} s, or end it where it began.`;
      return { kind: 'loop', message, time: seconds };
    });
  return [...ofCrowds, ...ofMovers];
}

/** Why a cohort that was simulated never got through. */
export function jamReason({ scene: { stops = [] } }: Staging, { name }: Crowd, seconds: number): string {
  const shutShares = stops.map(({ closed, crowds }) => {
    const spans = (crowds?.includes(name) ?? true) ? closed : [];
    return spans.reduce((sum, [from, to]) => sum + ramp(to, 0, seconds) - ramp(from, 0, seconds), 0);
  });
  const most = Math.max(0, ...shutShares);
  if (most > 0.5) {
    const fault = most >= 1 ? 'never opens' : 'is open too briefly';
    return `stop ${shutShares.indexOf(most) + 1} ${fault} within the loop. Open it sooner, or lengthen the loop`;
  }
  return 'it does not get through as fast as it enters. Lower its rate or its count, or clear its way';
}

/** For each crowd, the worst place at which it could not be kept clear of others. */
export function crushWarnings(bodies: readonly (Body & { crowd?: Crowd })[], steps: number): Warning[] {
  const worst = new Map<string, { depth: number; place: Point; time: number }>();
  findMeetings(bodies, steps, -SEEN_OVERLAP, (a, stepA, b, stepB, depth) => {
    const [{ crowd, walk }, step] = bodies[a].yields ? [bodies[a], stepA] : [bodies[b], stepB];
    if (!crowd || depth <= (worst.get(crowd.name)?.depth ?? 0)) return;
    const place: Point = [walk.values[step * CHANNELS + X], walk.values[step * CHANNELS + Z]];
    worst.set(crowd.name, { depth, place, time: within(walk.start + step, steps) * STEP });
  });
  return [...worst].map(([crowd, { place, time }]) => {
    const where = place.map((metres) => metres.toFixed(1)).join(', ');
    const message = `"${crowd}" is too dense to loop cleanly, and people overlap near (${where}): lower its rate or its count, or lengthen the loop.`;
    return { kind: 'loop', message, crowd, place, time };
  });
}
