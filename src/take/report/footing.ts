import { length } from '../../geometry/portable.ts';
import { layingOf } from '../../ground/laying.ts';
import { type Terrain, terrainOf } from '../../ground/terrain.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { SetEntry } from '../../scene/schema/set.ts';
import { describePlace, nameSome } from '../../sim/warnings.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Take } from '../take.ts';
import type { Finding } from './findings.ts';
import type { Worst } from './following.ts';

/** Metres above the feet between which a face that is crossed is passed through. */
const [KNEE, CHEST] = [0.5, 1.4];
/** The rise, over the run, of the steepest stairs. */
const STEEPEST = 4;
/** Looks in a row without a floor underfoot, so that a crack does not count. */
const IN_THE_AIR = 4;

const FAULTS = {
  fall: (metres: number) =>
    `${metres < 0 ? 'drop' : 'rise'} ${Math.abs(metres).toFixed(1)} m from one floor to another`,
  through: () => 'pass through a face of the set',
  'no-floor': () => 'have no floor under them',
};

type Fault = keyof typeof FAULTS;

/** Holds each body against the set's own triangles, whatever the bake believed. */
export class Footing {
  /** For each crowd and kind of fault, where it was first seen, and all who have it. */
  private readonly faults = new Map<string, Map<Fault, Worst & { all: Set<string> }>>();
  private readonly terrain: Terrain;
  private readonly before: Float64Array;
  private readonly unsupported: Uint8Array;

  constructor(
    private readonly take: Take,
    private readonly set: SetEntry,
  ) {
    this.terrain = terrainOf(set);
    this.before = new Float64Array(3 * take.tracks.length).fill(NaN);
    this.unsupported = new Uint8Array(take.tracks.length);
  }

  private note(fault: Fault, { frame, x, z }: Snapshot, i: number, amount = 0): void {
    const { id, crowd } = this.take.tracks[i];
    const known = this.faults.get(crowd) ?? new Map();
    const first = known.get(fault) ?? { amount, frame, place: [x[i], z[i]], agents: [], all: new Set() };
    first.all.add(id);
    this.faults.set(crowd, known.set(fault, first));
  }

  private hasFloor(x: number, y: number, z: number): boolean {
    const reach = this.set.step + 0.1;
    if (!Number.isNaN(this.terrain.floorBetween(x, z, y - reach, y + reach))) return true;
    const faces = this.terrain.faces(x, z);
    return faces.some((face) => Math.abs(face.y - y) <= reach) || (Math.abs(y) <= reach && !(faces[0]?.y <= 0));
  }

  add(snapshot: Snapshot): void {
    const { before, unsupported } = this;
    const { step, headroom } = this.set;
    for (let i = 0; i < snapshot.x.length; i++) {
      const from = { x: before[3 * i], y: before[3 * i + 1], z: before[3 * i + 2] };
      const to = { x: snapshot.x[i], y: snapshot.y[i], z: snapshot.z[i] };
      before.set([to.x, to.y, to.z], 3 * i);
      const moved = length(to.x - from.x, to.z - from.z);
      if (Number.isNaN(moved) || (moved === 0 && to.y === from.y)) continue;
      const low = Math.max(from.y, to.y) + Math.max(KNEE, step + 0.2);
      const high = Math.min(from.y, to.y) + Math.min(CHEST, headroom - 0.2);
      if (Math.abs(to.y - from.y) > step + 0.1 + Math.min(STEEPEST * moved, headroom / 2))
        this.note('fall', snapshot, i, to.y - from.y);
      else if (low < high && this.terrain.firstBlock(from, to, low, high) <= 1) this.note('through', snapshot, i);
      unsupported[i] = this.hasFloor(to.x, to.y, to.z) ? 0 : Math.min(unsupported[i] + 1, IN_THE_AIR);
      if (unsupported[i] === IN_THE_AIR) this.note('no-floor', snapshot, i);
    }
  }

  findingsFor(crowd: Crowd): Finding[] {
    const cause = crowd.locked
      ? ' It is locked, and the set may have changed since.'
      : crowd.edits.some(({ nudges }) => nudges?.length)
        ? ' Some of it has been nudged.'
        : '';
    const faults = [...(this.faults.get(crowd.name) ?? [])].map(([kind, { amount, frame, place, all }]): Finding => {
      const agents = [...all];
      const message = `${agents.length} in "${crowd.name}" ${FAULTS[kind](amount)}, first at ${describePlace(place)}: ${nameSome(agents)}.${cause}`;
      return { kind, severity: 'warning', message, frame, place, agents };
    });
    const routes = crowd.main.length > 0 && !crowd.locked ? layingOf(this.set, crowd).routes : [];
    const detours = routes
      .flatMap(({ notes }) => notes.filter(({ isPassed }) => isPassed))
      .map(
        ({ message, place }): Finding => ({
          kind: 'floor',
          severity: 'note',
          message: `"${crowd.name}" ${message}`,
          frame: 0,
          place,
          agents: [],
        }),
      );
    return [...faults, ...detours];
  }
}
