import { Split } from 'lucide-react';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { closedFrom, closeRoute } from '../edits/routes.ts';
import { useAnalysis } from '../report/analysis.ts';
import { useBaked } from '../state/baked.ts';
import { chooseTool } from '../state/workspace.ts';
import { routeName, routesOf } from '../strokes/crowd-lines.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';

function RouteRow({ crowd, route }: { crowd: Crowd; route: number }) {
  const { report, of } = useAnalysis();
  const fresh = useBaked(({ baked, status }) => status === 'done' && baked === of);
  const exit = report?.crowds.find(({ name }) => name === crowd.name)?.exits[route];
  const [name, from] = [routeName(route), closedFrom(crowd, route)];
  return (
    <>
      <div className="exit" data-closed={from !== undefined} aria-busy={!fresh}>
        <CheckField
          label={`Close ${name.toLowerCase()}`}
          value={from !== undefined}
          onChange={(on) => closeRoute(crowd.name, route, on ? 0 : undefined)}
        />
        <i style={{ backgroundSize: `${100 * (exit?.share ?? 0)}%` }} />
        <span title={exit && `${exit.count} people arrive by ${name.toLowerCase()}`}>
          {exit ? `${Math.round(100 * exit.share)}%` : '–'}
        </span>
      </div>
      {from !== undefined && (
        <NumberField
          label={`${name} from`}
          title="When it closes."
          unit="s"
          min={0}
          max={LIMITS.seconds}
          step={0.5}
          value={from}
          onChange={(time) => closeRoute(crowd.name, route, time)}
        />
      )}
    </>
  );
}

/** Each route of a forked crowd: whether it is closed, and the share of the crowd that arrives by it. */
export function RoutesSection({ crowd }: { crowd: Crowd }) {
  return (
    <Section title="Routes and exits" disabled={!!crowd.locked}>
      {[...routesOf(crowd).keys()].map((route) => (
        <RouteRow key={route} crowd={crowd} route={route} />
      ))}
      <ButtonRow>
        <Button icon={Split} title="Y" onClick={() => chooseTool('branch')}>
          Draw a branch
        </Button>
      </ButtonRow>
    </Section>
  );
}
