import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inMetresAndSeconds, likelyUnit } from '../src/import/recording.ts';
import { decodeTracks, encodeTracks, referencePlace } from '../src/import/reference.ts';
import { readRows } from '../src/import/rows.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';

const sample = (path) => readFileSync(sharedPath(`samples/${path}`));

describe.skipIf(sharedIsMissing())('the sample files', () => {
  test.each([
    ['corridor-oneway-low.txt', 61, undefined, 'cm'],
    ['corner.txt.gz', 137, 16, 'm'],
    ['corridor-twoway.txt.gz', 480, 25, 'cm'],
    ['corridor-oneway-high.txt.gz', 220, undefined, 'cm'],
    ['corridor-oneway-jam.txt.gz', 148, undefined, 'cm'],
    ['bottleneck-300.txt.gz', 348, 16, 'm'],
    ['bottleneck-050.txt.gz', 75, 25, 'm'],
  ])('%s opens as a recording, and is kept within 3 cm', (file, people, statedFps, unit) => {
    const { recording } = readRows(sample(`walks/${file}`));
    const fps = statedFps ?? 16;
    expect([recording.tracks.length, recording.fps, recording.unit ?? unit, likelyUnit(recording, fps)]).toEqual([
      people,
      statedFps,
      unit,
      unit,
    ]);
    const { tracks } = inMetresAndSeconds(recording, { fps, unit });
    const start = Math.min(...tracks.map(({ time }) => time[0]));
    const [{ time, x, y }] = tracks;
    const [keptX, keptZ] = referencePlace(decodeTracks(encodeTracks(tracks).data)[0], time[31] - start);
    expect(Math.hypot(keptX - x[31], keptZ + y[31])).toBeLessThan(0.03);
  });

  test.each([
    ['ink.csv', 4],
    ['firefox-pen.csv', 177],
  ])('%s opens as timed strokes', (file, strokes) => {
    const { paths } = readRows(sample(`pen/${file}`)).drawing;
    expect(paths).toHaveLength(strokes);
    expect(paths[0].points[0]).toHaveLength(4);
  });

  test('the floor plan lies on its page', () => {
    const points = readSvg(sample('sets/home.svg')).paths.flatMap((path) => path.points);
    expect(points.length).toBeGreaterThan(5000);
    expect(points.filter(([x, y]) => x < -1 || y < -1 || x > 270 || y > 244)).toEqual([]);
  });
});
