import { namedStream } from '../../geometry/random.ts';
import { InputError } from '../../scene/input-error.ts';
import { createScene } from '../../scene/parse.ts';
import { checkSceneSize, readScene } from '../../scene/read.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { writeScene } from '../../scene/write.ts';
import { asSaved } from '../sets/files.ts';
import { currentScene, type Identity, openScene, useDocument } from '../state/document.ts';
import { complainOf, dismissNotice, notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';
import { download, fileStem } from '../ui/download.ts';
import { reportStorageFailure } from './autosave.ts';
import { EXAMPLES, type Example, exampleText } from './examples.ts';
import { listShelf, takeFromShelf } from './shelf.ts';
import { rememberInTab, tabMemory } from './tab-memory.ts';

/** A newcomer joins the example when its crowds are already under way. */
const OPENING_SECOND = 9;

function show(scene: Scene, identity: Identity = { opened: scene }): void {
  useWorkspace.setState({ throughCamera: false, matching: false, spot: undefined });
  playFrom(0);
  openScene(scene, identity);
}

/** Gives whether it worked. If not, the work stays as it was and a notice says why. */
async function attempt(what: string, open: () => Promise<void>): Promise<boolean> {
  try {
    await open();
    return true;
  } catch (error) {
    complainOf(`Could not open ${what}`, error);
    return false;
  }
}

export function newScene(): void {
  show(createScene());
  useWorkspace.setState({ tool: 'draw' });
}

export const openFile = (file: File): Promise<boolean> =>
  attempt(file.name, async () => {
    checkSceneSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    dismissNotice();
    const scene = readScene(bytes, { onWarning: (message) => notify(`${file.name}: ${message}.`) });
    show(
      { ...scene, name: scene.name ?? (file.name.replace(/(\.scene)?\.json$/i, '').slice(0, 200) || undefined) },
      {},
    );
  });

export function saveFile(): void {
  const scene = currentScene();
  download(`${fileStem(scene.name)}.scene.json`, new Blob([writeScene(asSaved(scene))], { type: 'application/json' }));
}

export const openExample = (example: Example): Promise<boolean> =>
  attempt(example.title, async () => show(readScene(await exampleText(example))));

export const openAutosave = (id: string): Promise<boolean> =>
  attempt('the autosaved scene', async () => {
    const found = await takeFromShelf(id);
    if (!found) throw new InputError('it has been deleted');
    const open = useDocument.getState().identity.stored;
    if (open?.id === id && open.revision === found.revision) return;
    show(found.scene, { stored: found });
  });

/** The file of `crowdsketch edit`. After a reload the tab's own changes come back, unless the file has changed. */
const openServed = (url: string, own: string | undefined): Promise<boolean> =>
  attempt('the scene file', async () => {
    const response = await fetch(url, { cache: 'no-store' });
    if (!response.ok) throw new InputError(`the server answered ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    const served = namedStream(0, new TextDecoder().decode(bytes));
    if (own && served === tabMemory().served && (await openAutosave(own))) return;
    show(readScene(bytes));
    rememberInTab({ served });
  });

/** The served file, or this tab's scene, or the latest of any tab, or the example. */
export async function openFirstScene(): Promise<void> {
  const shelf = (await listShelf().catch(reportStorageFailure)) ?? [];
  const own = shelf.find(({ id }) => id === tabMemory().id)?.id;
  const url = document.querySelector<HTMLMetaElement>('meta[name="crowdsketch-scene"]')?.content;
  if (url && (await openServed(url, own))) return;
  const latest = own ?? shelf[0]?.id;
  if (latest && (await openAutosave(latest))) return;
  if (await openExample(EXAMPLES[0])) playFrom(OPENING_SECOND * currentScene().fps);
}
