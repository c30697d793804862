import type { Profiler } from 'node:inspector';

/** The functions whose calls are counted together. A sample counts for the innermost that it lies in. */
const PARTS: Record<string, string[]> = {
  plan: ['plan'],
  desire: ['desire'],
  steer: ['steer'],
  avoid: ['avoid'],
  move: ['move'],
  index: ['index'],
  'set-up, record': ['bakeWith', 'prepareBlock'],
  'keys, text': ['writeChunks'],
};
const REST = 'start-up, other';

/** The share of a `bake` process's time in each phase of the step, and in what comes before and after, from its CPU profile. */
export function phaseShares({ nodes }: Profiler.Profile): Record<string, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const total = nodes.reduce((sum, { hitCount = 0 }) => sum + hitCount, 0);
  const shares = Object.fromEntries([...Object.keys(PARTS), REST].map((part) => [part, 0]));
  const count = (node: Profiler.ProfileNode | undefined, outer: string): void => {
    if (!node) return;
    const part = Object.keys(PARTS).find((name) => PARTS[name].includes(node.callFrame.functionName)) ?? outer;
    shares[part] += (node.hitCount ?? 0) / total;
    for (const child of node.children ?? []) count(byId.get(child), part);
  };
  count(nodes[0], REST);
  return shares;
}
