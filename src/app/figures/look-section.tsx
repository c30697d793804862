import { Minus, Plus, RotateCcw, UserPlus } from 'lucide-react';
import { Fragment } from 'react';
import { crowdPalette } from '../../character/colors.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { type Look, WALKER_NAME } from '../../scene/schema/look.ts';
import { editCrowd, useScene } from '../state/document.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { CheckField, ColorInput } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';
import { chooseCharacterFiles } from './add-character.ts';
import { CharacterFields } from './character-fields.tsx';
import { PropFields } from './prop-fields.tsx';
import './look.css';

const HEIGHT = { min: 0.3, max: 10, step: 0.01, unit: 'm' };

function changeLook(label: string, crowd: Crowd, changes: Partial<Look>): void {
  editCrowd(label, crowd.name, ({ look }) => Object.assign(look, changes));
}

function Palette({ crowd }: { crowd: Crowd }) {
  const colors = crowdPalette(useScene(), crowd.name);
  const set = (palette: string[] | undefined): void => changeLook('Change palette', crowd, { palette });
  return (
    <fieldset className="palette" aria-label="Palette">
      {colors.map((color, i) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a colour has no identity but its place
        <ColorInput key={i} label={`Colour ${i + 1}`} value={color} onChange={(next) => set(colors.with(i, next))} />
      ))}
      <span className="palette-buttons">
        <IconButton icon={Plus} label="Add a colour" onClick={() => set([...colors, '#d8d4cb'])} />
        <IconButton
          icon={Minus}
          label="Drop the last colour"
          disabled={colors.length < 2}
          onClick={() => set(colors.slice(0, -1))}
        />
        <IconButton
          icon={RotateCcw}
          label="Reset the palette"
          disabled={!crowd.look.palette}
          onClick={() => set(undefined)}
        />
      </span>
    </fieldset>
  );
}

function Characters({ crowd }: { crowd: Crowd }) {
  const { characters } = useScene();
  const mix = crowd.look.characters ?? [WALKER_NAME];
  const tick = (name: string) => ({
    value: mix.includes(name),
    onChange(wanted: boolean) {
      const next = wanted ? [...mix, name] : mix.filter((other) => other !== name);
      changeLook('Change characters', crowd, {
        characters: next.some((other) => other !== WALKER_NAME) ? next : undefined,
      });
    },
  });
  return (
    <>
      {characters.length > 0 && <CheckField label="Built-in walker" {...tick(WALKER_NAME)} />}
      {characters.map((entry) => (
        <Fragment key={entry.name}>
          <CheckField label={entry.name} {...tick(entry.name)} />
          <CharacterFields entry={entry} />
        </Fragment>
      ))}
      <ButtonRow>
        <Button
          icon={UserPlus}
          title="A .glb, .gltf, .vrm or .fbx, with its textures and any motion. You can also drop them on the page."
          onClick={() => chooseCharacterFiles()}
        >
          Add a character…
        </Button>
      </ButtonRow>
    </>
  );
}

/** The inspector's section for a crowd's colours, heights and characters. */
export function LookSection({ crowd }: { crowd: Crowd }) {
  const [shortest, tallest] = crowd.look.heights;
  const setHeights = (heights: Look['heights']): void => changeLook('Change heights', crowd, { heights });
  const disabled = crowd.locked !== undefined;
  return (
    <Section title="Look">
      <Palette crowd={crowd} />
      <NumberField
        label="Shortest"
        value={shortest}
        disabled={disabled}
        {...HEIGHT}
        onChange={(low) => setHeights([low, Math.max(low, tallest)])}
      />
      <NumberField
        label="Tallest"
        value={tallest}
        disabled={disabled}
        {...HEIGHT}
        onChange={(high) => setHeights([Math.min(shortest, high), high])}
      />
      <Characters crowd={crowd} />
      <PropFields crowd={crowd} />
    </Section>
  );
}
