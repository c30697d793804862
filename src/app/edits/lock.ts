import type { Crowd } from '../../scene/schema/crowd.ts';
import { lockCrowd } from '../../take/lock.ts';
import { finishedTake } from '../state/baked.ts';
import { editCrowd, editTogether } from '../state/document.ts';
import { complain, complainOf } from '../state/notices.ts';

/** If any of them is locked, all are unlocked. */
export async function toggleLock(...crowds: readonly Crowd[]): Promise<void> {
  const names = crowds.map(({ name }) => name);
  const editEach = (label: string, change: (crowd: Crowd, i: number) => void): void =>
    void editTogether(label, () => {
      for (const [i, name] of names.entries()) editCrowd(label, name, (crowd) => change(crowd, i));
    });
  if (crowds.some(({ locked }) => locked)) return editEach('Unlock crowd', (crowd) => delete crowd.locked);
  const baked = await finishedTake();
  if (!baked) return complain(`${names.join(' and ')} cannot be locked until the scene bakes.`);
  try {
    const locks = names.map((name) => lockCrowd(baked.scene, baked.take, name));
    editEach('Lock crowd', (crowd, i) => Object.assign(crowd, { locked: locks[i] }));
  } catch (error) {
    complainOf(`Could not lock ${names.join(' and ')}`, error);
  }
}
