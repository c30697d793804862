import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../scene/input-error.ts';
import { type Drawing, notesOnGuess, type Path } from '../drawing.ts';
import { gunzipped } from '../gunzip.ts';
import { checkFileSize, limitsOf } from '../limits.ts';
import { childrenOf, elementsById, isHidden, localName, parseSvg } from './document.ts';
import { flatten } from './flatten.ts';
import { fitViewBox, isPhysical, lengthOf, METRES_PER_PIXEL, numbersIn, type Viewport } from './lengths.ts';
import { pathData } from './shapes.ts';

const checkLimit = limitsOf('SVG');
const GROUPS = ['g', 'a', 'switch'];
const UNGROUPED = 'Ungrouped';

interface Context {
  /** From here to the root's pixels, as an SVG transform list. */
  transform: string;
  viewport: Viewport;
  layer: string;
  depth: number;
}

/** The outermost group with a name is the layer. */
function layerOf({ attributes }: XmlElement, outer: string): string {
  return outer === UNGROUPED
    ? (attributes['inkscape:label'] ?? attributes['data-name'] ?? attributes.id ?? outer).slice(0, 200)
    : outer;
}

class Walk {
  readonly paths: Path[] = [];
  private readonly byId: Map<string, XmlElement>;
  private shapes = 0;
  private points = 0;

  constructor(root: XmlElement) {
    this.byId = elementsById(root);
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
    if (isHidden(element)) return;
    checkLimit(outer.depth, 'levels of groups');
    checkLimit(++this.shapes, 'shapes');
    const name = localName(element);
    const { attributes } = element;
    const context = { ...outer, transform: `${outer.transform} ${attributes.transform ?? ''}`, depth: outer.depth + 1 };
    checkLimit(context.transform.length, 'characters of transforms');
    if (GROUPS.includes(name)) {
      for (const child of childrenOf(element)) this.visit(child, { ...context, layer: layerOf(element, outer.layer) });
    } else if (name === 'svg' || name === 'use') {
      const { width, height } = outer.viewport;
      context.transform += ` translate(${lengthOf(element, 'x', width)} ${lengthOf(element, 'y', height)})`;
      // Only what is in this file can be used.
      const href = attributes.href ?? attributes['xlink:href'] ?? '';
      const target = name === 'svg' ? element : href.startsWith('#') && this.byId.get(href.slice(1));
      if (target && ['svg', 'symbol'].includes(localName(target))) this.viewport(target, element, context);
      else if (target) this.visit(target, context);
    } else {
      this.shape(name, element, context);
    }
  }

  private shape(name: string, element: XmlElement, { transform, viewport, layer }: Context): void {
    const data = pathData(name, element, viewport);
    if (data === '') return;
    const count = (points: number): void => {
      this.points += points;
      checkLimit(this.points, 'points');
    };
    try {
      for (const line of flatten(data, transform, count)) this.paths.push({ ...line, layer });
    } catch (error) {
      if (!(error instanceof InputError) || error.message.includes('limit')) throw error;
      throw new InputError(
        `the ${name} ${JSON.stringify((element.attributes.id ?? data).slice(0, 30))} cannot be read: ${error.message}`,
      );
    }
  }
}

/** The outlines of an SVG's visible shapes, in its pixels. Nothing in it is run, styled or fetched. */
export function readSvg(file: Uint8Array): Drawing {
  const { root, guessed } = parseSvg(gunzipped(file, (bytes) => checkFileSize('SVG', bytes)));
  const [, , width = 100, height = 100] = numbersIn(root.attributes.viewBox);
  const walk = new Walk(root);
  walk.viewport(root, root, { transform: '', viewport: { width, height }, layer: UNGROUPED, depth: 0 });
  if (walk.paths.length === 0) throw new InputError('it has no visible paths or shapes');
  const unit = isPhysical(root.attributes.width) ? METRES_PER_PIXEL : undefined;
  return { paths: walk.paths, unit, notes: guessed ? notesOnGuess(walk.paths) : [] };
}
