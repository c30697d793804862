import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { amend, editTogether, useDocument } from '../state/document.ts';
import { notify, useNotice } from '../state/notices.ts';
import { crowdNamed } from '../state/selection.ts';
import { flowOf } from '../strokes/flows.ts';
import { peopleText } from '../ui/words.ts';
import { setCrowdField } from './crowds.ts';

/** People a square metre. A band that was fuller than this is being widened to make room, not to hold more. */
const CRAMMED = 1;
/** The share by which a band may change and keep its count. */
const SLIGHT = 0.05;

/** Square metres, with half a body on either side. */
function areaOf(crowd: Crowd): number {
  const flow = flowOf(crowd);
  return flow ? flow.width.reduce((sum, width) => sum + (width + 2 * crowd.bodyRadius) * flow.step, 0) : 0;
}

/** The count that makes a filled crowd's changed band as busy as it was. */
function refilled(before: Scene, crowd: Crowd): number | undefined {
  const was = crowdNamed(before, crowd.name);
  if (!was || was === crowd || was.count !== crowd.count || crowd.starts) return undefined;
  if (was.entry !== 'fill' || crowd.entry !== 'fill' || was.bodyRadius !== crowd.bodyRadius) return undefined;
  const [from, to] = [areaOf(was), areaOf(crowd)];
  if (to === 0 || was.count > CRAMMED * from || Math.abs(to / from - 1) < SLIGHT) return undefined;
  const others = before.crowds.reduce((sum, { count }) => sum + count, -was.count);
  const count = Math.min(LIMITS.agents - others, Math.max(1, Math.round((was.count * to) / from)));
  return count === was.count ? undefined : count;
}

/** Fills a crowd again when an edit changes its band, in the same undo step. */
export function refillChangedBands(): void {
  useDocument.subscribe(({ scene, past, future, identity }, before) => {
    const step = past.at(-1);
    const isNewStep = step !== before.past.at(-1) && future.length === 0 && scene !== before.future.at(-1)?.scene;
    if (!step || !isNewStep || identity !== step.identity) return;
    const changes = scene.crowds.flatMap((crowd) => {
      const count = refilled(step.scene, crowd);
      return count === undefined ? [] : [{ name: crowd.name, count, was: crowd.count }];
    });
    if (changes.length === 0) return;
    const stale = useNotice.getState().notice;
    // After the edit's own notice, which this one joins.
    queueMicrotask(() => {
      if (useDocument.getState().scene !== scene) return;
      const { notice } = useNotice.getState();
      const earlier = notice === stale ? undefined : notice;
      amend((draft) => {
        for (const { name, count } of changes) Object.assign(crowdNamed(draft, name) ?? {}, { count });
      });
      const run = (): void =>
        void editTogether('Count', () => {
          for (const { name, was } of changes) setCrowdField(name, 'count', was);
        });
      const said = changes.map(({ name, count }) => `${name} is filled again, with ${peopleText(count)}.`);
      const label = changes.length === 1 ? `Keep ${changes[0].was}` : 'Keep their counts';
      notify([earlier?.text ?? [], said].flat().join(' '), ...[earlier?.action].flat(), { label, run });
    });
  });
}
