import { Document, type Node } from '@gltf-transform/core';
import { Quaternion } from 'three';
import { setAngles } from '../character/rotation.ts';
import { DEGREE } from '../geometry/portable.ts';
import { InputError } from '../scene/input-error.ts';
import { decodeText } from '../scene/text.ts';
import { addChannel, store } from './gltf/values.ts';
import { limitsOf } from './limits.ts';

// Three's loader adds a joint's offset to its position channels, which doubles the bones of files that have both.

interface Bone {
  node: Node;
  /** Such as "zrotation", and where the first of them is in a frame. */
  channels: string[];
  column: number;
}

const check = limitsOf('character');

export const isBvh = (bytes: Uint8Array): boolean =>
  /^\W*HIERARCHY\b/i.test(new TextDecoder().decode(bytes.subarray(0, 200)).replaceAll('\0', ''));

function numberOf(word: string | undefined, what: string): number {
  const value = Number(word?.replace(',', '.'));
  if (Number.isFinite(value)) return value;
  throw new InputError(`the file is damaged (${what} is ${JSON.stringify(word?.slice(0, 40) ?? '')}, not a number)`);
}

function readBones(document: Document, hierarchy: string): Bone[] {
  const scene = document.createScene();
  const [bones, open]: Bone[][] = [[], []];
  let columns = 0;
  for (const line of hierarchy.split(/[\r\n{]+|(?=\})/)) {
    const [word, ...rest] = line.trim().split(/\s+/);
    const [keyword, bone] = [word.toUpperCase(), open.at(-1)];
    if (keyword === 'ROOT' || keyword === 'JOINT' || keyword === 'END') {
      check(bones.length + 1, 'joints');
      const node = document.createNode(keyword === 'END' ? `${bone?.node.getName()}_End` : rest.join(' '));
      (bone?.node ?? scene).addChild(node);
      bones.push({ node, channels: [], column: 0 });
      open.push(bones[bones.length - 1]);
    } else if (keyword === 'OFFSET' && bone) {
      const [x, y, z] = [0, 1, 2].map((i) => numberOf(rest[i], `an offset of ${bone.node.getName()}`));
      bone.node.setTranslation([x, y, z]);
    } else if (keyword === 'CHANNELS' && bone) {
      Object.assign(bone, { channels: rest.slice(1).map((name) => name.toLowerCase()), column: columns });
      columns += bone.channels.length;
    } else if (keyword === '}') open.pop();
  }
  if (columns === 0) throw new InputError('the file is damaged (no joint has channels)');
  return bones;
}

function readFrames(lines: readonly string[], columns: number): Float32Array {
  const values = new Float32Array(lines.length * columns);
  for (const [frame, line] of lines.entries()) {
    const words = line.trim().split(/\s+/);
    if (words.length !== columns) {
      throw new InputError(`the file is damaged (frame ${frame + 1} has ${words.length} numbers, not ${columns})`);
    }
    for (let i = 0; i < columns; i++) values[frame * columns + i] = numberOf(words[i], `a value of frame ${frame + 1}`);
  }
  return values;
}

/** Biovision motion capture as a glTF document with one clip, in the file's own units. */
export function readBvh(bytes: Uint8Array): Document {
  const { text } = decodeText(bytes);
  const header = /^\s*MOTION\s+Frames\s*:\s*(\S+)\s+Frame\s*Time\s*:\s*(\S+)/im.exec(text);
  if (!header) throw new InputError('it has no MOTION, with Frames and a Frame Time');
  const [count, interval] = [numberOf(header[1], 'Frames'), numberOf(header[2], 'Frame Time')];
  check(count, 'frames in a clip');
  if (!(interval > 0 && count >= 1)) throw new InputError('its Frames and its Frame Time must be more than 0');
  const document = new Document();
  const bones = readBones(document, text.slice(0, header.index));
  const columns = bones.reduce((sum, { channels }) => sum + channels.length, 0);
  const lines = (text.slice(header.index + header[0].length).match(/[^\r\n]*\d[^\r\n]*/g) ?? []).slice(0, count);
  // Many writers count one frame more than they write.
  if (lines.length < Math.max(1, count - 1))
    throw new InputError(`the file is cut short, at frame ${lines.length} of ${count}`);
  const values = readFrames(lines, columns);

  const times = store(
    document,
    Float32Array.from(lines.keys(), (frame) => frame * interval),
    1,
  );
  const animation = document.createAnimation('Motion');
  const [rotation, turn] = [new Quaternion(), new Quaternion()];
  for (const { node, channels, column } of bones) {
    const [translations, rotations] = [3, 4].map((width) => new Float32Array(width * lines.length));
    for (let frame = 0; frame < lines.length; frame++) {
      translations.set(node.getTranslation(), 3 * frame);
      rotation.identity();
      for (const [i, channel] of channels.entries()) {
        const [axis, value] = ['xyz'.indexOf(channel[0]), values[frame * columns + column + i]];
        const about = (own: number): number => (own === axis ? value * DEGREE : 0);
        if (channel.endsWith('position') && axis >= 0) translations[3 * frame + axis] = value;
        else if (channel.endsWith('rotation')) rotation.multiply(setAngles(turn, about(0), about(1), about(2)));
      }
      rotation.toArray(rotations, 4 * frame);
    }
    const has = (kind: string): boolean => channels.some((channel) => channel.endsWith(kind));
    if (has('position')) addChannel(document, animation, node, 'translation', times, translations);
    if (has('rotation')) addChannel(document, animation, node, 'rotation', times, rotations);
  }
  return document;
}
