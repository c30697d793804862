import { FileQuestion, Hourglass } from 'lucide-react';
import { useDocument } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { chooseImport } from './import-files.ts';
import { useSetReading } from './set-reader.ts';
import './sets.css';

/** How far a set has been read, and which file a scene still needs. */
export function SetMessages() {
  const { reading } = useSetReading();
  const lacking = useDocument(({ scene: { set } }) => (set?.data === '' ? set.file : undefined));
  if (reading) {
    return (
      <div className="message info">
        <Hourglass size={15} aria-hidden />
        <p>Reading {reading.name}…</p>
        <progress aria-label="Reading the set" value={reading.share} />
        <Button onClick={reading.cancel}>Cancel</Button>
      </div>
    );
  }
  if (lacking === undefined) return null;
  return (
    <div className="message warning">
      <FileQuestion size={15} aria-hidden />
      <p>This scene's set is in the file {lacking}, which a browser cannot open by itself.</p>
      <Button onClick={chooseImport}>Choose the file…</Button>
    </div>
  );
}
