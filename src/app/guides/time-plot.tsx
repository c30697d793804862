import { COLORS } from '../ui/colors.ts';

export interface Trace {
  time: readonly number[];
  value: readonly number[];
  /** Drawn dashed and grey, as what the other is set against. */
  baseline?: boolean;
}

const MOST_POINTS = 300;
const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 1e-9);

/** Values over the take's time, from zero up. */
export function TimePlot({ label, unit = '', traces }: { label: string; unit?: string; traces: Trace[] }) {
  const end = largest(traces.map(({ time }) => time.at(-1) ?? 0));
  const top = largest(traces.flatMap(({ value }) => value));
  const pathOf = ({ time, value }: Trace): string =>
    time
      .flatMap((at, n) =>
        n % Math.ceil(time.length / MOST_POINTS)
          ? []
          : `${((100 * at) / end).toFixed(2)},${(100 - (92 * value[n]) / top).toFixed(2)}`,
      )
      .join('L');
  return (
    <figure className="plot time-plot" style={{ color: COLORS.accent }}>
      <figcaption>
        {label}
        <span>{`0 – ${top.toPrecision(2)}${unit} over ${Math.round(end)} s`}</span>
      </figcaption>
      <div className="plot-frame">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={`${label} over time`}>
          {traces
            .filter(({ time }) => time.length > 0)
            .map((trace) => (
              <path
                key={String(trace.baseline)}
                className={trace.baseline ? 'drawn' : undefined}
                d={`M${pathOf(trace)}`}
              />
            ))}
        </svg>
      </div>
    </figure>
  );
}
