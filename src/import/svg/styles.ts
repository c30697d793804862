import { XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { compile, type Options } from 'css-select';
import type { CssNode, Selector } from 'css-tree';
import generate from 'css-tree/generator';
import parse from 'css-tree/parser';
import { limitsOf } from '../limits.ts';
import { childrenOf, localName } from './document.ts';

/** The properties that decide whether a shape is seen, and how, with the values that they start from. */
export const INITIAL_STYLE = {
  display: 'inline',
  opacity: '1',
  visibility: 'visible',
  fill: 'black',
  'fill-opacity': '1',
  stroke: 'none',
  'stroke-opacity': '1',
  'stroke-width': '1',
};
export type Style = typeof INITIAL_STYLE;
type Property = keyof Style;

interface Declaration {
  property: Property;
  value: string;
  /** The highest wins, and among equals the latest. */
  weight: number;
}

interface Rule {
  matches(element: XmlElement): boolean;
  declarations: Declaration[];
  order: number;
}

const WEIGHTS: Record<string, number> = {
  TypeSelector: 1,
  ClassSelector: 1e3,
  AttributeSelector: 1e3,
  PseudoClassSelector: 1e3,
  IdSelector: 1e6,
};
const [INLINE, IMPORTANT] = [1e9, 1e10];
const checkLimit = limitsOf('SVG');

function declarationsIn(block: CssNode, weight: number): Declaration[] {
  const nodes = block.type === 'Block' || block.type === 'DeclarationList' ? block.children.toArray() : [];
  return nodes.flatMap((node) => {
    if (node.type !== 'Declaration' || !Object.hasOwn(INITIAL_STYLE, node.property.toLowerCase())) return [];
    const property = node.property.toLowerCase() as Property;
    return { property, value: generate(node.value), weight: weight + (node.important ? IMPORTANT : 0) };
  });
}

/** What an element must have to match, by which its rules are found among thousands. */
function keyOf({ children }: Selector): string {
  const parts = children.toArray();
  const last = parts.slice(parts.findLastIndex(({ type }) => type === 'Combinator') + 1);
  const keys = last.flatMap((part) =>
    part.type === 'ClassSelector' ? `.${part.name}` : part.type === 'IdSelector' ? `#${part.name}` : [],
  );
  return keys.find((key) => !key.includes('\\')) ?? '';
}

/** An SVG's style sheets, laid over its attributes as a browser would. Rules within `@media` are left out. */
export class Styles {
  private readonly rules = new Map<string, Rule[]>();
  private readonly options: Options<XmlNode, XmlElement>;
  private ruleCount = 0;
  private looks = 0;

  constructor(elements: readonly XmlElement[]) {
    const children = (node: XmlNode | null): XmlNode[] => (node instanceof XmlElement ? childrenOf(node) : []);
    // Counted here, since a selector can be made to search without end.
    const isTag = (node: XmlNode): node is XmlElement => {
      checkLimit(++this.looks, 'steps of matching styles');
      return node instanceof XmlElement;
    };
    const adapter = {
      isTag,
      getAttributeValue: ({ attributes }: XmlElement, name: string) => attributes[name],
      hasAttrib: ({ attributes }: XmlElement, name: string) => name in attributes,
      getName: ({ name }: XmlElement) => name.replace(/^svg:/i, ''),
      getParent: ({ parent }: XmlElement) => parent,
      getChildren: children,
      getSiblings: (node: XmlNode) => (node.parent instanceof XmlElement ? node.parent.children : [node]),
      getText: () => '',
      removeSubsets: (nodes: XmlNode[]) => nodes,
    };
    this.options = { adapter, xmlMode: true };
    const sheets = elements.filter((element) => localName(element) === 'style').map(({ text }) => text);
    checkLimit(sheets.join('').replace(/url\([^)]*\)/g, '').length, 'characters of style sheets');
    for (const sheet of sheets) this.addSheet(sheet);
  }

  /** An element's style, given its parent's. */
  of(element: XmlElement, outer: Style): Style {
    const { attributes } = element;
    const keys = new Set([
      '',
      `#${attributes.id}`,
      ...(attributes.class?.split(/\s+/).map((name) => `.${name}`) ?? []),
    ]);
    const candidates = [...keys].flatMap((key) => this.rules.get(key) ?? []);
    this.looks += candidates.length;
    checkLimit(this.looks, 'steps of matching styles');
    const rules = candidates.filter((rule) => rule.matches(element)).sort((a, b) => a.order - b.order);
    const properties = Object.keys(INITIAL_STYLE) as Property[];
    const declarations = [
      ...properties.flatMap((property) =>
        property in attributes ? { property, value: attributes[property], weight: -1 } : [],
      ),
      ...rules.flatMap((rule) => rule.declarations),
      ...(attributes.style
        ? declarationsIn(parse(attributes.style, { context: 'declarationList', parseValue: false }), INLINE)
        : []),
    ];
    const style = { ...outer };
    for (const { property, value } of declarations.sort((a, b) => a.weight - b.weight)) {
      const word = value.trim().toLowerCase();
      style[property] = word === 'inherit' ? outer[property] : word;
    }
    return style;
  }

  private addSheet(text: string): void {
    const sheet = parse(text, { parseValue: false, parseAtrulePrelude: false });
    for (const rule of sheet.type === 'StyleSheet' ? sheet.children : []) {
      if (rule.type !== 'Rule' || rule.prelude.type !== 'SelectorList') continue;
      for (const selector of rule.prelude.children)
        if (selector.type === 'Selector') this.addRule(selector, rule.block);
    }
  }

  private addRule(selector: Selector, block: CssNode): void {
    const weights = selector.children
      .toArray()
      .map((part) => ('name' in part && part.name === '*' ? 0 : (WEIGHTS[part.type] ?? 0)));
    const declarations = declarationsIn(
      block,
      weights.reduce((sum, weight) => sum + weight, 0),
    );
    if (declarations.length === 0) return;
    let matches: Rule['matches'];
    try {
      matches = compile(generate(selector), this.options);
    } catch {
      // A browser too drops a selector that it does not know.
      return;
    }
    const rules = this.rules.get(keyOf(selector)) ?? [];
    rules.push({ matches, declarations, order: this.ruleCount++ });
    this.rules.set(keyOf(selector), rules);
  }
}

