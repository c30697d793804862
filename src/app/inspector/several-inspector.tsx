import { Eye, EyeOff, Group, Ungroup } from 'lucide-react';
import { heightOf } from '../../scene/standing.ts';
import { COMMANDS } from '../commands/commands.ts';
import { type AgentSelection, editAgent } from '../edits/agents.ts';
import { poseCamera } from '../edits/cameras.ts';
import { renameGroup, setObstacleFields } from '../edits/obstacles.ts';
import { useScene } from '../state/document.ts';
import { crowdNamed, crowdsOf, isLocked, type Selection } from '../state/selection.ts';
import { isBlocking, obstacleIndices } from '../things/obstacles.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, ColorField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';
import { counted, peopleText } from '../ui/words.ts';
import { across } from './across.ts';
import { CrowdsInspector } from './crowd-inspector.tsx';
import { TransformSection } from './transform-section.tsx';

interface Several {
  selected: readonly Selection[];
}

function ObstaclesSection({ selected }: Several) {
  const scene = useScene();
  const indices = obstacleIndices(scene, selected);
  const [only] = selected.length === 1 ? selected : [];
  const obstacles = indices.map((index) => ({ index, obstacle: scene.obstacles[index] }));
  const pillars = obstacles.flatMap(({ index, obstacle }) =>
    obstacle.kind === 'circle' ? [{ ...obstacle, index }] : [],
  );
  return (
    <Section
      title="Obstacles"
      detail={counted(indices.length, 'piece')}
      disabled={selected.some((it) => isLocked(scene, it))}
    >
      {only?.kind === 'group' && (
        <TextField label="Name" value={only.name} onChange={(to) => renameGroup(only.name, to)} />
      )}
      <NumberField
        label="Height"
        unit="m"
        min={0.01}
        max={1000}
        step={0.1}
        {...across(
          obstacles,
          ({ obstacle }) => heightOf(scene, obstacle),
          ({ index }, height) => setObstacleFields('Set height', index, { height }),
        )}
        onClear={() => setObstacleFields('Set height', indices, { height: undefined })}
      />
      {pillars.length > 0 && (
        <NumberField
          label="Radius"
          unit="m"
          min={0.05}
          max={10_000}
          step={0.05}
          {...across(
            pillars,
            ({ radius }) => radius,
            ({ index }, radius) => setObstacleFields('Resize pillars', index, { radius }),
          )}
        />
      )}
      <ButtonRow>
        {!only && (
          <Button icon={Group} title="They are then picked, moved and hidden as one" onClick={COMMANDS.group.run}>
            Group
          </Button>
        )}
        {selected.some(({ kind }) => kind === 'group') && (
          <Button icon={Ungroup} onClick={COMMANDS.ungroup.run}>
            Ungroup
          </Button>
        )}
      </ButtonRow>
    </Section>
  );
}

function PeopleSection({ people }: { people: AgentSelection[] }) {
  const scene = useScene();
  const editOf = ({ crowd, index }: AgentSelection) => crowdNamed(scene, crowd)?.edits.find((it) => it.agent === index);
  const field = <Value,>(label: string, name: 'shift' | 'hero' | 'color', unset: Value) =>
    across(
      people,
      (person) => (editOf(person)?.[name] ?? unset) as Value,
      (person, value) => editAgent(label, person, (edit) => Object.assign(edit, { [name]: value })),
    );
  const areHidden = people.every((person) => editOf(person)?.hidden);
  return (
    <Section title="People" detail={peopleText(people.length)}>
      <NumberField label="Time shift" unit="s" step={0.1} {...field<number>('Shift in time', 'shift', 0)} />
      <ColorField label="Colour" {...field<string>('Recolour', 'color', '#ffffff')} />
      <CheckField label="Hero" {...field<boolean>('Choose heroes', 'hero', false)} />
      <ButtonRow>
        <Button icon={areHidden ? Eye : EyeOff} onClick={COMMANDS.hide.run}>
          {areHidden ? 'Show' : 'Hide'}
        </Button>
      </ButtonRow>
    </Section>
  );
}

/** For several things, or a group: each field changes all that have it. */
export function SeveralInspector({ selected }: Several) {
  const scene = useScene();
  const crowds = crowdsOf(
    scene,
    selected.filter(({ kind }) => kind === 'crowd'),
  );
  const people = selected.filter((it) => it.kind === 'agent');
  const blocking = selected.filter(isBlocking);
  const cameras = scene.cameras.filter(({ name }) => selected.some((it) => it.kind === 'camera' && it.name === name));
  return (
    <>
      <TransformSection selection={selected} />
      {blocking.length > 0 && <ObstaclesSection selected={blocking} />}
      {people.length > 0 && <PeopleSection people={people} />}
      {cameras.length > 0 && (
        <Section title="Cameras" detail={String(cameras.length)}>
          <NumberField
            label="Focal length"
            unit="mm"
            min={4}
            max={2000}
            {...across(
              cameras,
              ({ focalLength }) => focalLength,
              ({ name }, focalLength) => poseCamera('Focal length', name, { focalLength }),
            )}
          />
        </Section>
      )}
      {crowds.length > 0 && <CrowdsInspector crowds={crowds} />}
    </>
  );
}
