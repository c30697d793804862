import type { Method, Pass } from '../world.ts';

/** Passes over discs, and over rectangles. */
const PASSES = { discs: 3, rectangles: 4 };

/** From the chosen velocities to the moves. Passes write to two sets of arrays in turn, the last of them to the agents' own. */
export const partBodies: Method = ({ agents, heap, scene, kernel }) => {
  const chosen = [agents.chosenX, agents.chosenZ];
  const sets = [
    [agents.moveX, agents.moveZ],
    [heap.floats(agents.count), heap.floats(agents.count)],
  ];
  /** 1 for one who needs another pass. */
  const pressed = heap.ints(agents.count).byteOffset;
  const passes = scene.avoidance === 'contact' ? PASSES.rectangles : PASSES.discs;
  const after = Array.from({ length: passes }, (_, n): Pass => {
    const arrays = [...(n === 0 ? chosen : sets[(passes - n) % 2]), ...sets[(passes - n - 1) % 2]];
    const [movesX, movesZ, nextX, nextZ] = arrays.map(({ byteOffset }) => byteOffset);
    return ({ from, to }) => kernel.resolveOverlaps(from, to, movesX, movesZ, nextX, nextZ, pressed, +(n === 0));
  });
  return { after };
};
