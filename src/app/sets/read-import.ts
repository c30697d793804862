import { toBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import { bytesOf } from './files.ts';
import type { Content } from './pending.ts';
import { readSetInWorker } from './set-reader.ts';

type Reader = (file: File, files: readonly File[]) => Promise<Content>;

// Each reader loads only when it is used.

const set: Reader = async (file, files) => ({ set: await readSetInWorker(file, files) });

const svg: Reader = async (file) => {
  const { readSvg } = await import('../../import/svg/svg.ts');
  return { drawing: readSvg(await bytesOf(file, 'SVG')), isSheet: true };
};

const rows: Reader = async (file) => (await import('../../import/rows.ts')).readRows(await bytesOf(file, 'recording'));

const picture: Reader = async (file) => {
  const bytes = await bytesOf(file, 'picture');
  (await import('../../import/picture.ts')).checkPicture(bytes);
  const image = await createImageBitmap(file).catch(() => {
    throw new InputError('the picture is damaged');
  });
  return { picture: { data: toBase64(bytes), image } };
};

/** In the order in which they are looked for among several files, of which the rest may be its companions. */
const READERS: [extensions: string[], Reader][] = [
  [['obj', 'glb', 'gltf', 'fbx'], set],
  [['svg', 'svgz'], svg],
  [['csv', 'tsv', 'txt', 'gz'], rows],
  [['png', 'jpg', 'jpeg', 'webp'], picture],
];

export const IMPORT_EXTENSIONS = READERS.flatMap(([extensions]) => extensions.map((extension) => `.${extension}`));

/** Of the files that a set may name, beside pictures. */
export const COMPANION_EXTENSIONS = ['.mtl', '.bin', '.tga', '.ktx2'];

/** The file to import among those given, and how to read it. */
export function findImport(files: readonly File[]): { file: File; read(): Promise<Content> } | undefined {
  for (const [extensions, reader] of READERS) {
    const file = files.find(({ name }) => extensions.includes(name.slice(name.lastIndexOf('.') + 1).toLowerCase()));
    if (file) return { file, read: () => reader(file, files) };
  }
  return undefined;
}
