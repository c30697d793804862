import type { Crowd } from '../../scene/schema/crowd.ts';
import { lockCrowd } from '../../take/lock.ts';
import { finishedTake } from '../state/baked.ts';
import { editCrowd } from '../state/document.ts';
import { complain, complainOf } from '../state/notices.ts';

export async function toggleLock({ name, locked }: Crowd): Promise<void> {
  if (locked) return void editCrowd('Unlock crowd', name, (crowd) => delete crowd.locked);
  const baked = await finishedTake();
  if (!baked) return complain(`${name} cannot be locked until the scene bakes.`);
  try {
    const lock = lockCrowd(baked.scene, baked.take, name);
    editCrowd('Lock crowd', name, (crowd) => Object.assign(crowd, { locked: lock }));
  } catch (error) {
    complainOf(`Could not lock ${name}`, error);
  }
}
