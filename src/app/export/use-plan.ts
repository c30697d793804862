import { useEffect, useState } from 'react';
import type { Selection } from '../../take/part.ts';
import { type Baked, useBaked } from '../state/baked.ts';
import { messageOf } from '../state/notices.ts';
import { planFile } from './file-plan.ts';
import type { Plan } from './plan.ts';
import type { Settings } from './settings.ts';

async function planExport(baked: Baked, settings: Settings, selection: Selection): Promise<Plan> {
  if (settings.format !== 'playblast') return planFile(baked, settings.format, settings, selection);
  return (await import('./playblast.ts')).planPlayblast(baked, settings.width, selection);
}

/** The plan for the finished take, or why there can be none; neither while it is being worked out. */
export function usePlan(settings: Settings, selection: Selection): { plan?: Plan; failure?: string } {
  const baked = useBaked((state) => (state.status === 'done' ? state.baked : undefined));
  const [result, setResult] = useState<{ inputs: unknown[]; plan?: Plan; failure?: string }>();
  useEffect(() => {
    if (!baked) return;
    let current = true;
    const inputs = [baked, settings, selection];
    planExport(baked, settings, selection).then(
      (plan) => current && setResult({ inputs, plan }),
      (error) => current && setResult({ inputs, failure: messageOf(error) }),
    );
    return () => {
      current = false;
    };
  }, [baked, settings, selection]);
  return [baked, settings, selection].every((input, i) => input === result?.inputs[i]) ? { ...result } : {};
}
