import { watchedLine } from '../ground/rows.ts';
import { crowdsServed } from '../scene/schema/guide.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { bakeInputs } from './bake-inputs.ts';
import { type Allowance, History } from './history.ts';

/** For all groups together, beside the take itself. */
const ALLOWANCE: Allowance = { samples: 400e6, states: 256e6 };

/** Text for all that a group's recording depends on, and for the part of that whose change means starting again. */
function keysOf(scene: Scene, members: readonly number[]): { exact: string; cast: string } {
  const crowds = members.map((index) => scene.crowds[index]);
  const guides = [...scene.guides.entries()].filter(([, guide]) =>
    crowds.some(({ name }) => name === crowdsServed(guide)[0]),
  );
  const own = { ...scene, crowds, guides: [] };
  const bare = { obstacles: [], stops: undefined, movers: undefined, duration: undefined };
  const cast = bakeInputs({ ...own, ...bare, crowds: crowds.map((crowd) => ({ ...crowd, cues: undefined })) });
  // People are first placed to face what they watch, even if that is baked apart.
  const watched = crowds.map((crowd) => watchedLine(scene, crowd));
  return { exact: JSON.stringify([guides, watched]) + bakeInputs(own), cast: JSON.stringify(guides) + cast };
}

/** The bakes of the groups of crowds in the last scene, so that an edit redoes only what it can change. */
export class BakeCache {
  private kept = new Map<string, History>();

  constructor(private readonly allowance = ALLOWANCE) {}

  /** A history for each group, and no others are kept: a whole one if nothing has changed for it, or else one to be filled. */
  historiesOf(scene: Scene, groups: readonly number[][]): History[] {
    const countOf = (members: readonly number[]): number => members.reduce((sum, n) => sum + scene.crowds[n].count, 0);
    const total = countOf(groups.flat());
    const entries = groups.map((members): [string, History] => {
      const { exact, cast } = keysOf(scene, members);
      const earlier = this.kept.get(cast)?.begun;
      if (earlier?.key === exact && earlier.isComplete) return [cast, earlier];
      const share = countOf(members) / total;
      const { samples, states } = this.allowance;
      return [cast, new History(exact, { samples: share * samples, states: share * states }, earlier)];
    });
    this.kept = new Map(entries);
    return entries.map(([, history]) => history);
  }

  /** The histories of the last scene's groups. */
  get histories(): History[] {
    return [...this.kept.values()];
  }
}
