import { fillGrid } from '../state/neighbours.ts';
import type { Method } from '../world.ts';

export const findNeighbours: Method = ({ agents, neighbours, kernel, fastest, flight }) => ({
  atGlances: true,
  lead: () => fillGrid(agents, neighbours),
  after: [({ from, to }) => kernel.listNeighbours(from, to, Math.max(fastest, flight[0]))],
});
