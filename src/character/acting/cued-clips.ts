import { WALKER_NAME } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { ACTIONS } from '../../scene/schema/stage.ts';
import { unknownAction } from '../../scene/stage-rules.ts';
import type { Character } from '../character.ts';

export const asksForClips = ({ crowds }: Scene): boolean =>
  crowds.some(({ cues = [] }) => cues.some(({ action }) => !ACTIONS.includes(action)));

/** A sentence for each cue whose action none of its crowd's characters has. A crowd with one that is not loaded is passed over. */
export function unknownCues(scene: Scene, loaded: (name: string) => Pick<Character, 'clips'> | undefined): string[] {
  return scene.crowds.flatMap(({ cues = [], look }, i) => {
    const cast = (look.characters ?? []).filter((name) => name !== WALKER_NAME).map(loaded);
    if (cast.includes(undefined)) return [];
    const clips = [...new Set(cast.flatMap((character) => character?.clips ?? []))];
    const isKnown = (action: string): boolean =>
      ACTIONS.includes(action) || clips.some((clip) => clip.toLowerCase() === action.toLowerCase());
    return cues.flatMap(({ action }, n) =>
      isKnown(action) ? [] : unknownAction(`crowds[${i}].cues[${n}]`, action, clips),
    );
  });
}
