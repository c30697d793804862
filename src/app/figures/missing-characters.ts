import { charactersInUse } from '../../character/casting.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { chooseCharacterFiles } from './add-character.ts';

/** Asks for a character's file whenever a scene is opened without it. Call once. */
export function watchForMissingCharacters(): void {
  useDocument.subscribe(({ scene, identity }, before) => {
    const missing = identity !== before.identity && charactersInUse(scene).find(({ data }) => !data);
    if (!missing) return;
    const text = `The character ${missing.name} needs ${missing.file ?? 'its file'}. The walker stands in until then.`;
    // After whatever the opening itself has to say.
    setTimeout(() => notify(text, { label: 'Find it…', run: () => chooseCharacterFiles(missing) }));
  });
}
