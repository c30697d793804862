import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readScene } from '../../scene/read.ts';
import { bake } from '../../take/bake.ts';
import { reportOn } from '../../take/report.ts';
import { EXAMPLES, examplePicture, exampleText } from './examples.ts';

test.each(EXAMPLES)('the example $title bakes with a clean report', async (example) => {
  const scene = readScene(await exampleText(example));
  const { agents, arrived, findings } = reportOn(scene, bake(scene));
  expect(scene.name).toBe(example.title);
  expect(arrived).toBe(agents);
  // A method's example may be there to show a queue or a swerve, which the report notes.
  expect(findings.filter(({ severity }) => example.kind === 'shot' || severity === 'warning')).toEqual([]);
});

test('every example is listed, has a small picture, and is in the manual', () => {
  const files = EXAMPLES.flatMap(({ file }) => [`${file}.jpg`, `${file}.json`]);
  expect(readdirSync('assets/examples').sort()).toEqual(files.sort());
  const manual = readFileSync('docs/gallery.md', 'utf8');
  for (const example of EXAMPLES) {
    expect(readFileSync(`.${examplePicture(example)}`).length).toBeLessThan(60_000);
    expect(manual).toContain(`assets/examples/${example.file}.jpg`);
  }
});
