import { charactersInUse } from '../../character/casting.ts';
import { missingFiles } from '../../import/character/entry.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { chooseCharacterFiles } from './add-character.ts';

/** Asks for a character's file whenever a scene is opened without it. Call once. */
export function watchForMissingCharacters(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const missing =
      identity !== before.identity && charactersInUse(scene).find((entry) => missingFiles(entry).length > 0);
    if (!missing) return;
    const text = `The character ${missing.name} needs ${missingFiles(missing)[0].file ?? 'its file'}. The walker stands in until then.`;
    // After whatever the opening itself has to say.
    setTimeout(() => notify(text, { label: 'Find it…', run: () => chooseCharacterFiles(missing) }));
  });
}
