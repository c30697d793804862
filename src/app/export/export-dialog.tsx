import { useEffect, useRef, useState } from 'react';
import type { Selection } from '../../take/part.ts';
import { useBaked } from '../state/baked.ts';
import { useScene } from '../state/document.ts';
import { messageOf, notify } from '../state/notices.ts';
import { Button } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { fileStem } from '../ui/download.ts';
import { counted, peopleText } from '../ui/words.ts';
import { FormatChoice, FormatFields } from './format-fields.tsx';
import type { Plan } from './plan.ts';
import { save, whyUnsavable } from './save.ts';
import { SelectionFields } from './selection-fields.tsx';
import { useSettings } from './settings.ts';
import { usePlan } from './use-plan.ts';
import './export.css';

function sizeText(bytes: number): string {
  const [unit, per] = bytes >= 1e9 ? ['GB', 1e9] : bytes >= 1e6 ? ['MB', 1e6] : ['kB', 1e3];
  return `${Number((bytes / per).toPrecision(2))} ${unit}`;
}

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1).replace(/\.$/, '')}.`;

const summaryOf = ({ agents, frames, bytes, extension }: Plan): string =>
  `${peopleText(agents)}, ${counted(frames, 'frame')}: about ${sizeText(bytes)} of .${extension}`;

export function ExportDialog({ onClose }: { onClose(): void }) {
  const scene = useScene();
  const { status, progress: baking, failure: bakeFailure } = useBaked();
  const [selection, setSelection] = useState<Selection>({ frames: scene.shot.range });
  const { plan, failure } = usePlan(useSettings(), selection);
  const [progress, setProgress] = useState<number>();
  const [failed, setFailed] = useState<{ plan: Plan; message: string }>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start(ready: Plan): Promise<void> {
    running.current = new AbortController();
    const { signal } = running.current;
    setProgress(0);
    setFailed(undefined);
    try {
      // The ending keeps the keyframes from being saved over the scene.
      const name = `${fileStem(scene.name)}${ready.extension === 'json' ? '.keyframes' : ''}.${ready.extension}`;
      const saved = await save(ready, name, { signal, onProgress: setProgress });
      if (!saved) return;
      notify(`Exported ${saved.name} (${sizeText(saved.size)}).`);
      onClose();
    } catch (error) {
      if (!signal.aborted) setFailed({ plan: ready, message: `the export failed: ${messageOf(error)}` });
    } finally {
      setProgress(undefined);
    }
  }

  const busy = progress !== undefined;
  const unsavable = plan && whyUnsavable(plan);
  const problems = [
    status === 'empty' && 'there is nothing to export yet: draw a crowd first',
    status === 'failed' && `the bake failed: ${bakeFailure}`,
    failure,
    plan?.agents === 0 && 'nobody is in these frames and crowds',
    unsavable ?? plan?.caution,
    failed?.plan === plan && failed?.message,
  ].filter((problem) => typeof problem === 'string');
  const footer = (
    <>
      <div className="export-status" role="status">
        {status === 'baking' && <progress aria-label="Baking" value={baking} />}
        {busy && <progress aria-label="Exporting" value={progress} />}
        {status === 'baking' ? 'Baking…' : busy ? `${Math.floor(100 * progress)}%` : plan && summaryOf(plan)}
      </div>
      <Button onClick={() => (busy ? running.current?.abort() : onClose())}>Cancel</Button>
      <Button primary disabled={busy || !plan?.agents || unsavable !== undefined} onClick={() => plan && start(plan)}>
        Export
      </Button>
    </>
  );
  return (
    <Dialog title="Export" onClose={onClose} wide footer={footer} alerts={problems.map(sentence)}>
      <fieldset className="export-columns" disabled={busy}>
        <FormatChoice />
        <div className="export-settings">
          <SelectionFields scene={scene} selection={selection} onChange={setSelection} />
          <FormatFields />
        </div>
      </fieldset>
    </Dialog>
  );
}
