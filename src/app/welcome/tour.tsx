import { useEffect, useRef } from 'react';
import { useDocument } from '../state/document.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { useWorkspace } from '../state/workspace.ts';
import { newScene } from '../storage/open.ts';
import { Button } from '../ui/buttons.tsx';
import { TOUR_STEPS } from './tour-steps.ts';

const OFFER = {
  title: 'New here?',
  text: 'Make a crowd shot in a minute. The tour starts on an empty page, and undo comes back to this one.',
};

/** A step past the last ends the tour. */
function goToStep(step: number): void {
  useWorkspace.setState({ tourStep: step < TOUR_STEPS.length ? step : undefined });
  prefer({ toured: true });
}

function begin(): void {
  newScene();
  prefer({ layout: 'both' });
  goToStep(0);
}

function useAdvance(index: number | undefined): void {
  useEffect(() => {
    if (index === undefined) return;
    return useDocument.subscribe(({ scene, identity, drag }, before) => {
      const earlier = before.drag?.scene ?? before.scene;
      const done = TOUR_STEPS.findLastIndex(({ isDone }) => isDone?.(scene) && !isDone(earlier));
      if (identity !== before.identity) goToStep(TOUR_STEPS.length);
      else if (!drag && done >= index) goToStep(done + 1);
    });
  }, [index]);
}

/** A card under the side panel. It covers no view, and takes the keyboard only when Help calls it back. */
export function Tour() {
  const index = useWorkspace((state) => state.tourStep);
  const toured = usePreferences((state) => state.toured);
  const onward = useRef<HTMLButtonElement>(null);
  const wasToured = useRef(toured);
  useAdvance(index);
  useEffect(() => {
    if (wasToured.current && !toured) onward.current?.focus();
    wasToured.current = toured;
  }, [toured]);
  if (toured && index === undefined) return null;
  const step = index === undefined ? undefined : TOUR_STEPS[index];
  const { title, text } = step ?? OFFER;
  const isLast = index === TOUR_STEPS.length - 1;
  return (
    <section className="tour" aria-label="Tour" data-target={step?.target}>
      <div aria-live="polite">
        <h2>
          {title}
          {index !== undefined && <small>{`${index + 1} of ${TOUR_STEPS.length}`}</small>}
        </h2>
        <p>{text}</p>
      </div>
      <div className="button-row">
        {!isLast && <Button onClick={() => goToStep(TOUR_STEPS.length)}>Skip the tour</Button>}
        <Button ref={onward} primary onClick={() => (index === undefined ? begin() : goToStep(index + 1))}>
          {index === undefined ? 'Take the tour' : isLast ? 'Done' : 'Next'}
        </Button>
      </div>
    </section>
  );
}
