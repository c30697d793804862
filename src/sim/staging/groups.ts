import { crowdsServed } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { lookAheadSettings } from '../state/load-grid.ts';
import type { Box } from '../state/touched.ts';
import { boxFinder, reachFinder } from './reach.ts';
import type { Staging } from './staging.ts';

// Crowds that cannot meet are baked apart, so that an edit to one leaves the others' recordings good. A wrong "may meet" only
// costs time.

/** How far look-ahead may take a crowd off its route, as a multiple of how far it looks. */
const WIDEST_SWERVE = 4;

/** Groups the crowds whose boxes overlap, whom one team of guides serves, or of whom one turns to watch the other. */
function overlapping({ crowds, guides }: Scene, reaches: readonly Box[][]): number[][] {
  const all = crowds.map((_, index) => index);
  const leader = all.slice();
  const leaderOf = (index: number): number => {
    let at = index;
    for (; leader[at] !== at; at = leader[at]) leader[at] = leader[leader[at]];
    return at;
  };
  const join = (a: number, b: number): void => {
    leader[leaderOf(a)] = leaderOf(b);
  };
  for (const guide of guides) {
    const served = crowdsServed(guide).map((name) => crowds.findIndex((crowd) => crowd.name === name));
    join(served[0], served[served.length - 1]);
  }
  for (const [index, { watch, seated }] of crowds.entries()) {
    const watched = seated ? -1 : crowds.findIndex((crowd) => crowd.name === watch);
    if (watched >= 0) join(index, watched);
  }
  const owners = reaches.flatMap((boxes, index) => boxes.map(() => index));
  const boxes = reaches.flat();
  const findBoxes = boxFinder(boxes);
  let groupCount = new Set(all.map(leaderOf)).size;
  for (let n = 0; n < boxes.length && groupCount > 1; n++) {
    for (const other of findBoxes(boxes[n])) {
      if (leaderOf(owners[n]) === leaderOf(owners[other])) continue;
      join(owners[n], owners[other]);
      groupCount--;
    }
  }
  const groups = new Map<number, number[]>();
  for (const index of all) groups.set(leaderOf(index), [...(groups.get(leaderOf(index)) ?? []), index]);
  return [...groups.values()];
}

/** The scene's crowds, by index, in groups of which no two can meet. */
export function groupCrowds(staging: Staging): number[][] {
  const { scene } = staging;
  const { crowds } = scene;
  if (crowds.length < 2) return [crowds.map((_, index) => index)];
  const reachOf = reachFinder(staging);
  const { distance, cell } = lookAheadSettings(scene);
  const sight = scene.lookAhead ? distance + 2 * cell : 0;
  const reaches = crowds.map((crowd) => reachOf(crowd, sight));
  // A crowd swerves only from others, and may then come in sight of yet more.
  const swerving = new Set<number>();
  for (;;) {
    const groups = overlapping(scene, reaches);
    const newly = groups.flatMap((group) => (group.length > 1 ? group : [])).filter((index) => !swerving.has(index));
    if (!scene.lookAhead || groups.length === 1 || newly.length === 0) return groups;
    for (const index of newly) {
      swerving.add(index);
      reaches[index] = reachOf(crowds[index], sight + WIDEST_SWERVE * distance);
    }
  }
}
