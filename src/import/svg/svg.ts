import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../scene/input-error.ts';
import { type Drawing, notesOnGuess, type Path } from '../drawing.ts';
import { gunzipped } from '../gunzip.ts';
import { checkFileSize, limitsOf } from '../limits.ts';
import { allElements, childrenOf, chosenChild, localName, parseSvg } from './document.ts';
import { flatten } from './flatten.ts';
import { layersOf, withGroup } from './layers.ts';
import {
  fitViewBox,
  isPhysical,
  lengthOf,
  METRES_PER_PIXEL,
  numbersIn,
  spacedTransform,
  type Viewport,
} from './lengths.ts';
import { pathData } from './shapes.ts';
import { INITIAL_STYLE, isGone, paints, penOf, type Style, Styles } from './styles.ts';

const checkLimit = limitsOf('SVG');
const GROUPS = ['g', 'a', 'switch'];

interface Context {
  /** From here to the root's pixels, as an SVG transform list. */
  transform: string;
  viewport: Viewport;
  groups: readonly string[];
  style: Style;
  depth: number;
}

interface Shape {
  lines: Omit<Path, 'layer'>[];
  groups: readonly string[];
  style: Style;
}

class Walk {
  readonly found: Shape[] = [];
  /** Why each shape that cannot be read was left out. */
  readonly faults: string[] = [];
  readonly styles: Styles;
  private readonly byId: Map<string, XmlElement>;
  private shapes = 0;
  private points = 0;

  constructor(root: XmlElement) {
    const elements = allElements(root);
    this.styles = new Styles(elements);
    this.byId = new Map(elements.toReversed().map((element) => [element.attributes.id, element]));
  }

  /** An `svg` or a `symbol`, in a viewport of the size that `sized` gives it. */
  viewport(element: XmlElement, sized: XmlElement, context: Context): void {
    const { width, height } = context.viewport;
    const size = {
      width: lengthOf(sized, 'width', width, lengthOf(element, 'width', width, width)),
      height: lengthOf(sized, 'height', height, lengthOf(element, 'height', height, height)),
    };
    const { transform, inner } = fitViewBox(element, size);
    const within = { ...context, transform: `${context.transform} ${transform}`, viewport: inner };
    for (const child of childrenOf(element)) this.visit(child, within);
  }

  private visit(element: XmlElement, outer: Context): void {
    const style = this.styles.of(element, outer.style);
    if (isGone(style)) return;
    checkLimit(outer.depth, 'levels of groups');
    checkLimit(++this.shapes, 'shapes');
    const name = localName(element);
    const { attributes } = element;
    const transform = `${outer.transform} ${spacedTransform(attributes.transform)}`;
    const context = { ...outer, transform, style, depth: outer.depth + 1 };
    checkLimit(context.transform.length, 'characters of transforms');
    if (GROUPS.includes(name)) {
      context.groups = withGroup(outer.groups, element);
      for (const child of name === 'switch' ? chosenChild(element) : childrenOf(element)) this.visit(child, context);
    } else if (name === 'svg' || name === 'use') {
      const { width, height } = outer.viewport;
      context.transform += ` translate(${lengthOf(element, 'x', width)} ${lengthOf(element, 'y', height)})`;
      // Only what is in this file can be used.
      const href = attributes.href ?? attributes['xlink:href'] ?? '';
      const target = name === 'svg' ? element : href.startsWith('#') && this.byId.get(href.slice(1));
      if (target && ['svg', 'symbol'].includes(localName(target))) this.viewport(target, element, context);
      else if (target) this.visit(target, context);
    } else if (!['hidden', 'collapse'].includes(style.visibility)) {
      this.shape(name, element, context);
    }
  }

  private shape(name: string, element: XmlElement, { transform, viewport, groups, style }: Context): void {
    const data = pathData(name, element, viewport);
    if (data === '') return;
    const count = (points: number): void => {
      this.points += points;
      checkLimit(this.points, 'points');
    };
    try {
      const lines = flatten(data, transform, count);
      if (lines.length > 0) this.found.push({ lines, groups, style });
    } catch (error) {
      if (!(error instanceof InputError) || error.message.includes('limit')) throw error;
      const called = JSON.stringify((element.attributes.id ?? data).slice(0, 30));
      this.faults.push(`the ${name} ${called} cannot be read: ${error.message}`);
    }
  }
}

/** A filled rectangle with no outline that covers the page. */
function isBackground({ lines, style }: Shape, { width, height }: Viewport): boolean {
  if (lines.length > 1 || paints(style, 'stroke') || lines[0].points.length > 5) return false;
  const [nearX, nearY] = [0.005 * width, 0.005 * height];
  const corners = lines[0].points.map(([x, y]) => [
    x <= nearX ? 1 : x >= width - nearX ? 2 : 0,
    y <= nearY ? 1 : y >= height - nearY ? 2 : 0,
  ]);
  return corners.flat().every(Boolean) && new Set(corners.map(String)).size === 4;
}

/** The shapes that draw something, with a note on each kind that was left out. */
function drawn(all: Shape[], page: Viewport, notes: string[]): Shape[] {
  const painted = all.filter(({ style }) => paints(style, 'fill') || paints(style, 'stroke'));
  // A drawing that is styled from outside has no paint at all.
  if (painted.length === 0) return all;
  const unpainted = all.length - painted.length;
  if (unpainted > 0)
    notes.push(`Left out: ${unpainted === 1 ? 'a shape' : `${unpainted} shapes`} with no fill and no stroke.`);
  const first = painted.findIndex((shape) => !isBackground(shape, page));
  if (first > 0) notes.push('Left out: the background of the page.');
  return painted.slice(Math.max(0, first));
}

/** The outlines of an SVG's visible shapes, in its pixels. Nothing in it is run or fetched. */
export function readSvg(file: Uint8Array): Drawing {
  const { root, guessed } = parseSvg(gunzipped(file, (bytes) => checkFileSize('SVG', bytes)));
  const [, , width = 100, height = 100] = numbersIn(root.attributes.viewBox);
  const walk = new Walk(root);
  const style = { ...walk.styles.of(root, INITIAL_STYLE), display: 'inline', opacity: '1' };
  walk.viewport(root, root, { transform: '', viewport: { width, height }, groups: [], style, depth: 0 });
  const { found, faults } = walk;
  if (found.length === 0) throw new InputError(faults[0] ?? 'it has no visible paths or shapes');
  const notes = faults
    .slice(0, 1)
    .map((fault) => `Left out${faults.length > 1 ? `, with ${faults.length - 1} more like it` : ''}: ${fault}.`);
  const page = { width: lengthOf(root, 'width', width, width), height: lengthOf(root, 'height', height, height) };
  const shapes = drawn(found, page, notes);
  const layers = layersOf(shapes.map(({ groups }) => groups));
  const paths = shapes.flatMap(({ lines, style }, n) =>
    lines.map((line) => ({ ...line, layer: layers[n], pen: penOf(style) })),
  );
  const unit = isPhysical(root.attributes.width) ? METRES_PER_PIXEL : undefined;
  return { paths, unit, notes: guessed ? [...notes, ...notesOnGuess(paths)] : notes };
}
