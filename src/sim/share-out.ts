import { isPresent } from './agents.ts';
import type { World } from './world.ts';

/** Gives each thread a run of slots with as many agents present. Who works on which changes no result. */
export function shareOut({ agents, shares, crew }: World): void {
  let present = 0;
  for (let i = 0; i < agents.count; i++) if (isPresent(agents.state[i])) present++;
  shares.fill(agents.count, 1);
  for (let i = 0, seen = 0, rank = 1; i < agents.count && rank < crew.size; i++) {
    if (isPresent(agents.state[i]) && ++seen > (rank * present) / crew.size) shares[rank++] = i;
  }
}

export function takeShare(world: World): void {
  world.from = world.shares[world.crew.rank];
  world.to = world.shares[world.crew.rank + 1];
}
