import { ArrowLeft, Pin, PinOff } from 'lucide-react';
import { DEGREE, wrapAngle } from '../../geometry/portable.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { crowdsServed, type Ushers } from '../../scene/schema/guide.ts';
import { crossingOf } from '../edits/crossings.ts';
import { aimUsher, pinUsher, unpinUsher } from '../edits/guides.ts';
import { placementNow, usherMover } from '../edits/picked-guide.ts';
import { type GuideSelection, pinOf } from '../edits/teams.ts';
import { select, useScene } from '../state/document.ts';
import { crowdNamed, wholeCrowd } from '../state/selection.ts';
import { Button } from '../ui/buttons.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';
import { CrossingSection } from './crossing-section.tsx';
import { ForkSections } from './crowd-guides.tsx';

/** Degrees clockwise from the top of the plan, and back. */
const bearingOf = (yaw: number): number => Math.round(180 - wrapAngle(yaw) / DEGREE) % 360;
const yawOf = (bearing: number): number => wrapAngle((180 - bearing) * DEGREE);

function PinSection({ team, guide }: { team: Ushers; guide: GuideSelection }) {
  const pin = pinOf(team, guide.member);
  const [x, z] = pin?.place ?? [0, 0];
  return (
    <Section title={`Usher ${(guide.member ?? 0) + 1}`}>
      {pin && (
        <>
          <NumberField label="Pin X" unit="m" step={0.1} value={x} onChange={(to) => pinUsher(guide, [to, z])} />
          <NumberField label="Pin Z" unit="m" step={0.1} value={z} onChange={(to) => pinUsher(guide, [x, to])} />
          <NumberField
            label="Points at"
            title="Clockwise from the top of the plan. Empty it to let the usher choose."
            unit="°"
            step={5}
            placeholder="own choice"
            value={pin.yaw === undefined ? undefined : bearingOf(pin.yaw)}
            fallback={bearingOf(placementNow(guide)?.yaw ?? 0)}
            onChange={(bearing) => aimUsher(guide, yawOf(bearing))}
            onClear={() => aimUsher(guide, undefined)}
          />
        </>
      )}
      <ButtonRow>
        <Button icon={pin ? PinOff : Pin} onClick={() => (pin ? unpinUsher(guide) : usherMover(guide)?.([0, 0]))}>
          {pin ? 'Unpin' : 'Pin where it stands'}
        </Button>
      </ButtonRow>
    </Section>
  );
}

export function GuideInspector({ guide }: { guide: GuideSelection }) {
  const scene = useScene();
  const team = scene.guides[guide.team];
  return (
    <>
      {team.kind === 'marshal' ? (
        <CrossingSection pair={{ crowds: team.crowds, crossing: crossingOf(scene, team.crowds), team: guide.team }} />
      ) : (
        <>
          {guide.member !== undefined && <PinSection team={team} guide={guide} />}
          <ForkSections crowd={crowdNamed(scene, team.crowd) as Crowd} />
        </>
      )}
      <Section title="Serves">
        <ButtonRow>
          {crowdsServed(team).map((name) => (
            <Button key={name} icon={ArrowLeft} onClick={() => select(wholeCrowd(name))}>
              Back to {name}
            </Button>
          ))}
        </ButtonRow>
      </Section>
    </>
  );
}
