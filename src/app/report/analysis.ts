import { type Remote, wrap } from 'comlink';
import { create } from 'zustand';
import type { DensityMap } from '../../take/density.ts';
import type { Recording } from '../../take/recording.ts';
import type { Report } from '../../take/report.ts';
import { forWorker } from '../bake/messages.ts';
import { type Baked, useBaked } from '../state/baked.ts';
import { messageOf } from '../state/notices.ts';
import { usePreferences } from '../state/preferences.ts';
import type { Analyst } from './analysis.worker.ts';

interface AnalysisState {
  report?: Report;
  /** Only while the heat map is on. */
  density?: DensityMap;
  /** The take that they are of. */
  of?: Baked;
  failure?: string;
}

/** Milliseconds for which a take must stand before it is worth analysing. */
const SETTLE = 200;
const BATCH_BYTES = 4_000_000;
const MOST_ATTEMPTS = 2;

export const useAnalysis = create<AnalysisState>(() => ({}));

/** A worker of its own, so that a long report never holds up a bake. */
let link: { worker: Worker; analyst: Remote<Analyst>; holds?: Recording; busy?: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function closeLink(): void {
  link?.worker.terminate();
  link = undefined;
}

function openLink(): NonNullable<typeof link> {
  const worker = new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module', name: 'analysis' });
  return { worker, analyst: wrap<Analyst>(worker) };
}

async function handOver(analyst: Remote<Analyst>, recording: Recording): Promise<void> {
  await analyst.begin({ ...recording, blocks: [] });
  const batch = Math.ceil(BATCH_BYTES / Math.max(1, recording.blocks[0]?.byteLength ?? 0));
  for (let i = 0; i < recording.blocks.length; i += batch)
    await analyst.addBlocks(recording.blocks.slice(i, i + batch));
}

/** If the worker is ended meanwhile, this never resumes. */
async function analyse(baked: Baked, attempt = 1): Promise<void> {
  link ??= openLink();
  const own = link;
  const fail = (failure: string): void => {
    const wasBusy = own.busy;
    closeLink();
    if (wasBusy && attempt < MOST_ATTEMPTS) analyse(baked, attempt + 1);
    else if (wasBusy) useAnalysis.setState({ of: baked, failure }, true);
  };
  own.worker.onerror = (event) => {
    event.preventDefault();
    fail(event.message ?? 'its worker could not be loaded');
  };
  own.busy = true;
  try {
    if (own.holds !== baked.take.recording) await handOver(own.analyst, baked.take.recording);
    own.holds = baked.take.recording;
    const density = usePreferences.getState().density ? await own.analyst.density(forWorker(baked.scene)) : undefined;
    const report = await own.analyst.report(forWorker(baked.scene));
    // The heat map may have been switched off meanwhile.
    useAnalysis.setState({ of: baked, report, density: usePreferences.getState().density ? density : undefined }, true);
    own.busy = false;
  } catch (error) {
    fail(messageOf(error));
  }
}

function schedule(): void {
  const { baked, status } = useBaked.getState();
  clearTimeout(timer);
  if (link?.busy) closeLink();
  if (!baked) useAnalysis.setState({}, true);
  else if (status === 'done') timer = setTimeout(() => analyse(baked), SETTLE);
}

/** Keeps `useAnalysis` in step with the finished take. */
export function startAnalysis(): void {
  useBaked.subscribe(({ baked, status }, before) => (baked !== before.baked || status !== before.status) && schedule());
  usePreferences.subscribe(({ density }, before) => {
    if (density && !before.density) schedule();
    if (!density && before.density) useAnalysis.setState({ density: undefined });
  });
}
