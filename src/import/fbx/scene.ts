import { type Group, Loader, LoadingManager, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { atan2, cos, sin } from '../../geometry/portable.ts';
import { InputError } from '../../scene/input-error.ts';
import { lend } from '../lend.ts';
import type { ModelKind } from '../limits.ts';
import { checkFbx } from './check.ts';

/** Loads nothing: it notes in `userData.source` a texture's file name, or the URL of its bytes within the FBX. */
class TextureNoter extends Loader<Texture> {
  override load(source: string): Texture {
    return Object.assign(new Texture(), { userData: { source } });
  }
}

const other = (side: number): number => Math.sqrt(1 - side * side);
const PORTABLE = { sin, cos, atan2, asin: (y: number) => atan2(y, other(y)), acos: (x: number) => atan2(other(x), x) };

/** An FBX as three reads it, with its unit in `userData.metres`, and the pictures that were inside it by source. */
export function readFbxScene(bytes: Uint8Array, kind: ModelKind): { scene: Group; embedded: Map<string, Blob> } {
  checkFbx(bytes, kind);
  const loader = new FBXLoader(new LoadingManager().addHandler(/./, new TextureNoter()));
  const embedded = new Map<string, Blob>();
  const createObjectURL = (blob: Blob): string => {
    const source = `blob:${embedded.size}`;
    embedded.set(source, blob);
    return source;
  };
  // The loader asks the window for a camera's shape, warns on the console, leaves pictures at URLs that it never frees,
  // and turns joints by sines that differ between Node and a browser. It never waits, so nothing else meets these.
  const undos = [
    lend(globalThis, 'window' in globalThis ? {} : { window: { innerWidth: 1, innerHeight: 1 } }),
    lend(console, { warn: () => undefined }),
    lend(URL, { createObjectURL }),
    lend(Math, PORTABLE),
  ];
  try {
    const scene = loader.parse(new Uint8Array(bytes).buffer, '');
    const metres = (scene.userData.unitScaleFactor ?? 1) / 100;
    scene.userData.metres = metres > 0 ? metres : 0.01;
    return { scene, embedded };
  } catch {
    throw new InputError('it is damaged, or holds what our FBX reader does not know: export it again, or as a .glb');
  } finally {
    for (const undo of undos) undo();
  }
}
