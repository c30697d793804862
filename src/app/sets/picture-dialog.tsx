import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { usePlanWindow } from '../state/plan-window.ts';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { useScale } from './use-scale.tsx';

/** Metres, until the user says. */
const USUAL_SIZE = 40;

export function PictureDialog({ name, data, image }: { name: string; data: string; image: ImageBitmap }) {
  const bounds = { low: [0, 0] as Point, high: [image.width, image.height] as Point };
  const { unit, fields, marking } = useScale(bounds, USUAL_SIZE / Math.max(image.width, image.height));
  const size: Point = [image.width * unit, image.height * unit];
  const change = (scene: Scene): void => {
    const center = usePlanWindow.getState().centre.map(Math.round) as Point;
    scene.picture = { center, yaw: 0, opacity: 0.6, ...scene.picture, name, data, size, hidden: undefined };
  };
  const preview = <ImportPreview bounds={bounds} image={image} {...marking} />;
  return (
    <ImportFrame
      title={`Lay ${name} under the drawing`}
      preview={preview}
      summary={metresText(...size)}
      adjustable
      change={change}
    >
      {fields}
    </ImportFrame>
  );
}
