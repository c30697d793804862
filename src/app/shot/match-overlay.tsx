import type { KeyboardEvent, PointerEvent } from 'react';
import type { Camera, Plate } from '../../scene/schema/camera.ts';
import type { Size } from '../state/pixels.ts';
import { useWorkspace } from '../state/workspace.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { Button } from '../ui/buttons.tsx';
import { dragToEdit } from '../ui/drag.ts';
import { NumberField } from '../ui/number-field.tsx';
import { FIRST_MATCH, setMatch } from './matching.ts';
import { type Match, matchCamera } from './perspective.ts';
import './match.css';

const LINES = [
  { name: 'First line along', tone: 'along' },
  { name: 'Second line along', tone: 'along' },
  { name: 'First line across', tone: 'across' },
  { name: 'Second line across', tone: 'across' },
  { name: 'Upright', tone: 'upright' },
];
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** With Shift, an end moves by this share of the pointer's way. */
const FINE = 0.2;

function adviceOn(match: Match, camera: Camera): string {
  const matched = matchCamera(match, camera);
  if (typeof matched === 'string') return matched;
  const { focalLength, position } = matched.fields;
  const lens = matched.keepsLens
    ? `These lines do not give the lens, so it stays ${camera.focalLength.toFixed(0)} mm`
    : `${focalLength.toFixed(0)} mm`;
  return `${lens}, ${position[1].toFixed(1)} m above the ground.`;
}

/** The lines to lay along a plate's perspective. `frame` is the size of the camera's frame on the screen. */
export function MatchOverlay({ plate, camera, frame }: { plate: Plate; camera: Camera; frame: Size }) {
  const match = plate.match ?? FIRST_MATCH;
  const { width, height } = frame;

  function moveEnd(line: number, end: number, [across, down]: number[]): void {
    const moved = match.lines[line].map((value, n) =>
      n >> 1 === end ? rounded(value + (n % 2 ? down / height : across / width)) : value,
    ) as Match['lines'][number];
    setMatch({ ...match, lines: match.lines.with(line, moved) });
  }

  const gripOf = (line: number, end: number) => ({
    style: { left: width * match.lines[line][2 * end], top: height * match.lines[line][2 * end + 1] },
    onPointerDown: (press: PointerEvent) =>
      dragToEdit(press, ({ clientX, clientY }) =>
        moveEnd(
          line,
          end,
          [clientX - press.clientX, clientY - press.clientY].map((way) => way * (press.shiftKey ? FINE : 1)),
        ),
      ),
    onKeyDown(event: KeyboardEvent) {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      moveEnd(
        line,
        end,
        ARROWS[event.key].map((way) => way * (event.shiftKey ? 10 : 0.5)),
      );
    },
  });

  return (
    <>
      <div className="match-lines" style={frame}>
        <svg aria-hidden>
          {match.lines.map(([x, y, toX, toY], n) => {
            const ends = (from: number, to: number) => ({
              x1: width * (x + from * (toX - x)),
              y1: height * (y + from * (toY - y)),
              x2: width * (x + to * (toX - x)),
              y2: height * (y + to * (toY - y)),
            });
            return (
              <g key={LINES[n].name} className={LINES[n].tone}>
                {n < 4 && <line {...ends(-20, 20)} className="run-on" />}
                <line {...ends(0, 1)} />
              </g>
            );
          })}
        </svg>
        {LINES.flatMap(({ name, tone }, line) =>
          ['start', 'end'].map((word, end) => (
            <button
              key={name + word}
              type="button"
              className={tone}
              aria-label={`${name}, ${word}`}
              {...gripOf(line, end)}
            />
          )),
        )}
      </div>
      <section className="match-panel" aria-label="Match the perspective">
        <p>
          Lay the <b className="along">red</b> lines on two level edges that run one way, and the{' '}
          <b className="across">blue</b> on two at right angles to them. Stand the <b className="upright">green</b> on
          the ground, beside something of known height.
        </p>
        <NumberField
          label="Known height"
          unit="m"
          min={0.01}
          max={10_000}
          step={0.05}
          value={match.height}
          onChange={(to) => setMatch({ ...match, height: to })}
        />
        <p role="status">{plate.match && adviceOn(match, camera)}</p>
        <Button primary onClick={() => useWorkspace.setState({ matching: false })}>
          Done
        </Button>
      </section>
    </>
  );
}
