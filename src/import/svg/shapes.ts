import type { XmlElement } from '@rgrove/parse-xml';
import { lengthOf, numbersIn, type Viewport } from './lengths.ts';

const oval = (x: number, y: number, rx: number, ry: number): string =>
  rx > 0 && ry > 0 ? `M${x + rx} ${y}A${rx} ${ry} 0 1 1 ${x - rx} ${y}A${rx} ${ry} 0 1 1 ${x + rx} ${y}Z` : '';

function box(x: number, y: number, width: number, height: number, rx: number, ry: number): string {
  if (!(width > 0 && height > 0)) return '';
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}h${width}v${height}h${-width}Z`;
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const corner = (dx: number, dy: number): string => `a${a} ${b} 0 0 1 ${dx} ${dy}`;
  const [across, down] = [width - 2 * a, height - 2 * b];
  return `M${x + a} ${y}h${across}${corner(a, b)}v${down}${corner(-a, b)}h${-across}${corner(-a, -b)}v${-down}${corner(a, -b)}Z`;
}

/** A shape's outline as path data; empty for any other element. */
export function pathData(name: string, element: XmlElement, { width, height }: Viewport): string {
  const across = (attribute: string, fallback = 0): number => lengthOf(element, attribute, width, fallback);
  const down = (attribute: string, fallback = 0): number => lengthOf(element, attribute, height, fallback);
  const [rx, ry] = [across('rx', down('ry')), down('ry', across('rx'))];
  switch (name) {
    case 'path':
      return element.attributes.d ?? '';
    case 'line':
      return `M${across('x1')} ${down('y1')}L${across('x2')} ${down('y2')}`;
    case 'polyline':
    case 'polygon': {
      const numbers = numbersIn(element.attributes.points);
      return numbers.length < 4
        ? ''
        : `M${numbers.slice(0, numbers.length & ~1).join(' ')}${name === 'polygon' ? 'Z' : ''}`;
    }
    case 'rect':
      return box(across('x'), down('y'), across('width'), down('height'), rx, ry);
    case 'circle': {
      const radius = lengthOf(element, 'r', Math.hypot(width, height) / Math.SQRT2);
      return oval(across('cx'), down('cy'), radius, radius);
    }
    case 'ellipse':
      return oval(across('cx'), down('cy'), rx, ry);
    default:
      return '';
  }
}
