import { InputError } from '../../scene/input-error.ts';
import { type Chunk, chunkBytes, withProgress } from '../job.ts';
import { littleEndian } from '../little-endian.ts';

const LISTS = [
  'nodes',
  'cameras',
  'skins',
  'meshes',
  'materials',
  'textures',
  'samplers',
  'images',
  'accessors',
  'bufferViews',
] as const;

type Values = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

const POINTER = 'KHR_animation_pointer';
export const FLOAT = 5126;
const COMPONENT_TYPES = { Uint16Array: 5123, Uint32Array: 5125, Float32Array: FLOAT } as Record<string, number>;
export const TYPES: Record<number, string> = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
export const VERTICES = 34962;
export const INDICES = 34963;

/** A .glb states its length in 32 bits. */
export const MOST_BYTES = 2 ** 32 - 1;

export const tooLarge = (bytes: number): InputError =>
  new InputError(
    `the .glb would be ${(bytes / 1e9).toFixed(1)} GB, past the format's limit of 4.3 GB: ` +
      'export roots only, or fewer frames or crowds',
  );

const padding = (bytes: number): number => -bytes & 3;

function* commaSeparated(items: readonly string[]): Generator<string> {
  for (let at = 0; at < items.length; at += 2000) yield (at ? ',' : '') + items.slice(at, at + 2000).join(',');
}

/**
 * A glTF file in the making. Its binary data is only promised at first, and is made block by block as the file is
 * written: a library that holds a whole document would need several times the file's size.
 */
export class Draft {
  private readonly lists = new Map(LISTS.map((name) => [name, [] as string[]]));
  private readonly animations: { name: string; channels: string[]; samplers: string[] }[] = [];
  private readonly blocks: (() => Values)[] = [];
  private extensionsUsed: string[] | undefined;
  private byteLength = 0;

  /** The index that the list's next item will have. */
  next(list: (typeof LISTS)[number]): number {
    return this.lists.get(list)?.length ?? 0;
  }

  add(list: (typeof LISTS)[number], item: object): number {
    this.lists.get(list)?.push(JSON.stringify(item));
    return this.next(list) - 1;
  }

  /** A buffer view whose bytes `make` will give. */
  promise(byteLength: number, make: () => Values, target?: number): number {
    const byteOffset = this.byteLength;
    this.byteLength += byteLength + padding(byteLength);
    this.blocks.push(make);
    return this.add('bufferViews', { buffer: 0, byteOffset, byteLength, target });
  }

  /** An accessor to values that are at hand. */
  store(values: Values, width: number, target?: number, bounds?: { min: number[]; max: number[] }): number {
    const bufferView = this.promise(values.byteLength, () => values, target);
    const componentType = COMPONENT_TYPES[values.constructor.name];
    return this.add('accessors', {
      bufferView,
      componentType,
      count: values.length / width,
      type: TYPES[width],
      ...bounds,
    });
  }

  /** Curves go into this animation from now on. Without one they go into "Crowd". */
  beginAnimation(name: string): number {
    return this.animations.push({ name, channels: [], samplers: [] }) - 1;
  }

  animate(node: number, path: string, input: number, output: number, interpolation?: 'STEP'): void {
    this.addChannel({ node, path }, input, output, interpolation);
  }

  /** Animates what is no node's, by an extension that a reader may ignore. */
  animateProperty(pointer: string, input: number, output: number): void {
    this.extensionsUsed = [POINTER];
    this.addChannel({ path: 'pointer', extensions: { [POINTER]: { pointer } } }, input, output);
  }

  private addChannel(target: object, input: number, output: number, interpolation?: 'STEP'): void {
    if (this.animations.length === 0) this.beginAnimation('Crowd');
    const { channels, samplers } = this.animations[this.animations.length - 1];
    channels.push(JSON.stringify({ sampler: samplers.length, target }));
    samplers.push(JSON.stringify({ input, output, interpolation }));
  }

  private *json(head: object): Generator<string> {
    const buffers = this.byteLength > 0 ? [{ byteLength: this.byteLength }] : undefined;
    yield JSON.stringify({ ...head, extensionsUsed: this.extensionsUsed, buffers }).slice(0, -1);
    for (const [name, items] of this.lists) {
      if (items.length === 0) continue;
      yield `,"${name}":[`;
      yield* commaSeparated(items);
      yield ']';
    }
    for (const [n, { name, channels, samplers }] of this.animations.entries()) {
      yield `,${n === 0 ? '"animations":[' : ''}{"name":${JSON.stringify(name)},"channels":[`;
      yield* commaSeparated(channels);
      yield '],"samplers":[';
      yield* commaSeparated(samplers);
      yield n === this.animations.length - 1 ? ']}]' : ']}';
    }
    yield '}';
  }

  /** The .glb, with `head` as the first fields of its JSON. */
  *chunks(head: object, onProgress?: (share: number) => void): Generator<Chunk> {
    let textLength = 0;
    for (const text of this.json(head)) textLength += chunkBytes(text).length;
    const jsonLength = textLength + padding(textLength);
    const total = 20 + jsonLength + (this.byteLength > 0 ? 8 + this.byteLength : 0);
    if (total > MOST_BYTES) throw tooLarge(total);
    yield* ['glTF', littleEndian([4, 2, total, jsonLength]), 'JSON'];
    yield* this.json(head);
    yield ' '.repeat(padding(textLength));
    if (this.byteLength > 0) yield* [littleEndian([4, this.byteLength]), 'BIN\0'];
    for (const make of withProgress(this.blocks, onProgress)) {
      const { buffer, byteOffset, byteLength } = make();
      yield new Uint8Array(buffer, byteOffset, byteLength);
      if (padding(byteLength) > 0) yield new Uint8Array(padding(byteLength));
    }
  }
}
