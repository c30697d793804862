import { takeFiles } from '../storage/take-files.ts';

/** Files may be dropped anywhere. Left to itself, the browser would leave the page for them. */
export function acceptDroppedFiles(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    takeFiles(files);
  });
}
