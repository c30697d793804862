import type { Scene } from '../../scene/schema/scene.ts';
import { edit } from '../state/document.ts';

/** Undefined removes an optional field. */
export function setSceneField<Field extends keyof Scene>(label: string, field: Field, value: Scene[Field]): boolean {
  return edit(label, (scene) => {
    if (value === undefined) delete scene[field];
    else scene[field] = value;
  });
}

export function setShotFields(label: string, fields: Partial<Scene['shot']>): boolean {
  return edit(label, ({ shot }) => {
    Object.assign(shot, fields);
    for (const [field, value] of Object.entries(fields))
      if (value === undefined) delete shot[field as keyof Scene['shot']];
  });
}

export const renameScene = (name: string): boolean => setSceneField('Rename scene', 'name', name);
