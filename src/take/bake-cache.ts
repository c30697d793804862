import { watchedLine } from '../ground/rows.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { bakeInputs } from './bake-inputs.ts';
import type { Piece } from './recording.ts';

/** Bytes of samples that are worth keeping beside the take itself. */
const MOST_BYTES = 400e6;

/** The recordings of the groups of crowds in the last scene baked, so that an edit rebakes only those that it touches. */
export class BakeCache {
  private kept = new Map<string, Piece[]>();
  private bytes = 0;

  /** Forgets all but these groups, and gives a key for each. */
  narrowTo(scene: Scene, groups: readonly number[][]): string[] {
    const shared = bakeInputs({ ...scene, crowds: [] });
    const keys = groups.map((members) => {
      const crowds = members.map((index) => scene.crowds[index]);
      // People are first placed to face what they watch, even if that is baked apart.
      const watched = JSON.stringify(crowds.map((crowd) => watchedLine(scene, crowd)));
      return shared + watched + bakeInputs({ ...scene, crowds, obstacles: [], stops: undefined, movers: undefined });
    });
    this.kept = new Map([...this.kept].filter(([key]) => keys.includes(key)));
    this.bytes = [...this.kept.values()].flat().reduce((sum, { blocks }) => sum + blocks[0].byteLength, 0);
    return keys;
  }

  get(key: string): Piece[] | undefined {
    return this.kept.get(key);
  }

  /** Passes a group's pieces on, and keeps them once they are all there. */
  *keep(key: string, pieces: Iterable<Piece>): Generator<Piece> {
    let all: Piece[] | undefined = [];
    for (const piece of pieces) {
      if (all) this.bytes += piece.blocks[0].byteLength;
      if (this.bytes > MOST_BYTES) all = undefined;
      all?.push(piece);
      if (all && piece.complete) this.kept.set(key, all);
      yield piece;
    }
  }
}
