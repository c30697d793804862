import { stands } from '../../scene/schema/crowd.ts';
import { STEPS_PER_SECOND } from '../clock.ts';
import { isPresent, RESTING, STILL } from '../state/agents.ts';
import type { Method } from '../world.ts';

// People at rest cost next to nothing: one who has settled, and near whom nobody moves, is passed over by the other methods.

/** Metres across a cell. Whoever moves stirs its own and the eight round it. */
const CELL = 3;
/** Cells that are told apart, along each axis. Others share their marks, which only wakes a few too many. */
const SIDE = 256;
/** Steps for which one must have done nothing. */
const SETTLING = STEPS_PER_SECOND;

const cellAt = (column: number, row: number): number => (column & (SIDE - 1)) + SIDE * (row & (SIDE - 1));

export const doze: Method = (world) => {
  const { agents, troops, memory } = world;
  const dozers = troops.filter(({ crowd }) => stands(crowd) && !crowd.seated && !crowd.locked);
  if (dozers.length === 0) return false;
  /** The last step, from 1, at which each cell was stirred. */
  const stirredAt = memory.ints(SIDE * SIDE);

  function lead(): void {
    for (let i = 0; i < agents.count; i++) {
      const moves = agents.cruise[i] > 0 || agents.velocityX[i] !== 0 || agents.velocityZ[i] !== 0;
      if (!moves || !isPresent(agents.state[i])) continue;
      const column = Math.floor(agents.x[i] / CELL);
      const row = Math.floor(agents.z[i] / CELL);
      for (let n = 0; n < 9; n++) stirredAt[cellAt(column + (n % 3) - 1, row + ((n / 3) | 0) - 1)] = world.step + 1;
    }
  }

  function each(): void {
    for (const { first, end } of dozers) {
      for (let i = Math.max(first, world.from); i < Math.min(end, world.to); i++) {
        if (agents.state[i] !== RESTING && agents.state[i] !== STILL) continue;
        const stirred = stirredAt[cellAt(Math.floor(agents.x[i] / CELL), Math.floor(agents.z[i] / CELL))];
        const last = Math.max(stirred, agents.movedAt[i], agents.gainedAt[i]);
        const isSettled = agents.turn[i] === 0 && (last === 0 || world.step > last + SETTLING);
        agents.state[i] = isSettled && agents.cruise[i] === 0 ? STILL : RESTING;
      }
    }
  }

  return { atGlances: true, lead, each };
};
