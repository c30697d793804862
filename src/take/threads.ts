import type { Scene } from '../scene/schema/scene.ts';
import { createWorld } from '../sim/staging/create-world.ts';
import { type Staging, stage } from '../sim/staging/staging.ts';
import { breakUp, CrewBroken, createMeetingPlace, joinCrew } from '../sim/state/crew.ts';
import { type SharedParts, sharedMemory } from '../sim/state/memory.ts';
import { index, PHASES, step } from '../sim/step.ts';
import type { World } from '../sim/world.ts';

/** What a thread needs to take part in a bake. Plain data and shared memory, to be posted to it. */
export interface Orders {
  scene: Scene;
  worlds: { members: number[]; buffers: SharedParts }[];
  place: Int32Array;
  /** The world to work on next, whether to start it or to step it, and the step that it is at. */
  task: Int32Array;
  rank: number;
  size: number;
}

/** A thread that passes whatever is posted to it to `obey`. */
export interface Hand {
  postMessage(orders: Orders): void;
  /** Whether it has died, where that can be told without waiting for an event. */
  isGone?(): boolean;
}

export const isAnyGone = (hands: readonly Pick<Hand, 'isGone'>[]) => (): boolean =>
  hands.some((hand) => hand.isGone?.());

const WORK = { start: index, step };
const TASKS = Object.keys(WORK) as (keyof typeof WORK)[];

/** Takes part in a bake, and returns when that ends or is dropped. */
export function obey({ scene, worlds, place, task, rank, size }: Orders): void {
  const crew = joinCrew(place, rank, size);
  try {
    const staging = stage(scene);
    const built = worlds.map(({ members, buffers }) =>
      createWorld(staging, members, PHASES, sharedMemory(buffers), crew),
    );
    for (;;) {
      crew.meet();
      built[task[0]].step = task[2];
      WORK[TASKS[task[1]]](built[task[0]]);
    }
  } catch (error) {
    breakUp(place);
    if (!(error instanceof CrewBroken)) throw error;
  }
}

/** The lead's side: worlds whose every step is shared with some hands. */
export class SharedWorlds {
  private readonly place = createMeetingPlace();
  private readonly task = new Int32Array(new SharedArrayBuffer(12));
  private readonly worlds: World[] = [];
  private readonly described: Orders['worlds'] = [];

  constructor(
    private readonly staging: Staging,
    private readonly hands: readonly Hand[],
  ) {}

  add(members: number[]): World {
    const buffers: SharedParts = [];
    const world = createWorld(
      this.staging,
      members,
      PHASES,
      sharedMemory(buffers),
      joinCrew(this.place, 0, this.hands.length + 1, isAnyGone(this.hands)),
    );
    this.described.push({ members, buffers });
    this.worlds.push(world);
    return world;
  }

  /** Call once every world is added. */
  begin(): void {
    const { place, task, described: worlds } = this;
    // Characters can weigh tens of megabytes, and no step needs them.
    const orders = {
      scene: { ...this.staging.scene, characters: [] },
      worlds,
      place,
      task,
      size: this.hands.length + 1,
    };
    if (worlds.length > 0) for (const [n, hand] of this.hands.entries()) hand.postMessage({ ...orders, rank: n + 1 });
  }

  /** Sets the hands to a task on a world. The lead must then do the same. */
  announce(task: keyof typeof WORK, world: World): void {
    this.task.set([this.worlds.indexOf(world), TASKS.indexOf(task), world.step]);
    world.crew.meet();
  }

  end(): void {
    breakUp(this.place);
  }
}
