import { Info, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { Report } from '../../take/report.ts';
import { useBaked } from '../state/baked.ts';
import { frameNumber } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField } from '../ui/fields.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { personName, withPersonNames } from '../ui/words.ts';
import { useAnalysis } from './analysis.ts';
import { goTo } from './go-to.ts';

const PAGE = 100;

const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
const seconds = (time: number | null): string => (time === null ? '–' : `${time.toFixed(1)} s`);

function Figures({ rows }: { rows: Record<string, string> }) {
  return (
    <dl className="figures">
      {Object.entries(rows).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function CrowdReport({ crowd, fps }: { crowd: Report['crowds'][number]; fps: number }) {
  const [listed, setListed] = useState(0);
  const rows = {
    Arrived: `${crowd.arrived} of ${crowd.count}`,
    'First and last': `${seconds(crowd.firstArrival)} – ${seconds(crowd.lastArrival)}`,
    'Mean arrival': seconds(crowd.meanArrival),
    'Inside the band': `${percent(crowd.insideBand)} of the time`,
    'Mean speed': `${crowd.meanSpeed.toFixed(2)} m/s`,
    'Drawn speed': `${crowd.drawnSpeed.toFixed(2)} m/s`,
  };
  if (crowd.stands)
    return (
      <Section title={crowd.name}>
        <Figures rows={{ 'In place': rows.Arrived }} />
      </Section>
    );
  return (
    <Section title={crowd.name}>
      <Figures rows={rows} />
      {crowd.arrivals
        .toSorted((a, b) => a.time - b.time)
        .slice(0, listed)
        .map(({ id, time }) => (
          <button
            key={id}
            type="button"
            className="finding"
            onClick={() => goTo({ frame: Math.floor(time * fps), agents: [id] })}
          >
            <span>{personName(id)}</span>
            <small>{seconds(time)}</small>
          </button>
        ))}
      <ButtonRow>
        {listed < crowd.arrivals.length && (
          <Button onClick={() => setListed(listed + PAGE)}>{listed ? 'More' : 'Who arrived when'}</Button>
        )}
        {listed > 0 && <Button onClick={() => setListed(0)}>Close the list</Button>}
      </ButtonRow>
    </Section>
  );
}

export function ReportPanel() {
  const { report, of, failure } = useAnalysis();
  const fresh = useBaked(({ baked, status }) => status === 'done' && baked === of);
  const waiting = useBaked(({ status }) => status === 'baking' || status === 'done');
  const density = usePreferences((state) => state.density);
  if (failure) return <Note warning>The report could not be made: {failure}</Note>;
  if (!report || !of)
    return (
      <Note>
        {waiting
          ? 'The report follows the bake…'
          : 'Once a crowd walks, this tab says who arrives, who is stuck and who overlaps.'}
      </Note>
    );
  const rows = {
    Arrived: `${report.arrived} of ${report.agents}`,
    Length: seconds(report.seconds),
    Overlapping: `${percent(report.overlapShare, 2)} of the time`,
    'Deepest overlap': `${(100 * report.deepestOverlap).toFixed(1)} cm`,
    Collisions: String(report.collisions),
  };
  return (
    <div className="report" aria-busy={!fresh}>
      <Section title="Findings">
        {report.findings.length === 0 && (
          <Note>Nothing to mend: nobody is stuck, and nobody walks through anybody.</Note>
        )}
        {report.findings.map((finding) => (
          <button
            key={`${finding.frame} ${finding.message}`}
            type="button"
            className={`finding ${finding.severity}-finding`}
            onClick={() => goTo(finding)}
          >
            {finding.severity === 'warning' ? <TriangleAlert size={14} aria-hidden /> : <Info size={14} aria-hidden />}
            <span>
              {withPersonNames(finding)} <small>Frame {frameNumber(finding.frame)}</small>
            </span>
          </button>
        ))}
      </Section>
      <Section title="Whole take">
        <Figures rows={rows} />
        <CheckField label="Density heat map" value={density} onChange={(on) => prefer({ density: on })} />
      </Section>
      {report.crowds.map((crowd) => (
        <CrowdReport key={crowd.name} crowd={crowd} fps={of.take.fps} />
      ))}
    </div>
  );
}
