import { existsSync, readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { GLANCE, GLANCE_STEPS, STEP, STEPS_PER_SECOND } from '../src/sim/clock.ts';
import { MOST_WALLS, REACTION } from '../src/sim/space/near-walls.ts';
import { ELBOW_ROOM, GUIDING, SCRIPTED, STILL, WAITING, WALKING } from '../src/sim/state/agents.ts';
import { MOST_FOUND } from '../src/sim/state/grid.ts';
import { CARD_FLOATS, LEAD, MOST_NEIGHBOURS } from '../src/sim/state/neighbours.ts';
import { LEAST_LEGS, LEGS_PER_SPEED } from '../src/sketch/speed.ts';

const HEAD = '// Written by `npm run build:kernel`.\n';
const CONSTANTS = 'src/sim/state/constants.kernel.ts';

/** Those that both languages use. As the kernel's own, and not given to it, they are folded into its code. */
const SHARED = {
  i32: {
    WAITING,
    STILL,
    SCRIPTED,
    GUIDING,
    WALKING,
    STEPS_PER_SECOND,
    GLANCE_STEPS,
    MOST_NEIGHBOURS,
    MOST_WALLS,
    MOST_FOUND,
    CARD_FLOATS,
  },
  f64: { STEP, GLANCE, LEAD, ELBOW_ROOM, REACTION, LEAST_LEGS, LEGS_PER_SPEED },
};

const FLAGS =
  '-O3 --enable simd --disableWarning 112 --runtime stub --importMemory --noExportMemory --maximumMemory 65536 --enable nontrapping-f2i';

/** Only numbers can be given from outside, so each declared array becomes a declared address and a cast of that. */
const withAddresses = (text: string): string =>
  text.replace(/declare namespace (\w+) \{([^}]*)\}/g, (_, group, members: string) => {
    const given = members.replace(/const (\w+): (\w+);/g, (_, name, type) => {
      const declare = `@external("${group}.${name}") export declare const`;
      if (type !== 'Floats' && type !== 'Ints') return `${declare} ${name}: ${type};`;
      return `${declare} ${name}At: usize; export const ${name} = changetype<${type}>(${name}At);`;
    });
    return `namespace ${group} {${given}}`;
  });

/** The helpers in state/ are always inlined. The mark for that is not TypeScript, and would stop the linter. */
function sourceOf(path: string): string {
  const text = withAddresses(readFileSync(path, 'utf8'));
  return path.includes('/state/') ? text.replace(/^export function/gm, '@inline $&') : text;
}

/** The text of each file that is made from the kernel's source, by its path from the project's root. */
export async function compileKernel(): Promise<Record<string, string>> {
  const lines = Object.entries(SHARED).flatMap(([type, values]) =>
    Object.entries(values).map(([name, value]) => `export const ${name}: ${type} = ${value};\n`),
  );
  const constants = HEAD + lines.join('');
  let binary = Buffer.alloc(0);
  const { error, stderr } = await asc.main(['src/sim/exports.kernel.ts', '-o', 'kernel.wasm', ...FLAGS.split(' ')], {
    readFile: (name) => (name === CONSTANTS ? constants : existsSync(name) ? sourceOf(name) : null),
    writeFile(_, contents) {
      binary = Buffer.from(contents);
    },
  });
  if (error || stderr.toString()) throw new Error(`the kernel does not compile cleanly:\n${stderr}`);
  // The import's name, its kind, and then the flags of its limits.
  const flagAt = binary.indexOf('\x06memory\x02') + 8;
  if (binary[flagAt + 1] !== 0)
    throw new Error('the kernel may have no data of its own, such as text: its memory is shared');
  const compiled = `export const SHARED_FLAG_AT = ${flagAt};\nexport const COMPILED =\n  '${binary.toString('base64')}';\n`;
  return { [CONSTANTS]: constants, 'src/sim/state/compiled.ts': HEAD + compiled };
}
