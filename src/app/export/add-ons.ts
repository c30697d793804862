import licence from '../../../LICENSE?raw';
import { zipChunks } from '../../export/zip.ts';

const SOURCES = import.meta.glob<string>(
  ['../../../integrations/blender/crowdsketch_import/*.{py,toml}', '../../../integrations/godot/addons/crowdsketch/*'],
  { query: '?raw', import: 'default', eager: true },
);

/** The folder that each tool expects in its zip. */
const FOLDERS = { blender: 'crowdsketch_import', godot: 'addons/crowdsketch' };

export type Host = keyof typeof FOLDERS;

/** A zip that the tool installs as it is. */
export function addOnZip(host: Host): Blob {
  const own = Object.entries(SOURCES).filter(([path]) => path.includes(`/integrations/${host}/`));
  const entries = [...own, ['LICENSE', licence]].map(([path, text]) => ({
    name: `${FOLDERS[host]}/${path.split('/').at(-1)}`,
    chunks: () => [text],
  }));
  return new Blob([...zipChunks(entries, 'deflated', 'the add-on is too large')], { type: 'application/zip' });
}
