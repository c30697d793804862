import { type Remote, wrap } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../state/notices.ts';
import type { Student } from './study.worker.ts';

export interface Study<Result> {
  result?: Result;
  failure?: string;
}

/** Milliseconds for which a question must stand before it is worth a worker. */
const SETTLE = 300;
const MOST_KEPT = 8;
const answers = new Map<string, unknown>();

function keep(key: string, result: unknown): void {
  answers.set(key, result);
  if (answers.size > MOST_KEPT) answers.delete(answers.keys().next().value as string);
}

/** Asks a worker, and drops the work when the question changes. `key` names the question; undefined asks nothing. */
export function useStudy<Result>(
  key: string | undefined,
  question: (student: Remote<Student>) => Promise<Result>,
): Study<Result> {
  const [latest, setLatest] = useState<Study<Result> & { key?: string }>({});
  const ask = useEffectEvent(question);
  useEffect(() => {
    if (key === undefined) return;
    if (answers.has(key)) return setLatest({ key, result: answers.get(key) as Result });
    let worker: Worker | undefined;
    const timer = setTimeout(async () => {
      worker = new Worker(new URL('./study.worker.ts', import.meta.url), { type: 'module', name: 'study' });
      worker.onerror = (event) => {
        event.preventDefault();
        setLatest({ key, failure: event.message ?? 'its worker could not be loaded' });
      };
      try {
        const result = await ask(wrap<Student>(worker));
        keep(key, result);
        setLatest({ key, result });
      } catch (error) {
        setLatest({ key, failure: messageOf(error) });
      }
      worker.terminate();
    }, SETTLE);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [key]);
  return key !== undefined && latest.key === key ? latest : {};
}
