import type { GLTF } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';
import { parseJson } from '../../scene/json.ts';
import { decodeText } from '../../scene/text.ts';

const GLB_MAGIC = 0x46546c67;

function gltfJson(text: string): GLTF.IGLTF {
  const json = /^\s*[{/]/.test(text) ? (parseJson(text) as GLTF.IGLTF) : undefined;
  if (json?.asset?.version) return json;
  throw new InputError('it is not a glTF file (.glb or .gltf)');
}

/** The JSON of a .gltf, or the two chunks of a .glb. */
export function unpack(bytes: Uint8Array): { json: GLTF.IGLTF; binary?: Uint8Array<ArrayBuffer> } {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 20 || view.getUint32(0, true) !== GLB_MAGIC) return { json: gltfJson(decodeText(bytes).text) };
  if (view.getUint32(4, true) !== 2) throw new InputError('it is not glTF 2.0');
  if (view.getUint32(8, true) > bytes.length) throw new InputError('the file is cut short');
  const jsonEnd = 20 + view.getUint32(12, true);
  const json = gltfJson(new TextDecoder().decode(bytes.subarray(20, jsonEnd)));
  return { json, binary: new Uint8Array(bytes.subarray(jsonEnd + 8)) };
}

/** Whether a file has a skin or animation, and so is more likely a character than a set. */
export function isRigged(bytes: Uint8Array): boolean {
  const { animations, skins } = unpack(bytes).json;
  return Boolean(animations?.length || skins?.length);
}

/** Whether a file begins as a .glb or as JSON does. */
export const isGltf = (bytes: Uint8Array): boolean =>
  /^(glTF|[^\w;]*[{/])/.test(new TextDecoder().decode(bytes.subarray(0, 200)));
