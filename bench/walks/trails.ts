import { draw } from '../../src/geometry/random.ts';
import type { RecordedTrack } from '../../src/import/recording.ts';
import type { Point } from '../../src/scene/schema/shapes.ts';
import { svgPage } from '../crossing/figure.ts';
import { isInside } from './measure.ts';
import type { Box, Room } from './rooms.ts';

export interface Pair {
  room: Pick<Room, 'name' | 'walls'> & { zone?: Box };
  recorded: RecordedTrack[];
  ours: RecordedTrack[];
}

export const COLORS = { recorded: '#d9730d', ours: '#1f6fc5' };
/** Trails in a picture, and metres between their points, which keep the file small. */
const [MOST_TRAILS, SPACING] = [40, 0.25];
/** Pixels. */
const [GAP, HEADING, PAGE] = [14, 26, 840];

/** What the cameras saw, and a little more. */
function viewOf(tracks: RecordedTrack[]): Box {
  const end = (pick: typeof Math.min, axis: 'x' | 'y'): number => pick(...tracks.map((track) => pick(...track[axis])));
  return [end(Math.min, 'x') - 0.7, end(Math.min, 'y'), end(Math.max, 'x') + 0.7, end(Math.max, 'y')];
}

function thinned({ x, y }: RecordedTrack, view: Box): Point[] {
  const points: Point[] = [];
  for (const row of x.keys()) {
    const [lastX, lastY] = points.at(-1) ?? [Infinity, Infinity];
    if (isInside(view, x[row], y[row]) && Math.hypot(x[row] - lastX, y[row] - lastY) >= SPACING)
      points.push([x[row], y[row]]);
  }
  return points;
}

/** In fiftieths of a metre, y up. */
function pathOf(points: Point[]): string {
  const at = points.map(([x, y]) => [Math.round(50 * x), Math.round(-50 * y)]);
  return `M${at.map(([x, y], n) => (n ? `${n === 1 ? 'l' : ' '}${x - at[n - 1][0]} ${y - at[n - 1][1]}` : `${x} ${y}`)).join('')}`;
}

function picture(
  { walls, zone = [0, 0, 0, 0] }: Pair['room'],
  tracks: RecordedTrack[],
  view: Box,
  color: string,
): string {
  // At random, since any regular pick falls in step with rows and lanes.
  const shown = tracks.filter((_, n) => draw(0, n) < MOST_TRAILS / tracks.length);
  const trails = shown.map((track) => thinned(track, view)).filter((points) => points.length > 1);
  const [left, low, right, high] = zone.map((value) => Math.round(50 * value));
  return [
    `<path d="M${left} ${-low}H${right}V${-high}H${left}z" fill="#e3e3e3"/>`,
    `<g stroke="${color}" stroke-width="2" stroke-opacity=".55">`,
    ...trails.map((points) => `<path d="${pathOf(points).replaceAll(' -', '-')}"/>`),
    `</g><path d="${walls.map(pathOf).join('')}" stroke="#222" stroke-width="5"/>`,
  ].join('');
}

/** An SVG of each room twice, recorded and ours, all at one scale, in pixels a metre. */
export function trailsFigure(pairs: Pair[], scale: number): string {
  let [x, y, bottom] = [GAP, 0, 0];
  const marks = pairs.flatMap((pair) => {
    const view = viewOf(pair.recorded);
    const [across, up] = [view[2] - view[0], view[3] - view[1]];
    const [width, height] = [Math.round(across * scale), Math.round(up * scale)];
    if (x + 2 * width + 2 * GAP > PAGE) [x, y] = [GAP, bottom];
    const viewBox = [view[0], -view[3], across, up].map((value) => Math.round(50 * value)).join(' ');
    const title = `<text x="${x + width + GAP / 2}" y="${y + 18}">${pair.room.name}</text>`;
    const sides = (['recorded', 'ours'] as const).map((side, n) => {
      const place = `x="${x + n * (width + GAP)}" y="${y + HEADING}" width="${width}" height="${height}"`;
      return `<svg ${place} viewBox="${viewBox}" fill="none">${picture(pair.room, pair[side], view, COLORS[side])}</svg>`;
    });
    x += 2 * width + 4 * GAP;
    bottom = Math.max(bottom, y + HEADING + height + GAP);
    return [title, ...sides];
  });
  return svgPage('Trails, recorded beside ours', PAGE, bottom, marks);
}
