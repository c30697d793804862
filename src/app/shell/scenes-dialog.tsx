import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useDocument } from '../state/document.ts';
import { closeDialog } from '../state/workspace.ts';
import { reportStorageFailure } from '../storage/autosave.ts';
import { EXAMPLES } from '../storage/examples.ts';
import { openAutosave, openExample } from '../storage/open.ts';
import { listShelf, removeFromShelf, type ShelfEntry } from '../storage/shelf.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Note } from '../ui/section.tsx';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function SceneButton({ title, note, open }: { title: string; note: string; open(): Promise<unknown> }) {
  return (
    <button type="button" className="scene-button" onClick={() => open().then(closeDialog)}>
      <strong>{title}</strong>
      <small>{note}</small>
    </button>
  );
}

function RecentScenes() {
  const [entries, setEntries] = useState<ShelfEntry[]>([]);
  const [doomed, setDoomed] = useState<string>();
  const openId = useDocument((state) => state.identity.stored?.id);
  useEffect(() => void listShelf().then(setEntries, reportStorageFailure), []);
  const remove = (id: string) => removeFromShelf(id).then(listShelf).then(setEntries, reportStorageFailure);
  if (entries.length === 0) return <Note>Scenes that you change are kept here, in this browser.</Note>;
  return (
    <ul>
      {entries.map(({ id, name, savedAt, people }) => (
        <li key={id}>
          <SceneButton
            title={name}
            note={`${WHEN.format(savedAt)} · ${people} people${id === openId ? ' · open' : ''}`}
            open={() => openAutosave(id)}
          />
          {doomed === id ? (
            <Button autoFocus onClick={() => remove(id)} onBlur={() => setDoomed(undefined)}>
              Delete for good
            </Button>
          ) : (
            id !== openId && <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setDoomed(id)} />
          )}
        </li>
      ))}
    </ul>
  );
}

export function ScenesDialog() {
  return (
    <Dialog title="Scenes" wide onClose={closeDialog}>
      <div className="scene-lists">
        <section aria-label="Recent scenes">
          <h3>Recent scenes</h3>
          <RecentScenes />
        </section>
        <section aria-label="Examples">
          <h3>Examples</h3>
          <ul>
            {EXAMPLES.map((example) => (
              <li key={example.file}>
                <SceneButton title={example.title} note={example.note} open={() => openExample(example)} />
              </li>
            ))}
          </ul>
        </section>
      </div>
    </Dialog>
  );
}
