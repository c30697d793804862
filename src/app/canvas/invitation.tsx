import { useDocument } from '../state/document.ts';
import { useDraft } from '../state/draft.ts';
import { useWorkspace } from '../state/workspace.ts';

/** What an empty plan shows until the pen comes down. */
export function Invitation() {
  const empty = useDocument(
    ({ scene: { crowds, obstacles, set, picture, reference } }) =>
      crowds.length + obstacles.length === 0 && !set && !picture && !reference,
  );
  const drawing = useDraft((state) => !!state.draft);
  const tool = useWorkspace((state) => state.tool);
  if (!empty || drawing || tool !== 'draw') return null;
  return (
    <div className="invitation">
      <svg viewBox="0 0 240 70" aria-hidden="true">
        <circle cx="10" cy="52" r="4" />
        <path d="M20 54C90 68 130 4 230 16" strokeDasharray="2 8" />
        <path d="M221 7l10 9-12 7" />
      </svg>
      Draw a line here, and a crowd walks it
    </div>
  );
}
