import { type CrowdPackage, checkCrowd } from '../../import/crowd/read-crowd.ts';
import { CAST_FILE, KEYFRAMES_FILE } from '../../import/crowd/schema.ts';
import { chunkBytes } from '../job.ts';
import { zipChunks } from '../zip.ts';

/**
 * The bytes of a `.crowd`, piece by piece, from what `readCrowd` gave. It throws an `InputError` at once if a change has
 * left the package unreadable.
 *
 *     await writeFile('fewer.crowd', writeCrowd({ keyframes: { ...keyframes, agents: keyframes.agents.slice(0, 9) }, cast }));
 */
export function writeCrowd({ keyframes, cast }: CrowdPackage): Iterable<Uint8Array<ArrayBuffer>> {
  checkCrowd(keyframes, cast);
  const files = [
    { name: KEYFRAMES_FILE, chunks: () => [JSON.stringify(keyframes)] },
    { name: CAST_FILE, chunks: () => [new Uint8Array(cast)] },
  ];
  return Array.from(zipChunks(files, 'deflated', 'a .crowd holds at most 4 GB'), chunkBytes);
}