const isClear = (opacity: string): boolean => Number.parseFloat(opacity) <= 0;

/** Whether an element hides all within it, whatever those say. */
export const isGone = ({ display, opacity }: Style): boolean => display === 'none' || isClear(opacity);

export const paints = (style: Style, paint: 'fill' | 'stroke'): boolean =>
  !['none', 'transparent'].includes(style[paint]) && !isClear(style[`${paint}-opacity`]);

const SHADES = ['black', 'grey', 'light grey', 'white'];

function colorName(paint: string): string {
  if (paint.startsWith('url(')) return 'pattern';
  const digits = /^#([0-9a-f]{3}|[0-9a-f]{6})$/.exec(paint)?.[1];
  const [red, green, blue] = (digits?.match(digits.length === 3 ? /./g : /../g) ?? []).map((part) =>
    Number.parseInt(part.padEnd(2, part), 16),
  );
  const isGrey = Math.max(red, green, blue) - Math.min(red, green, blue) < 16;
  return isGrey ? SHADES[Math.round(green / 85)] : paint.slice(0, 30);
}

/** Such as "Lines, black, 0.25" or "Fill, grey". */
export function penOf(style: Style): string {
  const width = Number.parseFloat(style['stroke-width']);
  if (!paints(style, 'stroke') || width === 0) return `Fill, ${colorName(style.fill)}`;
  return `Lines, ${colorName(style.stroke)}, ${Number((width || 1).toPrecision(2))}`;
}
