import { useEffect, useMemo } from 'react';
import { crowdColor } from '../../character/colors.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Marshals } from '../../scene/schema/guide.ts';
import type { Forecast } from '../../sim/forecast/forecast.ts';
import type { Crossing } from '../../sketch/crossing.ts';
import { bakeInputs } from '../../take/bake-inputs.ts';
import { forWorker } from '../bake/messages.ts';
import { useHeatMap } from '../canvas/heat-map.ts';
import { densitiesAt } from '../edits/crossings.ts';
import { useBaked } from '../state/baked.ts';
import { useScene } from '../state/document.ts';
import { crowdNamed } from '../state/selection.ts';
import { CheckField } from '../ui/fields.tsx';
import { Note } from '../ui/section.tsx';
import { TimePlot } from './time-plot.tsx';
import { useStudy } from './use-study.ts';

/** Another take moves the mean speed by about this share; and by far more in a jam, under this share of the free speed. */
const CHANCE = 0.02;
const JAM = 0.8;

type Row = [label: string, free: number | undefined, guided: number | undefined];

function Speeds({ caption, rows }: { caption: string; rows: Row[] }) {
  return (
    <table className="speeds" aria-label={caption}>
      <thead>
        <tr>
          <th>{caption}, m/s</th>
          <th>Without</th>
          <th>With</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([label, free, guided]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td>{free?.toFixed(2) ?? '–'}</td>
            <td>{guided?.toFixed(2) ?? '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Verdict({ free, guided }: { free: number | undefined; guided: number | undefined }) {
  if (!free || guided === undefined) return <Note>Nobody reaches the crossing in this take.</Note>;
  const gain = guided / free - 1;
  if (Math.abs(gain) < CHANCE) return <Note>In this take the marshals make no clear difference.</Note>;
  return (
    <Note warning={gain < 0}>
      In this take people cross {Math.round(100 * Math.abs(gain))}% {gain < 0 ? 'slower' : 'faster'} with marshals.
    </Note>
  );
}

/** The real people's mean speed, from a bake with the marshals and one without. */
export function Measured({ team, crossing }: { team: number; crossing: Crossing }) {
  const scene = useScene();
  const isBaked = useBaked(({ status }) => status === 'done');
  const key = useMemo(() => (isBaked ? `${team} ${bakeInputs(scene)}` : undefined), [isBaked, team, scene]);
  const { result, failure } = useStudy(key, (student) => student.compare(forWorker(scene), team, crossing));
  if (failure) return <Note warning>The speeds could not be measured: {failure}</Note>;
  if (!result) return <Note>Measuring the speed with and without marshals…</Note>;
  const { free, guided } = result;
  const isJammed = [free, guided].some(({ mean = Infinity }) => mean < (JAM * crossing.metres) / crossing.seconds);
  return (
    <>
      <Speeds caption="Measured" rows={[['Mean speed', free.mean, guided.mean]]} />
      <Verdict free={free.mean} guided={guided.mean} />
      {isJammed && <Note>The crossing jams, so another take may well turn out otherwise.</Note>}
      {guided.mean !== undefined && (
        <TimePlot label="Speed" unit=" m/s" traces={[{ ...free, baseline: true }, guided]} />
      )}
    </>
  );
}

interface ForecastProps {
  crowds: Marshals['crowds'];
  crossing: Crossing;
  /** Undefined while the crossing has no marshals. */
  frequency: Marshals['frequency'] | undefined;
}

function useHeatMapOf(crowds: Marshals['crowds'], crossing: Crossing, forecast: Forecast | undefined): void {
  const scene = useScene();
  const [first, second] = crowds.map((name) => crowdColor(scene, crowdNamed(scene, name) as Crowd));
  useEffect(() => {
    if (!forecast) return;
    useHeatMap.setState({ map: { crossing, forecast, colors: [first, second] } });
    return () => useHeatMap.setState({ map: undefined });
  }, [crossing, forecast, first, second]);
}

function ForecastFigures({ crowds, crossing, frequency }: ForecastProps) {
  const densities = densitiesAt(useScene(), crowds, crossing);
  const key = JSON.stringify([crossing, densities]);
  const rhythm = frequency ?? 'auto';
  const free = useStudy(key, (student) => student.forecast(crossing, densities));
  const guided = useStudy(key + rhythm, (student) => student.forecast(crossing, densities, rhythm));
  useHeatMapOf(crowds, crossing, (frequency ? guided : free).result);
  const failure = free.failure ?? guided.failure;
  if (failure) return <Note warning>The forecast could not be made: {failure}</Note>;
  if (!free.result || !guided.result) return <Note>Forecasting…</Note>;
  const [without, withThem] = [free.result.speeds, guided.result.speeds];
  return (
    <>
      <Speeds caption="Forecast" rows={crowds.map((name, arm) => [name, without[arm], withThem[arm]])} />
      <Note>
        Two endless streams as fluids, white where they jam. It is a guide to the pattern: only the measured speeds are
        those of your people.
      </Note>
    </>
  );
}

/** The plan shows one crossing's forecast at a time. */
export function ForecastFields(props: ForecastProps) {
  const pair = JSON.stringify(props.crowds);
  const isWanted = useHeatMap(({ wanted }) => wanted === pair);
  return (
    <>
      <CheckField
        label="Forecast heat map"
        value={isWanted}
        onChange={(on) => useHeatMap.setState({ wanted: on ? pair : undefined })}
      />
      {isWanted && <ForecastFigures {...props} />}
    </>
  );
}
