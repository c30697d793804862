import { type Group, Loader, LoadingManager, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { InputError } from '../../scene/input-error.ts';
import { checkFbx } from './check.ts';

/** Loads nothing: it notes in `userData.source` a texture's file name, or the URL of its bytes within the FBX. */
class TextureNoter extends Loader<Texture> {
  override load(source: string): Texture {
    return Object.assign(new Texture(), { userData: { source } });
  }
}

/** An FBX as three reads it, with its unit in `userData.metres`, and the pictures that were inside it by source. */
export function readFbxScene(bytes: Uint8Array): { scene: Group; embedded: Map<string, Blob> } {
  checkFbx(bytes);
  const loader = new FBXLoader(new LoadingManager().addHandler(/./, new TextureNoter()));
  const embedded = new Map<string, Blob>();
  // The loader asks the window for a camera's shape, warns on the console, and leaves pictures at URLs that it never frees.
  const { warn } = console;
  const { createObjectURL } = URL;
  const hasWindow = 'window' in globalThis;
  if (!hasWindow) Object.assign(globalThis, { window: { innerWidth: 1, innerHeight: 1 } });
  console.warn = () => undefined;
  URL.createObjectURL = (blob) => [...embedded.set(`blob:${embedded.size}`, blob as Blob).keys()][embedded.size - 1];
  try {
    const scene = loader.parse(new Uint8Array(bytes).buffer, '');
    const metres = (scene.userData.unitScaleFactor ?? 1) / 100;
    scene.userData.metres = metres > 0 ? metres : 0.01;
    return { scene, embedded };
  } catch {
    throw new InputError('it is damaged, or holds what our FBX reader does not know: export it again, or as a .glb');
  } finally {
    console.warn = warn;
    URL.createObjectURL = createObjectURL;
    if (!hasWindow) Reflect.deleteProperty(globalThis, 'window');
  }
}
