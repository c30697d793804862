import { LIMITS } from '../../scene/limits.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { lookAheadSettings } from '../../sim/state/load-grid.ts';
import { setFrameRate } from '../edits/range.ts';
import { renameScene, setSceneField } from '../edits/scene-fields.ts';
import { useScene } from '../state/document.ts';
import { CheckField, ChoiceField, type Option, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note, Section } from '../ui/section.tsx';

const AVOIDANCES: Option<Scene['avoidance']>[] = [
  { value: 'orca', label: 'Keep clear', note: 'People see each other coming and never touch. For most shots.' },
  { value: 'contact', label: 'Brush and bump', note: 'Shoulders touch and people jostle. For a crush or a charge.' },
  { value: 'force', label: 'Flow softly', note: 'Spacing alone keeps them apart. For one distant crowd.' },
];

const LOOK_AHEAD_FIELDS = [
  { field: 'distance', label: 'Distance', unit: 'm', min: 0.5, max: 200 },
  { field: 'cell', label: 'Grid cell', unit: 'm', min: 0.25, max: 100 },
  { field: 'threshold', label: 'Jam at', unit: 'people', min: 0.5, max: 10_000 },
] as const;

function LookAheadSection({ scene }: { scene: Scene }) {
  const { lookAhead } = scene;
  const used = lookAheadSettings(scene);
  const settings = typeof lookAhead === 'object' ? lookAhead : {};
  return (
    <Section title="Look-ahead">
      <CheckField
        label="Steer round jams ahead"
        value={!!lookAhead}
        onChange={(on) => setSceneField('Look-ahead', 'lookAhead', on)}
      />
      <Note>For large crowds that cross in the open.</Note>
      {lookAhead &&
        LOOK_AHEAD_FIELDS.map(({ field, ...props }) => {
          const change = (value?: number) => setSceneField('Look-ahead', 'lookAhead', { ...settings, [field]: value });
          return (
            <NumberField key={field} {...props} step={0.25} value={used[field]} onChange={change} onClear={change} />
          );
        })}
    </Section>
  );
}

export function SceneInspector() {
  const scene = useScene();
  const setDuration = (seconds?: number) => setSceneField('Duration', 'duration', seconds);
  return (
    <>
      <Section title="Scene">
        <TextField label="Scene name" value={scene.name ?? 'Untitled'} onChange={renameScene} />
        <NumberField label="Frame rate" unit="fps" min={1} max={240} value={scene.fps} onChange={setFrameRate} />
        <NumberField
          label="Seed"
          title="Another number gives another take of the whole scene."
          whole
          value={scene.seed}
          onChange={(seed) => setSceneField('Seed', 'seed', seed)}
        />
        <NumberField
          label="Duration"
          title={scene.shot.loop ? "The loop's length, on the Shot tab, is used instead." : undefined}
          unit="s"
          min={0.1}
          max={LIMITS.seconds}
          value={scene.duration}
          fallback={30}
          placeholder="until all arrive"
          onChange={setDuration}
          onClear={setDuration}
        />
        <NumberField
          label="Pre-roll"
          title="Seconds simulated before the first frame, so that the shot opens on a crowd in its stride."
          unit="s"
          min={0}
          max={LIMITS.preroll}
          value={scene.preroll ?? 0}
          onChange={(seconds) => setSceneField('Pre-roll', 'preroll', seconds || undefined)}
        />
      </Section>
      <Section title="When people meet">
        <ChoiceField
          label="Avoidance"
          options={AVOIDANCES}
          value={scene.avoidance}
          onChange={(kind) => setSceneField('Avoidance', 'avoidance', kind)}
        />
        {scene.avoidance === 'orca' && (
          <NumberField
            label="Foresight"
            title="How far ahead people see a collision coming."
            unit="s"
            min={0.25}
            max={20}
            step={0.25}
            value={scene.horizon}
            onChange={(seconds) => setSceneField('Foresight', 'horizon', seconds)}
          />
        )}
      </Section>
      <LookAheadSection scene={scene} />
    </>
  );
}
