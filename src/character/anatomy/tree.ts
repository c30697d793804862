/** A skeleton's branching: each joint's parent, or -1. */
export type Parents = readonly number[];

/** From the root down to a joint. */
export function pathTo(parents: Parents, joint: number): number[] {
  const path: number[] = [];
  for (let at = joint; at >= 0; at = parents[at]) path.push(at);
  return path.reverse();
}

/** Whether a joint is `top` or hangs from it. */
export function isUnder(parents: Parents, joint: number, top: number): boolean {
  let at = joint;
  while (at >= 0 && at !== top) at = parents[at];
  return at === top;
}

/** The lowest joint from which all of these hang. */
export const forkOf = (parents: Parents, joints: readonly number[]): number =>
  pathTo(parents, joints[0]).findLast((top) => joints.every((joint) => isUnder(parents, joint, top))) ?? 0;

/** From just below `top` down to a joint. */
export function pathBelow(parents: Parents, top: number, joint: number): number[] {
  const path = pathTo(parents, joint);
  return path.slice(path.indexOf(top) + 1);
}

export const branchOf = (parents: Parents, top: number): number[] =>
  [...parents.keys()].filter((joint) => isUnder(parents, joint, top));

/** The item with the highest score; the first of equals. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  let [found, highest] = [undefined as Item | undefined, -Infinity];
  for (const item of items) {
    const value = score(item);
    if (value > highest) [found, highest] = [item, value];
  }
  return found;
}
