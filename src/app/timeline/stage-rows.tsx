// The timeline's rows for cues, waits, stops and movers.
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { sweepSeconds } from '../../sketch/cues.ts';
import { moverColor } from '../../take/things.ts';
import { changeStop, setCue, setMover, setWait, timedAs } from '../edits/directing.ts';
import { wholeCrowd } from '../state/selection.ts';
import { flowOf, secondsToStation, stationAtShare } from '../strokes/flows.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { stopName } from '../things/staged.ts';
import { COLORS } from '../ui/colors.ts';
import { type Span, SpanRow } from './span-row.tsx';
import type { TimeScale } from './time-scale.ts';

/** Spans in as few rows as keep them apart. */
function stacked(spans: Span[]): Span[][] {
  const rows: Span[][] = [];
  for (const span of spans) {
    const row = rows.find((others) => others.every(({ from, to }) => to <= span.from || from >= span.to));
    row?.push(span) ?? rows.push([span]);
  }
  return rows;
}

/** A crowd's cues, and its waits at about the times when it comes to them. */
export function CrowdCueRows({
  crowd,
  preroll,
  color,
  scale,
}: {
  crowd: Crowd;
  preroll: number;
  color: string;
  scale: TimeScale;
}) {
  const { name, cues = [], waits = [] } = crowd;
  const flow = flowOf(crowd);
  const acts = cues.map(
    (cue, nth): Span => ({
      label: `${cue.action} of ${name}`,
      text: cue.action,
      from: cue.at,
      to: cue.at + cue.for,
      tail: sweepSeconds(cue),
      change: (at, to) => setCue(name, nth, { at, for: rounded(to - at) }),
    }),
  );
  const halts = waits.flatMap((wait, nth): Span[] => {
    if (!flow) return [];
    const from = secondsToStation(crowd, flow, stationAtShare(flow, wait.along)) - (crowd.delay === 0 ? preroll : 0);
    const change = (_: number, to: number): boolean =>
      setWait(name, nth, { for: Math.max(0.1, Math.round(10 * (to - from)) / 10) });
    return [{ label: `wait ${nth + 1} of ${name}`, text: 'wait', from, to: from + wait.for, isPinned: true, change }];
  });
  const rows = stacked([...acts, ...halts]);
  // A crowd that stands has no bar of its own.
  return [...(rows.length > 0 || flow ? rows : [[]]).entries()].map(([nth, spans]) => (
    <SpanRow
      key={nth}
      name={flow || nth > 0 ? `${name}, cues` : name}
      color={color}
      thing={wholeCrowd(name)}
      spans={spans}
      scale={scale}
    />
  ));
}

export function StagedRows({ scene: { stops = [], movers = [] }, scale }: { scene: Scene; scale: TimeScale }) {
  return (
    <>
      {[...stops.entries()].map(([index, { closed }]) => {
        const spans = closed.map(
          ([from, to], nth): Span => ({
            label: `closed time ${nth + 1} of ${stopName(index)}`,
            text: 'closed',
            from,
            to,
            change: (start, end) => changeStop(index, (stop) => stop.closed.splice(nth, 1, [start, end])),
          }),
        );
        return (
          <SpanRow
            key={index}
            name={stopName(index)}
            color={COLORS.danger}
            thing={{ kind: 'stop', index }}
            spans={spans}
            scale={scale}
          />
        );
      })}
      {movers.map((mover) => {
        const { name, path } = mover;
        const [from, to] = [path[0][2], path[path.length - 1][2]];
        const change = (start: number, end: number): boolean =>
          setMover(name, { path: timedAs(path, start, end - start) });
        const spans = [{ label: name, text: `${from.toFixed(1)} to ${to.toFixed(1)} s`, from, to, change }];
        return (
          <SpanRow
            key={name}
            name={name}
            color={moverColor(mover)}
            thing={{ kind: 'mover', name }}
            spans={spans}
            scale={scale}
          />
        );
      })}
    </>
  );
}
