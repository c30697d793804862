import { expect, test } from 'vitest';

/** A folder imports only from those before it, so that a stroke's way from the pen to the scene never turns back. */
const LAYERS =
  `strokes things state ui bake edits tools input sets figures shot storage report canvas preview guides export commands
  timeline inspector outliner welcome shell`.split(/\s+/);

const sources = import.meta.glob(['./*/*.{ts,tsx}', '!**/*.test.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

test("each of the editor's folders imports only from those before it", () => {
  const imports = Object.entries(sources).flatMap(([file, text]) =>
    [...text.matchAll(/'\.\.\/(\w+)\//g)].map(([, to]) => ({ file, from: file.split('/')[1], to })),
  );
  expect(imports.length).toBeGreaterThan(100);
  const runsForward = ({ from, to }) => LAYERS.slice(0, LAYERS.indexOf(from) + 1).includes(to);
  expect(imports.filter((it) => !runsForward(it))).toEqual([]);
});
