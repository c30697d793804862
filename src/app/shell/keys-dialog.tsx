import { COMMAND_GROUPS, shownKeys } from '../commands/commands.ts';
import { closeDialog } from '../state/workspace.ts';
import { Dialog } from '../ui/dialog.tsx';

const GROUPS: Record<string, { label: string; keys: readonly string[] }[]> = {
  ...Object.fromEntries(
    Object.entries(COMMAND_GROUPS)
      .map(([title, group]) => [title, group.filter(({ keys }) => keys.length > 0)] as const)
      .filter(([, group]) => group.length > 0),
  ),
  'After Tab': [
    { label: 'Pan the plan, or orbit in 3D', keys: ['Arrows'] },
    { label: 'Slide in 3D', keys: ['Shift+Arrows'] },
    { label: 'Move a bar or a curve key', keys: ['Arrows'] },
    { label: 'Add a key to a curve', keys: ['Enter'] },
    { label: 'Rename in the outliner', keys: ['F2'] },
  ],
};

export function KeysDialog() {
  return (
    <Dialog title="Keys" wide onClose={closeDialog}>
      <div className="key-groups">
        {Object.entries(GROUPS).map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl className="figures">
              {rows.map(({ label, keys }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{shownKeys(keys[0])}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
