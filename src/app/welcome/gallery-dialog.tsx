import { shotCamera } from '../../take/camera.ts';
import { lookThrough } from '../edits/cameras.ts';
import { currentScene } from '../state/document.ts';
import { closeDialog } from '../state/workspace.ts';
import { EXAMPLES, type Example, examplePicture } from '../storage/examples.ts';
import { openExample } from '../storage/open.ts';
import { Dialog } from '../ui/dialog.tsx';

const SHELVES: [Example['kind'], string][] = [
  ['shot', 'Shots'],
  ['method', 'One method each'],
];

/** A shot opens as its picture shows it. */
async function open(example: Example): Promise<void> {
  const camera = (await openExample(example)) && shotCamera(currentScene());
  if (camera && example.kind === 'shot') lookThrough(camera.name);
  closeDialog();
}

export function GalleryDialog() {
  return (
    <Dialog title="Examples" wide onClose={closeDialog}>
      {SHELVES.map(([kind, title]) => (
        <section key={kind} className="gallery" aria-label={title}>
          <h3>{title}</h3>
          <ul>
            {EXAMPLES.filter((example) => example.kind === kind).map((example) => (
              <li key={example.file}>
                <button type="button" onClick={() => open(example)}>
                  <img src={examplePicture(example)} alt="" />
                  <strong>{example.title}</strong>
                  <small>{example.note}</small>
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
