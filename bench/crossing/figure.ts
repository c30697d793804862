/** One line of a panel; with `dots`, its points alone. */
export interface Curve {
  x: readonly number[];
  y: readonly number[];
  color: string;
  dashed?: boolean;
  dots?: boolean;
}

export interface Panel {
  title: string;
  across: string;
  up: string;
  curves: Curve[];
}

const [WIDTH, HEIGHT] = [260, 210];
const MARGIN = { left: 52, right: 10, top: 26, bottom: 40 };

/** Round values that span the given ones. */
function ticksFor(values: number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = (high - low || 1) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= rough) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(2, Math.ceil(high / step - 1e-9) - first + 1);
  return Array.from({ length: count }, (_, n) => Number(((first + n) * step).toPrecision(6)));
}

const scaleOf = (ticks: number[], from: number, to: number) => (value: number) =>
  Number((from + ((to - from) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0])).toFixed(1));

function panelMarks({ title, across, up, curves }: Panel): string[] {
  const [xs, ys] = [ticksFor(curves.flatMap(({ x }) => x)), ticksFor(curves.flatMap(({ y }) => y))];
  const [left, right, floor] = [MARGIN.left, WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const [toX, toY] = [scaleOf(xs, left, right), scaleOf(ys, floor, MARGIN.top)];
  const mark = ({ x, y, color, dashed, dots }: Curve): string => {
    const path = x.map((value, n) => `${dots || n === 0 ? 'M' : 'L'}${toX(value)} ${toY(y[n])}${dots ? 'h0' : ''}`);
    const look = dots ? 'stroke-width="5" stroke-linecap="round"' : dashed ? 'stroke-dasharray="4 3"' : '';
    return `<path d="${path.join('')}" fill="none" stroke="${color}" ${look}/>`;
  };
  return [
    `<text x="${(left + right) / 2}" y="16" font-weight="bold">${title}</text>`,
    `<text x="${(left + right) / 2}" y="${HEIGHT - 8}">${across}</text>`,
    `<text transform="translate(13 ${(floor + MARGIN.top) / 2}) rotate(-90)">${up}</text>`,
    ...xs.map((x) => `<text x="${toX(x)}" y="${floor + 15}">${x}</text>`),
    ...ys.map((y) => `<text x="${left - 5}" y="${toY(y) + 4}" text-anchor="end">${y}</text>`),
    ...ys.map((y) => `<path d="M${left} ${toY(y)}H${right}" stroke="#e3e3e3"/>`),
    ...curves.map(mark),
  ];
}

export function svgPage(title: string, width: number, height: number, marks: string[]): string {
  const size = `width="${width}" height="${height}"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="11" text-anchor="middle">`;
  return [open, `<title>${title}</title>`, `<rect ${size} fill="#fff"/>`, ...marks, '</svg>\n'].join('\n');
}

/** An SVG with a column for each list of panels. */
export function figure(title: string, columns: Panel[][]): string {
  const panels = columns.flatMap((column, across) =>
    column.flatMap((panel, down) => [
      `<g transform="translate(${across * WIDTH} ${down * HEIGHT})">`,
      ...panelMarks(panel),
      '</g>',
    ]),
  );
  return svgPage(title, columns.length * WIDTH, columns[0].length * HEIGHT, panels);
}
