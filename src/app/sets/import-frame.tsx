import type { ReactNode } from 'react';
import type { Scene } from '../../scene/schema/scene.ts';
import { edit } from '../state/document.ts';
import { frameBothViews } from '../state/framing.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Note } from '../ui/section.tsx';
import { checkImportsFit } from './files.ts';
import { dropPending } from './pending.ts';

interface ImportFrameProps {
  title: string;
  preview: ReactNode;
  /** What the import will come to. */
  summary: string;
  /** Why it cannot be made as things stand. */
  problem?: string;
  /** Whether it can be adjusted afterwards in the Set tab. */
  adjustable?: boolean;
  change(scene: Scene): void;
  children: ReactNode;
}

/** Metres, as a person would say them. */
export const metresText = (...sizes: number[]): string =>
  `${sizes.map((metres) => Number(metres.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 })).join(' × ')} m`;

/** The dialog that every import shares. Confirming it is one undo step. */
export function ImportFrame({ title, preview, summary, problem, adjustable, change, children }: ImportFrameProps) {
  function confirm(): void {
    const changed = edit('Import', (scene) => {
      change(scene);
      checkImportsFit(scene);
    });
    dropPending();
    if (!changed) return;
    if (adjustable) useWorkspace.setState({ tab: 'set' });
    frameBothViews();
  }
  const footer = (
    <>
      <span className="import-summary" role="status">
        {summary}
      </span>
      <Button onClick={dropPending}>Cancel</Button>
      <Button primary disabled={problem !== undefined} onClick={confirm}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={dropPending} wide footer={footer}>
      <div className="import-columns">
        {preview}
        <div className="import-settings">
          {children}
          {problem && <Note warning>{problem}</Note>}
        </div>
      </div>
    </Dialog>
  );
}
