/** A notebook as one HTML page, with its styles, fonts and pictures inside it, and no script. */
import { highlighted } from '../editor/syntax.js';
import type { Result } from '../engine/messages.js';
import { element } from '../view/dom.js';
import { proseView } from '../view/prose.js';
import { resultView } from '../view/result.js';
import type { ExportedCell } from './snapshot.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";
const ADDRESS = /url\("?([^")]+)"?\)/;

async function dataUrl(address: URL): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address.pathname} cannot be fetched`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return `data:font/woff2;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** The page's own. The editor's sheets have no address, and are left out. */
async function styles(): Promise<string> {
  const rules = [...document.styleSheets].flatMap(({ href, cssRules }) =>
    [...(href ? cssRules : [])].map(async (rule) => {
      const [, address] = ADDRESS.exec(rule.cssText) ?? [];
      if (!address) return rule.cssText;
      if (!(rule instanceof CSSFontFaceRule)) return '';
      return rule.cssText.replace(ADDRESS, `url("${await dataUrl(new URL(address, href!))}")`);
    }),
  );
  return (await Promise.all(rules)).join('\n');
}

/** Buttons need a script. What they would unfold comes below the result instead. */
function stillResult(result: Result, source: string): HTMLElement {
  const view = resultView(result, source, { nameOf: () => '', goTo: () => undefined });
  if (view.querySelector('.extent')) {
    const whole = element('pre', 'plain unfolded', result.output.text);
    view.append(element('details', 'note', element('summary', {}, 'In full'), whole));
  }
  for (const node of view.querySelectorAll('.extent, .tools, button')) node.remove();
  return view;
}

function cellView({ kind, text, results, remark }: ExportedCell): HTMLElement {
  if (kind === 'text') return element('div', 'cell prose', ...proseView(text));
  const tokens = highlighted(text).map(([token, style]) =>
    style ? element('span', style, token) : token,
  );
  return element(
    'div',
    'cell',
    element('pre', 'source plain', ...tokens),
    ...results.map((result) => stillResult(result, text)),
    remark && element('p', 'status', remark),
  );
}

export async function htmlDocument(name: string, cells: readonly ExportedCell[]): Promise<string> {
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('meta', { name: 'color-scheme', content: 'light dark' }),
    element('title', {}, name),
    element('style', {}, await styles()),
  );
  const body = element('body', {}, element('main', 'exported', ...cells.map(cellView)));
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).outerHTML}\n`;
}
