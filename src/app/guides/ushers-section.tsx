import { Pin, Plus, Trash2, UserRound } from 'lucide-react';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { MOST_USHERS, type Ushers } from '../../scene/schema/guide.ts';
import { addUshers, removeTeam, setUsherCount } from '../edits/guides.ts';
import { closedFrom } from '../edits/routes.ts';
import { pinOf } from '../edits/teams.ts';
import { useBaked } from '../state/baked.ts';
import { select } from '../state/document.ts';
import { routesOf } from '../strokes/crowd-lines.ts';
import { Button } from '../ui/buttons.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { TimePlot } from './time-plot.tsx';

export function UsherOffer({ crowd }: { crowd: Crowd }) {
  return (
    <Section title="Ushers" disabled={!!crowd.locked}>
      <Note warning={!!crowd.closed}>People take a closed route all the same, unless ushers steer them away.</Note>
      <ButtonRow>
        <Button icon={Plus} primary={!!crowd.closed} onClick={() => addUshers(crowd.name)}>
          Add ushers
        </Button>
      </ButtonRow>
    </Section>
  );
}

function Brief({ crowd, team }: { crowd: Crowd; team: Ushers }) {
  if (team.routes) return <Note>They follow the safe routes that the file gives, until you close a route here.</Note>;
  if (!crowd.closed) return <Note warning>No route is closed, so they stand idle.</Note>;
  if (routesOf(crowd).every((_, route) => closedFrom(crowd, route) !== undefined))
    return <Note warning>Every route is closed in the end, which leaves them nowhere to send people.</Note>;
  return <Note>Drag an usher to pin it. The others find their own places.</Note>;
}

export function UshersSection({ crowd, team, index }: { crowd: Crowd; team: Ushers; index: number }) {
  const cost = useBaked(({ baked }) => baked?.take.recording.series[`usher-cost:${index}`]);
  return (
    <Section title="Ushers">
      <NumberField
        label="Ushers"
        whole
        min={1}
        max={MOST_USHERS}
        value={team.count}
        onChange={(count) => setUsherCount(index, count)}
      />
      {cost && <TimePlot label="Cost" traces={[cost]} />}
      <Brief crowd={crowd} team={team} />
      <ButtonRow>
        {[...Array(team.count).keys()].map((member) => (
          <Button
            key={member}
            icon={pinOf(team, member) ? Pin : UserRound}
            aria-label={`Usher ${member + 1}`}
            onClick={() => select({ kind: 'guide', team: index, member })}
          >
            {member + 1}
          </Button>
        ))}
        <Button icon={Trash2} onClick={() => removeTeam(index)}>
          Remove ushers
        </Button>
      </ButtonRow>
    </Section>
  );
}
