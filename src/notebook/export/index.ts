/** The exports, as files to download. The page loads this when it first needs it. */
import { strToU8, zipSync } from 'fflate';
import { htmlDocument } from './html.js';
import { latexDocument } from './latex.js';
import type { ExportedCell } from './snapshot.js';

/** About 300 dots an inch. */
const PICTURE_SCALE = 3;

/** pdflatex cannot read SVG. */
async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PICTURE_SCALE, image.height * PICTURE_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export async function exportHtml(name: string, cells: readonly ExportedCell[]): Promise<File> {
  return new File([await htmlDocument(name, cells)], `${name}.html`);
}

/** With pictures, a zip archive of the document and its figures. */
export async function exportLatex(name: string, cells: readonly ExportedCell[]): Promise<File> {
  const drawn = cells.flatMap(({ results }) => results.filter(({ picture }) => picture));
  const text = latexDocument(cells, (result) => `figure-${drawn.indexOf(result) + 1}`);
  if (drawn.length === 0) return new File([text], `${name}.tex`);
  const files: Record<string, Uint8Array> = { 'notebook.tex': strToU8(text) };
  for (const [k, { picture }] of drawn.entries())
    files[`figure-${k + 1}.png`] = await pngOf(picture!.svg);
  return new File([zipSync(files)], `${name}.zip`);
}
