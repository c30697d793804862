import { Box, Columns2, Download, Map as MapIcon, Redo2, Undo2 } from 'lucide-react';
import { useState } from 'react';
import logo from '../../../assets/icon.svg';
import { CommandButton } from '../commands/command-button.tsx';
import { COMMANDS, type CommandId, shownKeys } from '../commands/commands.ts';
import { renameScene } from '../edits/scene-fields.ts';
import { useDocument } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { EVICTION, useAutosave } from '../storage/autosave.ts';
import { Button } from '../ui/buttons.tsx';
import { Menu } from '../ui/menu.tsx';
import { NameInput } from '../ui/name-input.tsx';

const itemsOf = (...ids: CommandId[]) => ids.map((id) => ({ ...COMMANDS[id], keys: shownKeys(COMMANDS[id].keys[0]) }));

const FILE_ITEMS = itemsOf(
  'newScene',
  'open',
  'browse',
  'gallery',
  'importFile',
  'choosePlate',
  'importCamera',
  'save',
  'exportTake',
);
const EDIT_ITEMS = itemsOf('cut', 'copy', 'paste', 'duplicate', 'remove', 'selectAll', 'group', 'ungroup', 'search');
const HELP_ITEMS = itemsOf('tour', 'keys', 'search');

const SAVE_WORDS = { untouched: '', saving: 'Saving…', saved: 'Saved in this browser', failed: 'Not autosaved' };

function SceneTitle() {
  const name = useDocument((state) => state.scene.name) ?? 'Untitled';
  const { status, failure, mayBeEvicted } = useAutosave();
  const [renaming, setRenaming] = useState(false);
  return (
    <p className="scene-title">
      <title>{`${name} – Crowdsketch`}</title>
      {renaming ? (
        <NameInput name={name} onRename={renameScene} onClose={() => setRenaming(false)} />
      ) : (
        <Button
          className="button flat"
          title="Rename the scene"
          aria-label={`Rename ${name}`}
          onClick={() => setRenaming(true)}
        >
          <strong>{name}</strong>
        </Button>
      )}
      <span data-autosave={status} title={failure ?? (mayBeEvicted ? EVICTION : undefined)}>
        {status === 'saved' && mayBeEvicted ? 'Saved, but the browser may clear it' : SAVE_WORDS[status]}
      </span>
    </p>
  );
}

export function TopBar() {
  const undoable = useDocument((state) => state.past.at(-1)?.label);
  const redoable = useDocument((state) => state.future.at(-1)?.label);
  const layout = usePreferences((state) => state.layout);
  return (
    <header className="top-bar">
      <h1>
        <img src={logo} alt="" width={22} height={22} />
        Crowdsketch
      </h1>
      <Menu label="File" items={FILE_ITEMS} />
      <Menu label="Edit" items={EDIT_ITEMS} />
      <Button className="button flat examples" onClick={COMMANDS.gallery.run}>
        Examples
      </Button>
      <Menu label="Help" items={HELP_ITEMS} />
      <CommandButton id="undo" icon={Undo2} disabled={!undoable} label={undoable ? `Undo: ${undoable}` : 'Undo'} />
      <CommandButton id="redo" icon={Redo2} disabled={!redoable} label={redoable ? `Redo: ${redoable}` : 'Redo'} />
      <SceneTitle />
      <div className="segmented">
        <CommandButton id="planOnly" icon={MapIcon} pressed={layout === 'plan'} />
        <CommandButton id="bothViews" icon={Columns2} pressed={layout === 'both'} />
        <CommandButton id="previewOnly" icon={Box} pressed={layout === '3d'} />
      </div>
      <Button primary icon={Download} onClick={COMMANDS.exportTake.run}>
        Export
      </Button>
    </header>
  );
}
