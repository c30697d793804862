// All that the kernel offers, some of it only to tests. `npm run build:kernel` compiles this, and what it imports, into state/compiled.ts.
export { avoidByOrca } from './avoid/orca.kernel';
export { resolveOverlaps } from './avoid/overlaps.kernel';
export { keepCompany } from './desire/companions.kernel';
export { listNeighbours } from './index/find-neighbours.kernel';
export { addPlane, clearPlanes, foundX, foundZ, solve } from './space/half-planes.kernel';
export { chooseWithinWalls } from './space/near-walls.kernel';
export { writeCards } from './state/cards.kernel';
export { collectAhead, foundAt } from './state/grid.kernel';
export { goSameWay, leadOf } from './state/queue.kernel';
export { steerRound } from './steer/anticipate/anticipate.kernel';
export { sumForces } from './steer/forces.kernel';
export { keepHeadways } from './steer/headway.kernel';
