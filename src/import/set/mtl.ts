import { eachLine } from '../../scene/lines.ts';
import { decodeText } from '../../scene/text.ts';

/** Exporters in some locales write decimal commas. */
export function numberOf(word: string | undefined): number {
  const number = word ? Number(word) : NaN;
  return word && Number.isNaN(number) ? Number(word.replace(',', '.')) : number;
}

/** The statements of an .obj or an .mtl. `words` begins with the keyword. */
export function eachStatement(source: string, visit: (keyword: string, words: string[], line: number) => void): void {
  let begun = '';
  eachLine(source, (text, line) => {
    // Within a word, as in "Material_#25", it is part of a name.
    const comment = text.includes('#')
      ? text.search(/^\s*(usemtl|newmtl|mtllib|map_)/i.test(text) ? /\s#\s/ : /#/)
      : -1;
    const statement = (comment < 0 ? text : text.slice(0, comment)).trim();
    if (statement.endsWith('\\')) {
      begun += `${statement.slice(0, -1)} `;
      return;
    }
    const words = (begun + statement).split(/\s+/, 10_000);
    begun = '';
    visit(words[0].toLowerCase(), words, line);
  });
}

export interface MtlMaterial {
  /** sRGB bytes. */
  color?: number[];
  opacity?: number;
  hasHoles?: boolean;
  map?: { path: string; scale: number[]; offset: number[]; clamps: boolean };
}

/** Options of a map that take one word. The others take up to three numbers. */
const WORD_OPTIONS = ['-clamp', '-blendu', '-blendv', '-cc', '-imfchan', '-type'];

function readMap(words: readonly string[]): MtlMaterial['map'] {
  const options = new Map<string, string[]>();
  let at = 1;
  while (at < words.length - 1 && /^-[a-z]+$/i.test(words[at])) {
    const values: string[] = [];
    const option = words[at++].toLowerCase();
    if (WORD_OPTIONS.includes(option)) values.push(words[at++]);
    while (at < words.length - 1 && values.length < 3 && Number.isFinite(numberOf(words[at]))) values.push(words[at++]);
    options.set(option, values);
  }
  const pair = (option: string, usual: number): number[] =>
    [0, 1].map((i) => numberOf(options.get(option)?.[i])).map((value) => (Number.isFinite(value) ? value : usual));
  const path = words.slice(at).join(' ').replace(/^"|"$/g, '');
  return path
    ? { path, scale: pair('-s', 1), offset: pair('-o', 0), clamps: options.get('-clamp')?.[0] === 'on' }
    : undefined;
}

export function readMtl(file: Uint8Array): Map<string, MtlMaterial> {
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial = {};
  eachStatement(decodeText(file).text, (keyword, words) => {
    if (keyword === 'newmtl') {
      material = {};
      materials.set(words.slice(1).join(' '), material);
    }
    if (keyword === 'map_kd') material.map = readMap(words);
    if (keyword === 'map_d') material.hasHoles = true;
    // Exporters that mean "opaque" write 0 often enough.
    if (keyword === 'd' && numberOf(words[1]) > 0.01 && numberOf(words[1]) < 1) material.opacity = numberOf(words[1]);
    if (keyword !== 'kd') return;
    const shares = [1, 2, 3].map((i) => numberOf(words[i] ?? words[1]));
    if (shares.every((share) => share >= 0 && share <= 1))
      material.color = shares.map((share) => 255 * share ** 0.4545);
  });
  return materials;
}
