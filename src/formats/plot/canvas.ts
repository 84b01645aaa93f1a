/** What every picture shares: a document to draw in, the colours, the title and the legend. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { checkInteger, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { describePlot } from './describe.js';
import type { PlotSpec } from './spec.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** A grey and eight hues that keep a contrast of 3 to 1 against both white and near-black. */
export const INK = '#7a7f87';
const HUES = [
  '#2f7ed8',
  '#d9661f',
  '#1a9c6b',
  '#c9509b',
  '#8a6fdf',
  '#a8860b',
  '#1595a5',
  '#d94848',
];

export const hue = (k: number): string => HUES[k % HUES.length];

export const CHARACTER_WIDTH = 7;
const LEGEND_STEP = 18;
const LONGEST_LABEL = 40;
const AXIS_LABEL = { labelAnchor: 'center', labelArrow: 'none' } as const;

export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  /** A character such as ×; without one the entry shows a line. */
  readonly symbol?: string;
  readonly dash?: string;
}

/** Curves differ by dashes too, for print and for readers who do not see the hues. */
const DASHES = [undefined, '7 3', '2 3', '9 3 2 3', '12 4'];

export function curveLegend(curves: readonly { readonly name: string }[]): LegendEntry[] {
  return curves.map(({ name }, k) => ({
    label: name,
    color: hue(k),
    dash: DASHES[k % DASHES.length],
  }));
}

export interface Picture {
  readonly options: Plot.PlotOptions;
  readonly legend: readonly LegendEntry[];
  /** In place of `layoutOf`. */
  readonly layout?: Layout;
}

/** Text without the characters that XML forbids. */
export const printable = (text: string): string =>
  String(text).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

export function shortened(label: string, length = LONGEST_LABEL): string {
  const characters = [...printable(label)];
  return characters.slice(0, length).join('') + (characters.length > length ? '…' : '');
}

/** The size of the picture and its margins; the right one holds the legend. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly marginTop: number;
  readonly marginRight: number;
  readonly marginBottom: number;
  readonly marginLeft: number;
}

export function layoutOf(spec: PlotSpec, legend: readonly LegendEntry[]): Layout {
  const longest = Math.max(0, ...legend.map(({ label }) => shortened(label).length));
  const marginRight = 56 + CHARACTER_WIDTH * longest;
  const marginTop = spec.title ? 40 : 16;
  const height = Math.max(400, marginTop + LEGEND_STEP * (legend.length + 1));
  return {
    width: checkInteger('the width', spec.width ?? 540 + marginRight, marginRight + 120),
    height: checkInteger('the height', spec.height ?? height, 160),
    marginTop,
    marginRight,
    marginBottom: 44,
    marginLeft: 72,
  };
}

/** Ranges of x and y on one scale that hold the origin and the points, with a part to spare. */
export function equalRanges(
  points: readonly (readonly number[])[],
  { width, height, marginLeft, marginRight, marginTop, marginBottom }: Layout,
  spare = 0.16,
): { x: number[]; y: number[] } {
  const aspect = (width - marginLeft - marginRight) / (height - marginTop - marginBottom);
  const [left, right] = extent([0, ...points.map(([x]) => x)], [0, 0]);
  const [bottom, top] = extent([0, ...points.map(([, y]) => y)], [0, 0]);
  const reach = ((1 + spare) / 2) * Math.max((right - left) / aspect, top - bottom) || 1.2;
  const around = (middle: number, half: number): number[] => [middle - half, middle + half];
  return { x: around((left + right) / 2, reach * aspect), y: around((bottom + top) / 2, reach) };
}

/** A horizontal stroke, as a shape for Plot.vector. */
const STROKE: Plot.VectorShapeImplementation = {
  draw: (path, length) => {
    path.moveTo(0, 0);
    path.lineTo(length, 0);
  },
};

function legendMarks(legend: readonly LegendEntry[]): Plot.Markish[] {
  return legend.flatMap(({ label, color, symbol, dash }, k) => {
    const place = { frameAnchor: 'top-right', dy: 8 + LEGEND_STEP * k } as const;
    const text = { ...place, textAnchor: 'start', lineAnchor: 'middle' } as const;
    const key = symbol
      ? Plot.text([symbol], { ...text, dx: 20, fill: color, fontSize: 16 })
      : Plot.vector([0], {
          ...place,
          dx: 14,
          length: 24,
          anchor: 'start',
          shape: STROKE,
          stroke: color,
          strokeWidth: 2,
          strokeDasharray: dash,
        });
    return [key, Plot.text([shortened(label)], { ...text, dx: 44 })];
  });
}

/** Markup is made here, since the serialiser of linkedom is for HTML and leaves & in attributes. */
function serialize(node: Node): string {
  const escape = (text: string): string => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
  if (!('tagName' in node)) return escape(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const pairs = [...attributes].map(({ name, value }) => ` ${name}="${escape(value)}"`);
  return `<${localName}${pairs.join('')}>${[...childNodes].map(serialize).join('')}</${localName}>`;
}

export function drawPicture(
  spec: PlotSpec,
  { options, legend, layout = layoutOf(spec, legend) }: Picture,
): string {
  // Not the document of a page, so that a page, Node and a worker all take one path.
  const { document } = parseHTML('<html></html>');
  const title = printable(spec.title ?? '');
  const heading = Plot.text(title ? [title] : [], {
    frameAnchor: 'top',
    dy: 10 - layout.marginTop,
    fontSize: 14,
    fontWeight: 'bold',
  });
  const svg = Plot.plot({
    ...layout,
    ...options,
    x: { ...options.x, ...AXIS_LABEL },
    y: { ...options.y, ...AXIS_LABEL },
    document,
    className: 'designant-plot',
    marks: [options.marks, heading, legendMarks(legend)],
  });
  const attributes = {
    xmlns: SVG_NAMESPACE,
    color: INK,
    'font-size': '12',
    role: 'img',
    'aria-label': printable(describePlot(spec)),
  };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  return serialize(svg);
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** 10⁻³ for -3. */
export function powerOfTen(exponent: number): string {
  if (exponent === 0 || exponent === 1) return String(10 ** exponent);
  const raised = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${raised.replace('-', '⁻')}`;
}

/** The line of the legend that names a unit of length other than 1. */
export function unitEntry(exponent = 0): LegendEntry | undefined {
  if (!Number.isSafeInteger(exponent))
    throw new InputError(`unitExponent must be an integer, got ${quote(exponent)}`);
  return exponent === 0
    ? undefined
    : { label: `unit of length ${powerOfTen(exponent)}`, color: INK, symbol: '↔' };
}

/** Round whole numbers from `low` to `high`, about `count` of them at most. */
export function wholeTicks(low: number, high: number, count = 10): number[] {
  const rough = Math.max(1, (high - low) / count);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => decade * factor >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** The least and the greatest value, or `fallback` if there is none. */
export function extent(values: readonly number[], fallback: [number, number]): [number, number] {
  if (values.length === 0) return fallback;
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
