import { Plus, Trash2 } from 'lucide-react';
import { strokeLength } from '../../scene/consistency.ts';
import { LIMITS } from '../../scene/limits.ts';
import { stands } from '../../scene/schema/crowd.ts';
import type { Mover, Stop } from '../../scene/schema/stage.ts';
import { moverColor, moverHeight } from '../../take/things.ts';
import { changeStop, renameMover, setMover, timedAs } from '../edits/directing.ts';
import { useScene } from '../state/document.ts';
import { stopName } from '../things/staged.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, ColorField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';
import { TransformSection } from './transform-section.tsx';

const SECONDS = { unit: 's', step: 0.5, min: 0, max: LIMITS.seconds };
/** Seconds for which a stop is open before a time that is added, where no earlier one shows its rhythm. */
const OPEN_FOR = 10;

/** A light keeps its rhythm. */
function closeAgain({ closed }: Stop): void {
  const [from, to] = closed.at(-1) ?? [-2 * OPEN_FOR, -OPEN_FOR];
  const period = closed.length > 1 ? from - closed[closed.length - 2][0] : to - from + OPEN_FOR;
  closed.push([from + period, to + period]);
}

export function StopInspector({ stop, index }: { stop: Stop; index: number }) {
  const names = useScene().crowds.flatMap((crowd) => (stands(crowd) ? [] : crowd.name));
  const held = stop.crowds ?? names;
  const hold = (name: string, on: boolean): boolean =>
    changeStop(index, (it) => {
      it.crowds = names.filter((other) => (other === name ? on : held.includes(other)));
      if (it.crowds.length === names.length) delete it.crowds;
    });
  return (
    <>
      <Section title="Stop" detail={stopName(index)}>
        {[...stop.closed.entries()].map(([nth, span]) => (
          <fieldset key={nth} className="listed" aria-label={`Closed time ${nth + 1}`}>
            {['Closes', 'Opens'].map((label, end) => (
              <NumberField
                key={label}
                label={label}
                {...SECONDS}
                value={span[end]}
                onChange={(to) => changeStop(index, ({ closed }) => closed[nth].splice(end, 1, to))}
              />
            ))}
            <ButtonRow>
              <Button icon={Trash2} onClick={() => changeStop(index, ({ closed }) => closed.splice(nth, 1))}>
                Remove time
              </Button>
            </ButtonRow>
          </fieldset>
        ))}
        <ButtonRow>
          <Button icon={Plus} onClick={() => changeStop(index, closeAgain)}>
            Close again
          </Button>
        </ButtonRow>
      </Section>
      <Section title="Holds">
        {names.map((name) => (
          <CheckField key={name} label={name} value={held.includes(name)} onChange={(on) => hold(name, on)} />
        ))}
      </Section>
      <TransformSection selection={{ kind: 'stop', index }} />
    </>
  );
}

export function MoverInspector({ mover }: { mover: Mover }) {
  const { name, path } = mover;
  const [from, to] = [path[0][2], path[path.length - 1][2]];
  const metres = strokeLength(path);
  const retime = (start: number, seconds: number): boolean => setMover(name, { path: timedAs(path, start, seconds) });
  const size = { unit: 'm', step: 0.1, min: 0.1, max: 500 };
  return (
    <>
      <Section title="Mover">
        <TextField label="Name" value={name} onChange={(other) => renameMover(name, other)} />
        <NumberField label="Length" {...size} value={mover.length} onChange={(length) => setMover(name, { length })} />
        <NumberField label="Width" {...size} value={mover.width} onChange={(width) => setMover(name, { width })} />
        <NumberField
          label="Height"
          {...size}
          value={moverHeight(mover)}
          onChange={(height) => setMover(name, { height })}
        />
        <NumberField
          label="Scare"
          title="People run from it within this distance. At 0 they only make way."
          {...size}
          min={0}
          step={0.5}
          value={mover.scare}
          onChange={(scare) => setMover(name, { scare })}
        />
        <ColorField label="Colour" value={moverColor(mover)} onChange={(color) => setMover(name, { color })} />
      </Section>
      <Section title="Timing">
        <NumberField
          label="Sets off"
          {...SECONDS}
          min={-LIMITS.preroll}
          value={from}
          onChange={(start) => retime(start, to - from)}
        />
        <NumberField
          label="Arrives"
          {...SECONDS}
          min={from + 0.1}
          value={to}
          onChange={(end) => retime(from, end - from)}
        />
        {metres > 0 && (
          <NumberField
            label="Speed"
            title="The mean."
            unit="m/s"
            step={0.1}
            min={0.05}
            max={100}
            value={metres / (to - from)}
            onChange={(speed) => retime(from, metres / speed)}
          />
        )}
      </Section>
      <TransformSection selection={{ kind: 'mover', name }} />
    </>
  );
}
