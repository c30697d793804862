import { addPlate } from '../shot/add-plate.ts';
import { sequenceAmong } from '../shot/plate-files.ts';
import { takeFiles } from '../storage/take-files.ts';

/** Files may be dropped anywhere. Left to itself, the browser would leave the page for them. */
export function acceptDroppedFiles(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    // A picture that is dropped on the plan goes under the drawing, and one on the 3D view behind the camera.
    const isOn3d = event.target instanceof Element && event.target.closest('.view.preview');
    if (isOn3d && sequenceAmong(files).length === files.length) addPlate(files);
    else takeFiles(files);
  });
}
