import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../scene/input-error.ts';
import { decodeText } from '../../scene/text.ts';
import { limitsOf } from '../limits.ts';

export const localName = ({ name }: XmlElement): string => name.replace(/^svg:/i, '').toLowerCase();

export const childrenOf = ({ children }: XmlElement): XmlElement[] =>
  children.filter((child) => child instanceof XmlElement);

/** Entities are left as they are, so nothing is expanded or fetched. `guessed` is as for `decodeText`. */
export function parseSvg(file: Uint8Array): { root: XmlElement; guessed: boolean } {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...file.subarray(0, 200)))?.[1];
  const { text, guessed } = decodeText(file, declared && !/^utf/i.test(declared) ? declared : undefined);
  if (text.trim() === '') throw new InputError('the file is empty');
  // The parser holds every element at once, so they are counted first.
  let elements = 0;
  for (const _ of text.matchAll(/<\w/g)) limitsOf('SVG')(++elements, 'shapes');
  let root: XmlElement | null;
  try {
    // Blank lines before the declaration are an error to XML, but a harmless one.
    root = parseXml(
      text.replace(/<\?xml\s[^>]*\?>/, (found) => found.replace(/[^\n]/g, ' ')),
      { ignoreUndefinedEntities: true },
    ).root;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('its elements are nested too deeply');
    throw new InputError(`it is not valid XML: ${(error as Error).message.split('\n')[0].slice(0, 200)}`);
  }
  if (!root || localName(root) !== 'svg') throw new InputError('it is not an SVG file');
  return { root, guessed };
}

export function elementsById(root: XmlElement): Map<string, XmlElement> {
  const all = [root];
  for (const element of all) for (const child of childrenOf(element)) all.push(child);
  return new Map(all.reverse().map((element) => [element.attributes.id, element]));
}

export function isHidden({ attributes }: XmlElement): boolean {
  const { display, visibility, style = '' } = attributes;
  return display === 'none' || visibility === 'hidden' || /display\s*:\s*none|visibility\s*:\s*hidden/i.test(style);
}
