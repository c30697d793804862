// Time and peak memory at a job's usual size and at ten times it: npx tsx bench/scaling.ts
import { encodeMesh } from '../src/ground/mesh.ts';
import { readPoints } from '../src/import/points.ts';
import { readRawRecording } from '../src/import/recording.ts';
import { readObj } from '../src/import/set/obj.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { readScene } from '../src/scene/read.ts';
import { bake } from '../src/take/bake.ts';
import { growth, machine, peakMegabytes } from './growth.ts';

const times = <Item>(count: number, make: (i: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => make(i));

/** A winding 80 m, `aside` metres off the route. */
const stroke = (points: number, aside = 0): number[][] =>
  times(points, (i) => [(80 * i) / (points - 1), aside + 6 * Math.sin((8 * i) / points), (3 * i) / points]);

const crowd = (fields: object = {}): object => ({ name: 'walk', count: 100, main: stroke(200), ...fields });

function baking(fields: object): () => unknown {
  const text = JSON.stringify({ format: 'crowdsketch-scene', version: 1, duration: 30, crowds: [crowd()], ...fields });
  return () => bake(readScene(text));
}

/** Hills 160 m square. */
function hills(triangles: number): Buffer {
  const side = Math.round(Math.sqrt(triangles / 2)) + 1;
  const vertices = times(side * side, (i) => {
    const [x, z] = [(160 * (i % side)) / side - 40, (160 * Math.floor(i / side)) / side - 80];
    return `v ${x.toFixed(3)} ${(2 * Math.sin(x / 9) * Math.cos(z / 7)).toFixed(3)} ${z.toFixed(3)}\n`;
  });
  const faces = times(side * (side - 1), (i) =>
    i % side === side - 1 ? '' : `f ${i + 1} ${i + side + 1} ${i + side + 2} ${i + 2}\n`,
  );
  return Buffer.from(vertices.join('') + faces.join(''));
}

/** A town of short walls 6 m apart, round the route. */
function walls(count: number): object[] {
  const side = Math.ceil(Math.sqrt(count));
  return times(count, (i) => {
    const [x, z] = [40 + 6 * ((i % side) - side / 2), 6 * (Math.floor(i / side) - side / 2)];
    return {
      kind: 'wall',
      points: [
        [x, z],
        [x + 1.5, z + 0.5],
      ],
    };
  });
}

const reading = (read: (file: Uint8Array) => unknown, file: Buffer | string) => {
  const bytes = Buffer.from(file);
  return () => read(bytes);
};

/** The usual size, and what gives the work for a size. */
const CASES: Record<string, [number, (size: number) => () => unknown]> = {
  'Bake: points in a stroke': [20_000, (size) => baking({ crowds: [crowd({ main: stroke(size) })] })],
  'Bake: auxiliary strokes': [
    20,
    (size) => baking({ crowds: [crowd({ auxiliary: times(size, (i) => stroke(200, (8 * i) / size - 4)) })] }),
  ],
  'Bake: crowds of 20': [
    20,
    (size) => baking({ crowds: times(size, (i) => crowd({ name: `c${i}`, count: 20, main: stroke(200, 8 * i) })) }),
  ],
  'Bake: walls': [2000, (size) => baking({ obstacles: walls(size) })],
  'Bake: triangles of a set': [
    100_000,
    (size) => baking({ set: { name: 'hills', data: encodeMesh(readObj(hills(size))) } }),
  ],
  'Read: OBJ triangles': [100_000, (size) => reading(readObj, hills(size))],
  'Read: SVG curves': [
    3000,
    (size) => reading(readSvg, `<svg>${times(size, (i) => `<path d="M${i} 0q5 5 0 9"/>`).join('')}</svg>`),
  ],
  'Read: CSV points': [20_000, (size) => reading(readPoints, stroke(size).join('\n'))],
  'Read: recorded rows': [
    100_000,
    (size) => reading(readRawRecording, times(size, (i) => `${i >> 8} ${i & 255} ${i / 8} 1.5`).join('\n')),
  ],
};

const [name, size] = process.argv.slice(2);
if (name) {
  const work = CASES[name][1](Number(size));
  const start = performance.now();
  work();
  console.log(JSON.stringify([(performance.now() - start) / 1000, peakMegabytes()]));
} else {
  console.log(`${machine()}\n\n| Job | Size | Seconds | Peak memory, MB |\n| --- | --- | --- | --- |`);
  for (const [job, [usual]] of Object.entries(CASES)) {
    const sizes = [usual, 10 * usual];
    console.log(
      `| ${job} | ${sizes.map((n) => n.toLocaleString('en-US')).join(' → ')} | ${growth(job, sizes).join(' | ')} |`,
    );
  }
}
