import { LIMITS } from '../../scene/limits.ts';
import { ACTIONS } from '../../scene/schema/stage.ts';
import { MOVER_SORTS } from '../edits/directing.ts';
import { MoverFileButton } from '../sets/mover-file.tsx';
import { prefer, usePreferences } from '../state/preferences.ts';
import type { ToolId } from '../state/workspace.ts';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';

const optionsOf = (names: readonly string[]) => names.map((value) => ({ value, label: value }));

/** The tool bar's settings for what a stage tool makes. */
export function StageSettings({ tool }: { tool: ToolId }) {
  const { standingDensity, rowCount, seated, action, moverSort } = usePreferences();
  if (tool === 'stand')
    return (
      <NumberField
        label="People"
        title="How densely a new crowd stands"
        unit="/m²"
        min={0.01}
        max={5}
        step={0.1}
        value={standingDensity}
        onChange={(to) => prefer({ standingDensity: to })}
      />
    );
  if (tool === 'rows')
    return (
      <>
        <CheckField label="Sitting" value={seated} onChange={(on) => prefer({ seated: on })} />
        <NumberField
          label="Rows deep"
          title="More than one make a stand"
          whole
          min={1}
          max={LIMITS.rows}
          value={rowCount}
          onChange={(to) => prefer({ rowCount: to })}
        />
      </>
    );
  if (tool === 'act')
    return (
      <SelectField label="Cue" options={optionsOf(ACTIONS)} value={action} onChange={(to) => prefer({ action: to })} />
    );
  if (tool !== 'mover') return null;
  return (
    <>
      <SelectField
        label="Sort"
        options={optionsOf(MOVER_SORTS.map(({ name }) => name))}
        value={moverSort}
        onChange={(to) => prefer({ moverSort: to })}
      />
      <MoverFileButton />
    </>
  );
}
