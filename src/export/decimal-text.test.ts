import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecimalText } from './decimal-text.ts';

const read = (text) => new TextDecoder().decode(text.take());

test('numbers of four decimals read as JSON writes them', () => {
  const units = fc.oneof(fc.integer({ min: -20_000, max: 20_000 }), fc.integer(), fc.maxSafeInteger());
  const text = new DecimalText();
  const property = fc.property(fc.array(units), (drawn) => {
    const values = [0, -0, 0.0001, -0.001, 1, 10, -100.05, 9.9999, ...drawn.map((value) => value / 1e4)];
    text.addNumbers(values);
    expect(`[${read(text)}]`).toBe(JSON.stringify(values));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('text of any length and script is kept', () => {
  const text = new DecimalText();
  const long = '群衆🚶é'.repeat(30_000);
  text.add('a');
  text.add(long);
  text.addBytes(new TextEncoder().encode(long));
  text.addNumbers(Array(200_000).fill(-1234.5678));
  expect(read(text)).toBe(`a${long}${long}${Array(200_000).fill(-1234.5678)}`);
  expect(read(text)).toBe('');
});
