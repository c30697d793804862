import type { XmlElement } from '@rgrove/parse-xml';

/** CSS pixels in each unit. */
const PIXELS: Record<string, number> = {
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  ex: 8,
};

export const METRES_PER_PIXEL = 0.0254 / 96;

export interface Viewport {
  width: number;
  height: number;
}

const unitOf = (text: string): string =>
  text
    .trim()
    .slice(-2)
    .replace(/[^a-z%]/gi, '')
    .toLowerCase();

export const isPhysical = (text = ''): boolean => ['in', 'cm', 'mm', 'q', 'pt', 'pc'].includes(unitOf(text));

/** An attribute in user units; a percentage is of `whole`. */
export function lengthOf({ attributes }: XmlElement, name: string, whole: number, fallback = 0): number {
  const text = attributes[name] ?? '';
  const value = Number.parseFloat(text);
  if (!Number.isFinite(value)) return fallback;
  const unit = unitOf(text);
  return value * (unit === '%' ? whole / 100 : Object.hasOwn(PIXELS, unit) ? PIXELS[unit] : 1);
}

export const numbersIn = (text = ''): number[] =>
  (text.match(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi) ?? []).map(Number);

/** A transform list with a space between all numbers, which files may run together, as in "1 0 0-1". */
export const spacedTransform = (text = ''): string =>
  text.replace(/\(([^()]*)\)/g, (_, numbers: string) => `(${numbersIn(numbers).join(' ')})`);

/** The transform that fits an element's `viewBox` into a viewport, and the viewport that its children then have. */
export function fitViewBox({ attributes }: XmlElement, outer: Viewport): { transform: string; inner: Viewport } {
  const [x, y, width, height] = numbersIn(attributes.viewBox);
  if (!(width > 0 && height > 0)) return { transform: '', inner: outer };
  const fit = attributes.preserveAspectRatio ?? '';
  const stretched = [outer.width / width, outer.height / height];
  const even = fit.includes('slice') ? Math.max(...stretched) : Math.min(...stretched);
  const [across, down] = fit.includes('none') ? stretched : [even, even];
  const share = (axis: string): number => (fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5);
  const left = share('x') * (outer.width - across * width) - across * x;
  const top = share('Y') * (outer.height - down * height) - down * y;
  return { transform: `matrix(${across} 0 0 ${down} ${left} ${top})`, inner: { width, height } };
}
