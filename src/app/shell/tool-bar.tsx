import { Orbit } from 'lucide-react';
import { LIMITS } from '../../scene/limits.ts';
import { setNewCrowdCount } from '../edits/crowds.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { useWorkspace } from '../state/workspace.ts';
import { DoorSettings } from '../tools/door-settings.tsx';
import { TOOLS } from '../tools/tools.ts';
import { CheckField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { StageSettings } from './stage-settings.tsx';

const ORBITING = { icon: Orbit, hint: 'Drag to orbit, with Shift to slide. Pick a tool to work on the ground.' };

/** The line that says what to do, and the tool's settings. */
export function ToolBar() {
  const tool = useWorkspace((state) => state.tool);
  const drawIn3d = useWorkspace((state) => state.drawIn3d);
  const { count, pressureWidth, falloff, layout } = usePreferences();
  const { icon: Icon, hint } = layout === '3d' && !drawIn3d ? ORBITING : TOOLS[tool];
  return (
    <div className="tool-bar">
      <Icon size={14} aria-hidden />
      <p title={hint}>{hint}</p>
      {tool === 'draw' && (
        <CheckField
          label="Pressure"
          title="A pen's pressure sets the width of a new crowd"
          value={pressureWidth}
          onChange={(on) => prefer({ pressureWidth: on })}
        />
      )}
      {(tool === 'draw' || tool === 'ruler') && (
        <NumberField
          label="People"
          title="How many a new crowd has"
          whole
          min={1}
          max={LIMITS.agents}
          value={count}
          onChange={setNewCrowdCount}
        />
      )}
      <StageSettings tool={tool} />
      {tool === 'door' && <DoorSettings />}
      {tool === 'bend' && (
        <NumberField
          label="Falloff"
          unit="m"
          min={0.5}
          max={5000}
          step={0.5}
          value={falloff}
          onChange={(to) => prefer({ falloff: to })}
        />
      )}
    </div>
  );
}
