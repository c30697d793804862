import type { Scene } from '../scene/schema/scene.ts';
import { breakUp, CrewBroken, createMeetingPlace, joinCrew } from '../sim/crew.ts';
import { sharedMemory } from '../sim/memory.ts';
import { index, step } from '../sim/step.ts';
import { createWorld, type World } from '../sim/world.ts';

/** What a thread needs to take part in a bake. Plain data and shared memory, to be posted to it. */
export interface Orders {
  scene: Scene;
  worlds: { members: number[]; buffers: SharedArrayBuffer[] }[];
  place: Int32Array;
  /** The world to work on next, and whether to start it or to step it. */
  task: Int32Array;
  rank: number;
  size: number;
}

/** A thread that passes whatever is posted to it to `obey`. */
export interface Hand {
  postMessage(orders: Orders): void;
}

const WORK = [index, step];

/** Takes part in a bake, and returns when that ends or is dropped. */
export function obey({ scene, worlds, place, task, rank, size }: Orders): void {
  const crew = joinCrew(place, rank, size);
  try {
    const built = worlds.map(({ members, buffers }) => createWorld(scene, members, sharedMemory(buffers), crew));
    for (;;) {
      crew.meet();
      WORK[task[1]](built[task[0]]);
    }
  } catch (error) {
    breakUp(place);
    if (!(error instanceof CrewBroken)) throw error;
  }
}

/** The lead's side: worlds whose every step is shared with some hands. */
export class SharedWorlds {
  private readonly place = createMeetingPlace();
  private readonly task = new Int32Array(new SharedArrayBuffer(8));
  private readonly worlds: World[] = [];
  private readonly described: Orders['worlds'] = [];

  constructor(
    private readonly scene: Scene,
    private readonly hands: readonly Hand[],
  ) {}

  add(members: number[]): World {
    const buffers: SharedArrayBuffer[] = [];
    const world = createWorld(
      this.scene,
      members,
      sharedMemory(buffers),
      joinCrew(this.place, 0, this.hands.length + 1),
    );
    this.described.push({ members, buffers });
    this.worlds.push(world);
    return world;
  }

  /** Call once every world is added. */
  begin(): void {
    const { place, task, described: worlds } = this;
    // Characters can weigh tens of megabytes, and no step needs them.
    const orders = { scene: { ...this.scene, characters: [] }, worlds, place, task, size: this.hands.length + 1 };
    if (worlds.length > 0) for (const [n, hand] of this.hands.entries()) hand.postMessage({ ...orders, rank: n + 1 });
  }

  run(work: (world: World) => void, world: World): void {
    this.task.set([this.worlds.indexOf(world), WORK.indexOf(work)]);
    world.crew.meet();
    work(world);
  }

  end(): void {
    breakUp(this.place);
  }
}
