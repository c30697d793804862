import { unzlibSync } from 'fflate';
import { InputError } from '../../scene/input-error.ts';
import { decodeText } from '../../scene/text.ts';
import { checkFbx } from '../fbx/check.ts';

// Three's loader keeps neither a camera's film back nor its zoom, so cameras are read from the records themselves.

/** An id or a time is a string of digits, since it may not fit a number. An array is unpacked only when it is asked for. */
export type Value = string | number | (() => number[]);

export interface FbxNode {
  name: string;
  values: Value[];
  children: FbxNode[];
}

const HEADER = 27;
const DEEPEST = 64;
type Read = (view: DataView, at: number) => number;
const NUMBERS: Record<string, [bytes: number, Read]> = {
  c: [1, (view, at) => view.getUint8(at)],
  b: [1, (view, at) => view.getUint8(at)],
  y: [2, (view, at) => view.getInt16(at, true)],
  i: [4, (view, at) => view.getInt32(at, true)],
  f: [4, (view, at) => view.getFloat32(at, true)],
  d: [8, (view, at) => view.getFloat64(at, true)],
  l: [8, (view, at) => Number(view.getBigInt64(at, true))],
};

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function binaryNodes(bytes: Uint8Array): FbxNode[] {
  const view = viewOf(bytes);
  const word = view.getUint32(HEADER - 4, true) >= 7500 ? 8 : 4;
  let at = HEADER;
  /** Gives where it was. */
  function skip(count: number): number {
    at += count;
    return at - count;
  }
  const text = (count: number): string => new TextDecoder().decode(bytes.subarray(skip(count), at));

  function value(): Value {
    const type = text(1);
    if (type === 'S') return text(view.getUint32(skip(4), true));
    if (type === 'R') return skip(view.getUint32(skip(4), true));
    if (type === 'L') return String(view.getBigInt64(skip(8), true));
    const [size, read] = NUMBERS[type.toLowerCase()];
    if (type !== type.toLowerCase()) return read(view, skip(size));
    const [count, isPacked, length] = [0, 1, 2].map(() => view.getUint32(skip(4), true));
    const stored = bytes.subarray(skip(length), at);
    return () => {
      const plain = viewOf(isPacked ? unzlibSync(stored, { out: new Uint8Array(count * size) }) : stored);
      return Array.from({ length: count }, (_, n) => read(plain, n * size));
    };
  }

  function nodesUpTo(limit: number, depth: number): FbxNode[] {
    if (depth > DEEPEST) throw new RangeError();
    const nodes: FbxNode[] = [];
    while (at < limit) {
      const [end, count] = [0, 1, 2].map(() => view.getUint32(skip(word), true));
      const name = text(bytes[skip(1)]);
      if (end === 0) break;
      if (end < at || count > end - at) throw new RangeError();
      nodes.push({ name, values: Array.from({ length: count }, value), children: nodesUpTo(end, depth + 1) });
      at = end;
    }
    return nodes;
  }
  return nodesUpTo(bytes.length, 0);
}

/** A comment, a quoted text, a record's name, the numbers of an array, a brace, or any other value. */
const TOKEN = /;.*|"([^"\n]*)"|\*\d+\s*\{\s*a:([^}]*)\}|([A-Za-z_][\w|]*):|([{}])|([^\s,{}";]+)/g;

function textNodes(text: string): FbxNode[] {
  const open: FbxNode[] = [{ name: '', values: [], children: [] }];
  for (const [, quoted, array, name, brace, bare] of text.matchAll(TOKEN)) {
    const { children } = open[open.length - 1];
    const latest = children[children.length - 1];
    if (name) children.push({ name, values: [], children: [] });
    else if (brace === '{') open.push(latest);
    else if (brace) open.pop();
    else if (array !== undefined) latest.values.push(() => array.split(',').map(Number));
    else if (quoted !== undefined || bare) latest.values.push(quoted ?? bare);
  }
  if (open.length > 1) throw new InputError('the file is cut short');
  return open[0].children;
}

/** The records of a binary or a text FBX. */
export function readFbxNodes(bytes: Uint8Array): FbxNode {
  checkFbx(bytes);
  const isBinary = new TextDecoder().decode(bytes.subarray(0, 7)) === 'Kaydara';
  return { name: '', values: [], children: isBinary ? binaryNodes(bytes) : textNodes(decodeText(bytes).text) };
}

export const childOf = (node: FbxNode | undefined, name: string): FbxNode | undefined =>
  node?.children.find((child) => child.name === name);

export function arrayOf(node: FbxNode, name: string): number[] {
  const [value] = childOf(node, name)?.values ?? [];
  return typeof value === 'function' ? value() : [];
}

/** The numbers of one of an object's properties. */
export const propertyOf = (node: FbxNode | undefined, name: string): number[] | undefined =>
  childOf(node, 'Properties70')
    ?.children.find(({ values }) => values[0] === name)
    ?.values.slice(4)
    .map(Number);
