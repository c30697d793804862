import { remembered } from '../../ground/remembered.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { ReferenceEntry } from '../../scene/schema/set.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { shownImage } from '../sets/picture-image.ts';
import { shownLook } from '../sets/set-look.ts';
import { topView } from '../sets/top-view.ts';
import { recordedPlaces, shownSet, shownTracks, trackLine } from '../state/imported.ts';
import { pickedStorey } from '../state/storeys.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

const TOP_VIEW_PIXELS = 1800;
/** Metres. */
const BODY_RADIUS = 0.2;

const topViews = remembered<HTMLCanvasElement>(3);

function lay(
  brush: Brush,
  image: CanvasImageSource,
  center: Point,
  size: readonly number[],
  yaw: number,
  opacity: number,
): void {
  const { context, view } = brush;
  const [width, height] = size.map((metres) => metres * view.scale);
  context.save();
  context.globalAlpha = opacity;
  context._context.imageSmoothingQuality = 'high';
  context.translate(...brush.pixel(center));
  context.rotate((-yaw * Math.PI) / 180);
  context.drawImage(image, -width / 2, -height / 2, width, height);
  context.restore();
}

/** The set, the picture and the recorded trails, which lie under the drawing. */
export function paintImports(brush: Brush, scene: Scene): void {
  const { picture, reference } = scene;
  const shown = shownSet(scene);
  if (shown) {
    const { mesh, set } = shown;
    const storey = pickedStorey(scene);
    const look = shownLook(set, mesh.indices.length / 3);
    const roof = set.cut !== undefined && set.cut > (storey?.level ?? -Infinity) ? set.cut : Infinity;
    const cut = Math.min(roof, storey?.to ?? Infinity);
    const image = topViews([mesh, cut, storey, look], () =>
      topView(mesh, TOP_VIEW_PIXELS, { cut, fadedUnder: storey?.from, look }),
    );
    const [[left, , top], [right, , bottom]] = [mesh.min, mesh.max];
    lay(brush, image, [(left + right) / 2, (top + bottom) / 2], [right - left, bottom - top], 0, 0.9);
  }
  const image = shownImage(picture);
  if (picture && image) lay(brush, image, picture.center, picture.size, picture.yaw, picture.opacity);
  if (!reference) return;
  const tracks = shownTracks(reference);
  const style = { stroke: COLORS.reference, opacity: Math.min(0.5, 2 / Math.sqrt(tracks.length)) };
  for (const track of tracks) brush.line(trackLine(track, reference.offset), style);
}

/** Rings, so that they are not taken for our own people. */
export function paintRecordedPeople(brush: Brush, reference: ReferenceEntry | undefined, time: number): void {
  const radius = Math.max(2.5, BODY_RADIUS * brush.view.scale);
  for (const place of recordedPlaces(reference, time))
    brush.dot(place, radius, { stroke: COLORS.reference, width: 1.5 });
}
