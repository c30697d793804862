import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useDocument } from '../state/document.ts';
import { closeDialog } from '../state/workspace.ts';
import { EVICTION, reportStorageFailure, useAutosave } from '../storage/autosave.ts';
import { openAutosave } from '../storage/open.ts';
import { listShelf, removeFromShelf, type ShelfEntry } from '../storage/shelf.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Note } from '../ui/section.tsx';
import { peopleText } from '../ui/words.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function RecentScenes() {
  const [entries, setEntries] = useState<ShelfEntry[]>();
  const [doomed, setDoomed] = useState<string>();
  const openId = useDocument((state) => state.identity.stored?.id);
  useEffect(
    () =>
      void listShelf()
        .catch(reportStorageFailure)
        .then((found) => setEntries(found ?? [])),
    [],
  );
  const remove = (id: string) => removeFromShelf(id).then(listShelf).then(setEntries, reportStorageFailure);
  if (!entries) return null;
  if (entries.length === 0) return <Note>None yet. Scenes that you change are kept here, in this browser.</Note>;
  return (
    <ul>
      {entries.map(({ id, name, savedAt, people }) => (
        <li key={id}>
          <button type="button" className="scene-button" onClick={() => openAutosave(id).then(closeDialog)}>
            <strong>{name}</strong>
            <small>{`${WHEN.format(savedAt)} · ${peopleText(people)}${id === openId ? ' · open' : ''}`}</small>
          </button>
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
  const mayBeEvicted = useAutosave((state) => state.mayBeEvicted);
  return (
    <Dialog title="Recent scenes" onClose={closeDialog}>
      {mayBeEvicted && <Note warning>{EVICTION}</Note>}
      <section className="scene-list" aria-label="Recent scenes">
        <RecentScenes />
      </section>
    </Dialog>
  );
}
