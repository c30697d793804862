import { expect, test } from 'vitest';
import { KeptTakes } from './kept-takes.ts';

test('those not shown for longest go first, and the latest stays however large', () => {
  const of = (bytes) => ({ blocks: [new Int32Array(bytes / 4)] });
  const takes = new KeptTakes(250);
  for (const name of 'abc') takes.keep(name, of(100));
  takes.get('a');
  takes.keep('d', of(4000));
  expect([...'dcba'].filter((name) => takes.kept.has(name))).toEqual(['d', 'c', 'a']);
});
