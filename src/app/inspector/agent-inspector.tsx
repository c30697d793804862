import { ArrowLeft, Eye, EyeOff, Plus, RotateCcw, Trash2 } from 'lucide-react';
import { agentColor, crowdColor } from '../../character/colors.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Nudge } from '../../scene/schema/agent-edit.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { type AgentSelection, editAgent, nudgeAgent, trackOf } from '../edits/agents.ts';
import { toggleHidden } from '../edits/selected.ts';
import { useBaked } from '../state/baked.ts';
import { editCrowd, select, useScene } from '../state/document.ts';
import { wholeCrowd } from '../state/selection.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, ColorField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';

function NudgeSection({ agent, nudge, index }: { agent: AgentSelection; nudge: Nudge; index: number }) {
  const change = (fields: Partial<Nudge>): void =>
    editAgent('Nudge person', agent, (edit) => edit.nudges?.splice(index, 1, { ...nudge, ...fields }));
  const [x, z] = nudge.offset;
  const metres = { unit: 'm', step: 0.05, min: -1000, max: 1000 };
  const seconds = { unit: 's', step: 0.1, max: LIMITS.seconds };
  return (
    <Section title={`Nudge ${index + 1}`}>
      <NumberField label="At" {...seconds} min={0} value={nudge.time} onChange={(time) => change({ time })} />
      <NumberField
        label="Eases over"
        {...seconds}
        min={0.1}
        value={nudge.falloff}
        onChange={(falloff) => change({ falloff })}
      />
      <NumberField label="Offset X" {...metres} value={x} onChange={(to) => change({ offset: [to, z] })} />
      <NumberField label="Offset Z" {...metres} value={z} onChange={(to) => change({ offset: [x, to] })} />
      <ButtonRow>
        <Button icon={Trash2} onClick={() => editAgent('Remove nudge', agent, (edit) => edit.nudges?.splice(index, 1))}>
          Remove nudge
        </Button>
      </ButtonRow>
    </Section>
  );
}

export function AgentInspector({ crowd, agent }: { crowd: Crowd; agent: AgentSelection }) {
  const scene = useScene();
  const track = trackOf(
    useBaked((state) => state.baked?.take),
    agent,
  );
  const edit = crowd.edits.find((it) => it.agent === agent.index);
  const reset = (): boolean =>
    editCrowd('Reset person', crowd.name, (draft) =>
      Object.assign(draft, { edits: crowd.edits.filter((it) => it !== edit) }),
    );
  return (
    <>
      <Section title={`Person in ${crowd.name}`}>
        <NumberField
          label="Number"
          whole
          min={0}
          max={crowd.count - 1}
          value={agent.index}
          onChange={(index) => select({ kind: 'agent', crowd: crowd.name, index })}
        />
        <NumberField
          label="Time shift"
          title="Seconds later; negative for earlier."
          unit="s"
          step={0.1}
          min={-LIMITS.seconds}
          max={LIMITS.seconds}
          value={edit?.shift ?? 0}
          onChange={(shift) => editAgent('Shift person', agent, (draft) => Object.assign(draft, { shift }))}
        />
        <ColorField
          label="Colour"
          value={edit?.color ?? (track ? agentColor(scene, track) : crowdColor(scene, crowd))}
          onChange={(color) => editAgent('Recolour person', agent, (draft) => Object.assign(draft, { color }))}
        />
        <CheckField
          label="Hero"
          title="Keeps the full pose in a crowd package and in USD, where the others share clips."
          value={edit?.hero ?? false}
          onChange={(hero) =>
            editAgent(hero ? 'Mark hero' : 'Unmark hero', agent, (draft) => Object.assign(draft, { hero }))
          }
        />
        <ButtonRow>
          <Button icon={edit?.hidden ? Eye : EyeOff} title="H" onClick={() => toggleHidden(agent)}>
            {edit?.hidden ? 'Show' : 'Hide'}
          </Button>
          <Button icon={Plus} title="Add a nudge at the playhead" onClick={() => nudgeAgent(agent, [0, 0])}>
            Nudge
          </Button>
          <Button icon={RotateCcw} disabled={!edit} onClick={reset}>
            Reset
          </Button>
        </ButtonRow>
        <Note>
          Drag the person to nudge their path at the playhead. These edits move nobody else, and outlast a new bake.
        </Note>
        <ButtonRow>
          <Button icon={ArrowLeft} onClick={() => select(wholeCrowd(crowd.name))}>
            Back to the crowd
          </Button>
        </ButtonRow>
      </Section>
      {edit?.nudges?.map((nudge, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: nudges have no identity but their order
        <NudgeSection key={index} agent={agent} nudge={nudge} index={index} />
      ))}
    </>
  );
}
