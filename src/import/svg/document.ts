import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../scene/input-error.ts';
import { decodeText } from '../../scene/text.ts';
import { checkFileSize, limitsOf } from '../limits.ts';

export const localName = ({ name }: XmlElement): string => name.replace(/^svg:/i, '').toLowerCase();

export const childrenOf = ({ children }: XmlElement): XmlElement[] =>
  children.filter((child) => child instanceof XmlElement);

/** Illustrator keeps styles in entities. Only plain text is put in: no entity leads to another, or outside the file. */
function entitiesOf(text: string): (reference: string) => string | undefined {
  const declared = text
    .slice(0, text.search(/<svg\b/i))
    .matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')/g);
  const values = new Map([...declared].map(([, name, double, single]) => [`&${name};`, double ?? single]));
  let size = text.length;
  return (reference) => {
    size += values.get(reference)?.length ?? 0;
    checkFileSize('SVG', size);
    return values.get(reference);
  };
}

/** `guessed` is as for `decodeText`. */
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
      { ignoreUndefinedEntities: true, resolveUndefinedEntity: entitiesOf(text) },
    ).root;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof RangeError) throw new InputError('its elements are nested too deeply');
    throw new InputError(`it is not valid XML: ${(error as Error).message.split('\n')[0].slice(0, 200)}`);
  }
  if (!root || localName(root) !== 'svg') throw new InputError('it is not an SVG file');
  return { root, guessed };
}

export function allElements(root: XmlElement): XmlElement[] {
  const all = [root];
  for (const element of all) for (const child of childrenOf(element)) all.push(child);
  return all;
}

const NEVER_DRAWN = ['title', 'desc', 'metadata', 'defs', 'style'];

/** The one child of a `switch` that a plain viewer in English draws. */
export function chosenChild(element: XmlElement): XmlElement[] {
  const suits = (child: XmlElement): boolean => {
    const { requiredExtensions, systemLanguage = 'en' } = child.attributes;
    return (
      !NEVER_DRAWN.includes(localName(child)) &&
      requiredExtensions === undefined &&
      /(^|,)\s*en\b/i.test(systemLanguage)
    );
  };
  return childrenOf(element).filter(suits).slice(0, 1);
}
