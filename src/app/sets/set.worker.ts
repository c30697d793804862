import { expose, transfer } from 'comlink';
import { encodeMesh, type Mesh } from '../../ground/mesh.ts';
import { readSet } from '../../import/set/read-set.ts';
import { bytesOf, companionsAmong } from './files.ts';

/** A set that has been read: as it is shown, as a scene keeps it, and the files that it had to do without. */
export interface ReadSet {
  mesh: Mesh;
  data: string;
  file: string;
  missing: string[];
}

async function read(file: File, files: readonly File[], onProgress: (share: number) => void): Promise<ReadSet> {
  const missing = new Set<string>();
  let told = 0;
  const tell = (share: number): void => {
    if (share < told + 0.02) return;
    told = share;
    onProgress(0.9 * share);
  };
  const mesh = await readSet(file.name, await bytesOf(file, 'set'), companionsAmong(files, 'set'), {
    missing,
    onProgress: tell,
  });
  const found = { mesh, data: encodeMesh(mesh), file: file.name, missing: [...missing] };
  return transfer(found, [mesh.positions.buffer, mesh.indices.buffer, mesh.colors.buffer]);
}

export type SetReader = typeof read;

expose(read);
